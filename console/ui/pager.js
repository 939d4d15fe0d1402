import { iconButton } from "./button.js";
import { div, h } from "./dom.js";
import { number } from "./format.js";

/** @typedef {{ totalCount: number, nodes: unknown[], pageInfo: { hasNextPage: boolean, endCursor?: string | null } }} Counted */

/** The way through a list. Cursors lead only forward, so it keeps those that it has passed. */
export class Pager {
  /** @type {{ after?: string | null, skipped: number }[]} */
  #trail = [];

  /** @returns {string | null | undefined} */
  get after() {
    return this.#trail.at(-1)?.after;
  }

  /** @returns {void} */
  rewind() {
    this.#trail = [];
  }

  /**
   * @param {Counted} page
   * @param {() => unknown} reload
   * @param {string} [of] What is listed, where one page has several lists
   * @returns {HTMLElement | false}
   */
  controls({ nodes, totalCount, pageInfo }, reload, of = "page") {
    const trail = this.#trail;
    const skipped = trail.at(-1)?.skipped ?? 0;
    const go = (/** @type {typeof trail} */ to) => () => {
      this.#trail = to;
      return reload();
    };
    const [back, on] = [trail.slice(0, -1), [...trail, { after: pageInfo.endCursor, skipped: skipped + nodes.length }]];
    return (
      (trail.length > 0 || pageInfo.hasNextPage) &&
      div(
        "pager",
        h(
          "span",
          { class: "muted" },
          of !== "page" && `${of[0]?.toUpperCase()}${of.slice(1)} `,
          `${number(skipped + 1)}–${number(skipped + nodes.length)} of ${number(totalCount)}`,
        ),
        iconButton(`Previous ${of}`, "back", {
          onClick: go(back),
          whyNot: trail.length === 0 && "This is the start of the list.",
        }),
        iconButton(`Next ${of}`, "forward", {
          onClick: go(on),
          whyNot: !pageInfo.hasNextPage && "This is the end of the list.",
        }),
      )
    );
  }
}
