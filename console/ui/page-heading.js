import { div, h, muted } from "./dom.js";
import { icon } from "./icon.js";

/** @import { Child } from "./dom.js" */

/** @type {(title: string, parts?: { about?: Child, actions?: Child, back?: [href: string, label: string] }) => HTMLElement} */
export function pageHeading(title, { about, actions, back } = {}) {
  const way = back && h("a", { class: "back", href: back[0] }, icon("back"), back[1]);
  return div("heading", h("div", {}, way, h("h1", {}, title), about && muted(about)), actions && div("row", actions));
}
