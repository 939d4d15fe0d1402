import { Pager } from "./pager.js";
import { region } from "./region.js";

/** @import { Child } from "./dom.js" */
/** @typedef {import("./region.js").Region & { restart: () => Promise<void> }} Paged */

/**
 * A list, a page at a time. `reload` stays on the page, and `restart` is for a new search or order.
 * @template {import("./pager.js").Counted} Page
 * @param {object} options
 * @param {(after?: string | null) => Promise<Page>} options.load
 * @param {(page: Page) => Child} options.show
 * @param {(page: Page) => Child} options.ifEmpty
 * @returns {Paged}
 */
export function paged({ load, show, ifEmpty }) {
  const pager = new Pager();
  const list = region(async (reload) => {
    let page = await load(pager.after);
    if (page.nodes.length === 0 && pager.after) {
      pager.rewind();
      page = await load();
    }
    return page.nodes.length > 0 ? [show(page), pager.controls(page, reload)] : ifEmpty(page);
  });
  const restart = () => {
    pager.rewind();
    return list.reload();
  };
  return Object.assign(list, { restart });
}
