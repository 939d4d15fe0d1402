import { button } from "./button.js";
import { h } from "./dom.js";
import { icon } from "./icon.js";

/** @import { Child } from "./dom.js" */
/** @typedef {{ direction?: "ascending" | "descending", toggle: () => unknown, whyNot?: string | false }} Sorting */

/**
 * @template Row
 * @typedef {object} Column
 * @property {string} title
 * @property {(row: Row, index: number) => Child} cell
 * @property {"number" | "short" | "sentence" | "minor" | "actions"} [kind] A short one never wraps, and a minor one is left out where there is little room.
 * @property {Sorting} [sorting]
 */

/** @type {(column: Omit<Column<never>, "cell">) => HTMLElement} */
function header({ title, kind, sorting }) {
  if (!sorting)
    return h("th", { scope: "col", class: kind }, h("span", { class: kind === "actions" && "unseen" }, title));
  const control = button(title, { look: "link", onClick: sorting.toggle, whyNot: sorting.whyNot });
  if (sorting.direction) control.append(icon(sorting.direction === "ascending" ? "up" : "down"));
  return h("th", { scope: "col", class: kind, "aria-sort": sorting.direction }, control);
}

/**
 * @template Row
 * @param {string} label
 * @param {Row[]} rows
 * @param {Column<NoInfer<Row>>[]} columns
 * @returns {HTMLElement}
 */
export function table(label, rows, columns) {
  const body = rows.map((row, index) =>
    h(
      "tr",
      {},
      columns.map(({ cell, kind }) => h("td", { class: kind }, cell(row, index))),
    ),
  );
  const content = h("table", {}, h("thead", {}, h("tr", {}, columns.map(header))), h("tbody", {}, body));
  // It scrolls where it is too wide, and the keyboard must be able to do that.
  return h("div", { class: "table", role: "group", "aria-label": label, tabindex: 0 }, content);
}

/**
 * For an order of the API's, such as `NAME_ASC`.
 * @template {string} Order
 * @param {Order} current
 * @param {[first: Order, second: Order]} orders
 * @param {(order: Order) => unknown} choose
 * @returns {Sorting}
 */
export function sortedBy(current, [first, second], choose) {
  const direction = current.endsWith("_ASC") ? "ascending" : "descending";
  return {
    direction: [first, second].includes(current) ? direction : undefined,
    toggle: () => choose(current === first ? second : first),
  };
}
