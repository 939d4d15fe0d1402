import { button, iconButton } from "./button.js";
import { div, h } from "./dom.js";
import { readable } from "./fields.js";

/** @import { Field } from "./fields.js" */

/**
 * Rows of one kind, which can be added and removed.
 * @template Given, Value
 * @param {string} legend
 * @param {string} noun What one row is
 * @param {Given[]} given
 * @param {(item?: Given) => Field<Value>} makeRow
 * @returns {Field<Value[]>}
 */
export function listField(legend, noun, given, makeRow) {
  /** @type {Set<Field<Value>>} */
  const fields = new Set();
  const rows = div("rows");

  /** @type {(item?: Given) => HTMLElement} */
  function add(item) {
    const field = makeRow(item);
    const remove = () => {
      fields.delete(field);
      row.remove();
      adder.focus();
    };
    const row = div("list-row", field, iconButton(`Remove this ${noun}`, "close", { onClick: remove }));
    fields.add(field);
    rows.append(row);
    return row;
  }

  const addAndFocus = () => /** @type {HTMLElement | null} */ (add().querySelector("select, input"))?.focus();
  const adder = button(`Add ${noun}`, { look: "link", icon: "add", onClick: addAndFocus });
  given.forEach((item) => add(item));
  return readable(h("fieldset", {}, h("legend", {}, legend), rows, adder), () =>
    [...fields].map((field) => field.read()),
  );
}
