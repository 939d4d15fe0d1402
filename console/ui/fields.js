// Labelled controls. Each is an element with a `read`, which gives its value in the type that the API takes.

import { debounced, div, h, uniqueId } from "./dom.js";
import { icon } from "./icon.js";

/** @import { Attributes, Child } from "./dom.js" */
/**
 * @template Value
 * @typedef {HTMLElement & { read: () => Value }} Field
 */
/** @typedef {{ hint?: string, unlabelled?: boolean }} Labelling */

/**
 * @template Value
 * @param {HTMLElement} element
 * @param {() => Value} read
 * @returns {Field<Value>}
 */
export const readable = (element, read) => Object.assign(element, { read });

/** @type {(label: string, control: HTMLElement, labelling: Labelling, around?: Child) => HTMLElement} */
export function labelled(label, control, { hint, unlabelled }, around = control) {
  control.id = uniqueId();
  if (hint) control.setAttribute("aria-describedby", `${control.id}-hint`);
  if (unlabelled) control.ariaLabel = label;
  const caption = !unlabelled && h("label", { for: control.id }, label);
  return div("field", caption, around, hint && h("small", { id: `${control.id}-hint` }, hint));
}

/**
 * Its `name` is that of the API's field, so that a refusal can point at it.
 * @type {(label: string, options?: Labelling & Attributes) => Field<string>}
 */
export function textField(label, { hint, unlabelled, ...attributes } = {}) {
  const input = h("input", { type: "text", autocomplete: "off", ...attributes });
  return readable(labelled(label, input, { hint, unlabelled }), () => input.value);
}

/** @type {(label: string, options?: Labelling & Attributes) => Field<number | null>} */
export function numberField(label, options) {
  const field = textField(label, { type: "number", min: 0, max: 2 ** 31 - 1, ...options });
  const text = field.read;
  return readable(field, () => (text() === "" ? null : Number(text())));
}

/** @type {(label: string, value: string, options?: Labelling & Attributes) => Field<string>} */
export function proseField(label, value, { hint, unlabelled, ...attributes } = {}) {
  const area = h("textarea", { rows: 2, ...attributes }, value);
  return readable(labelled(label, area, { hint, unlabelled }), () => area.value);
}

/** @type {(label: string, value: string, onSearch: (text: string) => unknown) => Field<string>} */
export function searchField(label, value, onSearch) {
  const input = h("input", {
    type: "search",
    value,
    placeholder: label,
    "aria-label": label,
    oninput: debounced(() => onSearch(input.value)),
  });
  return readable(div("field search", icon("search"), input), () => input.value);
}

/**
 * @template Value
 * @param {string} label
 * @param {[Value, string][]} options At least one
 * @param {Labelling & { value?: NoInfer<Value>, onChange?: (value: Value) => unknown }} [settings]
 * @returns {Field<Value>}
 */
export function selectField(label, options, { value, onChange, ...labelling } = {}) {
  const read = () => /** @type {Value} */ (options[select.selectedIndex]?.[0]);
  const items = options.map(([option, text]) => h("option", { selected: option === value }, text));
  /** @type {HTMLSelectElement} */
  const select = h("select", { onchange: () => onChange?.(read()) }, items);
  return readable(labelled(label, select, labelling), read);
}

/** @type {(label: string, checked: boolean, options?: { hint?: string } & Attributes) => Field<boolean>} */
export function checkbox(label, checked, { hint, ...attributes } = {}) {
  const input = h("input", { type: "checkbox", checked, ...attributes });
  const field = labelled(label, input, { hint });
  field.className = "checkbox";
  return readable(field, () => input.checked);
}

/**
 * @template Value
 * @param {string} legend
 * @param {[value: Value, label: string, hint?: string][]} options
 * @param {NoInfer<Value>[]} chosen
 * @returns {Field<Value[]>}
 */
export function checkboxes(legend, options, chosen) {
  const boxes = options.map(([value, label, hint]) => ({
    value,
    box: checkbox(label, chosen.includes(value), { hint }),
  }));
  const set = h(
    "fieldset",
    {},
    h("legend", {}, legend),
    boxes.map(({ box }) => box),
  );
  return readable(set, () => boxes.filter(({ box }) => box.read()).map(({ value }) => value));
}
