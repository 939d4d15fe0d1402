import { iconButton } from "./button.js";
import { div, fill, h } from "./dom.js";
import { labelled, readable } from "./fields.js";
import { member } from "./format.js";

/**
 * A list of values as chips. No character separates them, so any value can be typed, and those given stay as they were.
 * @template Given
 * @param {string} label
 * @param {Given[]} given
 * @param {import("./fields.js").Labelling} [labelling]
 * @returns {import("./fields.js").Field<(Given | string)[]>}
 */
export function valuesField(label, given, labelling = {}) {
  /** @type {(Given | string)[]} */
  let values = given;
  const input = h("input", { type: "text", autocomplete: "off", enterkeyhint: "enter" });
  const chips = h("span", { class: "chips" });
  const read = () => (input.value.trim() ? [...values, input.value.trim()] : values);

  /** @type {(to: typeof values) => void} */
  function show(to) {
    values = to;
    input.placeholder = values.length ? "Add another" : "Enter adds a value";
    const remove = (/** @type {number} */ index) => () => {
      show(values.toSpliced(index, 1));
      input.focus();
    };
    fill(
      chips,
      values.map((value, index) =>
        h(
          "span",
          { class: "chip" },
          member(value),
          iconButton(`Remove ${member(value)}`, "close", { onClick: remove(index) }),
        ),
      ),
    );
  }

  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !input.value.trim()) return;
    event.preventDefault();
    show(read());
    input.value = "";
  });
  show(given);
  return readable(labelled(label, input, labelling, div("values", chips, input)), read);
}
