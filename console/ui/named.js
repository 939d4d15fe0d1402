import { h } from "./dom.js";
import { icon } from "./icon.js";

/** @import { Child } from "./dom.js" */

/**
 * Someone or something: an icon, a name and a second line.
 * @type {(name: import("./icon.js").IconName, title: Child, detail?: Child) => HTMLElement}
 */
export function named(name, title, detail) {
  const text = h(
    "span",
    {},
    h("span", { class: "name" }, title),
    detail && [" ", h("span", { class: "muted" }, detail)],
  );
  return h("span", { class: "named" }, h("span", { class: "emblem" }, icon(name)), text);
}
