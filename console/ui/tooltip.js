import { h } from "./dom.js";
import { float } from "./floating.js";

/**
 * Shows a text beside a control while the pointer or the keyboard is on it. A screen reader needs it as an attribute.
 * @type {(control: HTMLElement, text: string) => void}
 */
export function addTooltip(control, text) {
  const tip = h("span", { class: "tooltip", popover: "manual", "aria-hidden": "true" }, text);
  const show = () => {
    control.after(tip);
    float(tip, control);
  };
  const hide = () => tip.remove();
  control.addEventListener("pointerenter", show);
  control.addEventListener("focus", () => control.matches(":focus-visible") && show());
  // A finger neither hovers nor, in every browser, focuses.
  control.addEventListener("click", () => (control.ariaDisabled === "true" ? show() : hide()));
  control.addEventListener("pointerleave", hide);
  control.addEventListener("blur", hide);
  control.addEventListener("keydown", (event) => event.key === "Escape" && hide());
}
