import { iconButton } from "./button.js";
import { div, fill, h, uniqueId } from "./dom.js";
import { labelled, readable } from "./fields.js";
import { exactly } from "./format.js";

/**
 * A list of values as chips. No character separates them, so any value can be typed, and those given stay as they were.
 * @template Given
 * @param {string} label
 * @param {Given[]} given
 * @param {import("./fields.js").Labelling & { required?: boolean, keepsSpaces?: () => boolean, suggest?: () => Promise<string[]> }} [options]
 * @returns {import("./fields.js").Field<(Given | string)[]>}
 */
export function valuesField(label, given, { required = false, keepsSpaces, suggest, ...labelling } = {}) {
  /** @type {(Given | string)[]} */
  let values = given;
  const suggestions = suggest && h("datalist", { id: uniqueId() });
  const input = h("input", { type: "text", autocomplete: "off", enterkeyhint: "enter", list: suggestions?.id });
  if (suggestions)
    input.addEventListener("focus", async () =>
      fill(
        suggestions,
        (await suggest().catch(() => [])).map((value) => h("option", { value })),
      ),
    );
  const chips = h("span", { class: "chips" });
  const typed = () => (keepsSpaces?.() ? input.value : input.value.trim());
  const read = () => (typed() ? [...values, typed()] : values);

  /** @type {(to: typeof values) => void} */
  function show(to) {
    values = to;
    input.placeholder = values.length ? "Add another" : "One value, then Enter";
    input.required = required && values.length === 0;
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
          exactly(value),
          iconButton(`Remove ${exactly(value)}`, "close", { onClick: remove(index) }),
        ),
      ),
    );
  }

  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !typed()) return;
    event.preventDefault();
    show(read());
    input.value = "";
  });
  show(given);
  return readable(labelled(label, input, labelling, div("values", chips, input, suggestions)), read);
}
