import { brand } from "../../app/sidebar.js";
import { site } from "../../app/site.js";
import { div, h } from "../../ui/dom.js";

/** @import { Child } from "../../ui/dom.js" */

/**
 * The frame of the pages before a sign-in.
 * @type {(title: string, content: Child, beside?: Child) => HTMLElement}
 */
export function entrance(title, content, beside) {
  document.title = `${title} · Bailiwick`;
  const explore = site.graphiql && h("a", { class: "aside-link", href: "../" }, "Explore the API in GraphiQL");
  return h(
    "main",
    { class: "entrance" },
    brand(),
    div("beside", div("card stack", h("h1", {}, title), content), beside),
    explore,
  );
}
