import { Refusal } from "../api/client.js";
import { button } from "./button.js";
import { div, fill, h } from "./dom.js";
import { messageOf, notice } from "./notice.js";

/** @import { Child, Children } from "./dom.js" */

/**
 * @typedef {object} FormOptions
 * @property {string} submit The label of its button
 * @property {() => unknown} onSubmit A failure is shown in the form, and what was typed stays.
 * @property {boolean} [destructive]
 * @property {string | false} [whyNot]
 * @property {Child} [otherActions]
 */

/** @type {(options: FormOptions, ...children: Children) => HTMLFormElement} */
export function form({ submit, onSubmit, destructive, whyNot, otherActions }, ...children) {
  const problem = div("problem");
  const sender = button(submit, { look: destructive ? "danger" : "primary", whyNot, attributes: { type: "submit" } });
  const element = h("form", { class: "stack" }, children, problem, div("actions", otherActions, sender));

  element.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (sender.ariaBusy) return;
    sender.ariaBusy = "true";
    fill(problem);
    element.querySelectorAll("[aria-invalid]").forEach((control) => (control.ariaInvalid = null));
    try {
      await onSubmit();
    } catch (error) {
      fill(problem, notice("bad", messageOf(error)));
      const culprit = error instanceof Refusal && error.field && element.elements.namedItem(error.field);
      if (culprit instanceof HTMLElement) {
        culprit.ariaInvalid = "true";
        culprit.focus();
      }
      problem.scrollIntoView({ block: "nearest" });
    }
    sender.ariaBusy = null;
  });
  return element;
}
