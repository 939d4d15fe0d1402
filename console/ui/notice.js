import { Refusal } from "../api/client.js";
import { h } from "./dom.js";
import { spaced } from "./format.js";
import { icon } from "./icon.js";

/** @import { Child, Children } from "./dom.js" */

/** @type {Record<"info" | "good" | "warning" | "bad", import("./icon.js").IconName>} */
const ICONS = { info: "info", good: "check", warning: "warning", bad: "warning" };

/** @type {(tone: keyof typeof ICONS, ...children: Children) => HTMLElement} */
export function notice(tone, ...children) {
  return h(
    "div",
    { class: `notice ${tone}`, role: tone === "bad" && "alert" },
    icon(ICONS[tone]),
    h("div", {}, children),
  );
}

/** Fields and mutations whose label is not their name in the API. */
const LABELS = new Map([
  ["slug", "Short name"],
  ["expiresAt", "Last day"],
  ["email", "E-mail"],
  ["setPasswordTokenMinutes", "Invitation minutes"],
  ["hasHeader", "The file has no header"],
  ["resumeData", "Accept"],
  ["setAttributeOpen", "Open attributes"],
]);

/** @type {(name: string) => string} */
export const labelOf = (name) => LABELS.get(name) ?? name.charAt(0).toUpperCase() + spaced(name.slice(1));

/**
 * The server puts the names of arguments between backticks. Fields here are labelled alike, so `dateOrder` reads “Date order”.
 * @type {(message: string) => string}
 */
export const inWords = (message) => message.replace(/`([a-z][a-zA-Z]*?)(?:Id)?`/g, (_, name) => `“${labelOf(name)}”`);

/** @type {(error: unknown) => Child} */
export function messageOf(error) {
  if (error instanceof Refusal) return inWords(error.message);
  // No browser gives a module that could not be fetched an error of its own.
  if (error instanceof TypeError && /\bmodule\b/i.test(error.message))
    return "The server cannot be reached. Reload the page when it is back.";
  reportError(error);
  return "Something went wrong in this page. Reload it, and try again.";
}
