import { div, h, muted } from "./dom.js";

/** @import { Child, Children } from "./dom.js" */

/** @type {(heading: { title: string, about?: Child, actions?: Child }, ...children: Children) => HTMLElement} */
export function card({ title, about, actions }, ...children) {
  const heading = div(
    "heading",
    h("div", {}, h("h2", {}, title), about && muted(about)),
    actions && div("row", actions),
  );
  return h("section", { class: "card stack" }, heading, children);
}
