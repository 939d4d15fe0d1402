import { button } from "./button.js";
import { div, h } from "./dom.js";
import { labelled } from "./fields.js";

/**
 * A text to copy, such as a link that is shown only once.
 * @type {(label: string, text: string, hint?: string) => HTMLElement}
 */
export function copyField(label, text, hint) {
  /** @type {HTMLInputElement} */
  const input = h("input", { type: "text", readonly: true, value: text, onfocus: () => input.select() });
  const copier = button("Copy", {
    attributes: { "aria-live": "polite" },
    async onClick() {
      input.select();
      // Only a secure page has a clipboard, and the browser may refuse it.
      const copied = await navigator.clipboard?.writeText(text).then(
        () => true,
        () => false,
      );
      copier.textContent = copied ? "Copied" : "Selected";
    },
  });
  return labelled(label, input, { hint }, div("joined", input, copier));
}
