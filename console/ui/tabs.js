import { h } from "./dom.js";

/**
 * Each tab is a page with an address of its own.
 * @type {(items: { href: string, label: string, isCurrent: boolean }[]) => HTMLElement | false}
 */
export function tabs(items) {
  const links = items.map(({ href, label, isCurrent }) => h("a", { href, "aria-current": isCurrent && "page" }, label));
  return items.length > 1 && h("nav", { class: "tabs", "aria-label": "Sections" }, links);
}
