import { h } from "./dom.js";
import { standing } from "./words.js";

/** @type {(text: string, tone?: "good" | "warning" | "bad") => HTMLElement} */
export const badge = (text, tone) => h("span", { class: `badge ${tone ?? ""}` }, text);

/** @type {(access: import("./words.js").Standing) => HTMLElement} */
export const accessBadge = (access) => h("span", { class: "badge", "data-level": access.level }, standing(access));
