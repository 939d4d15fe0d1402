import { h } from "./dom.js";
import { icon } from "./icon.js";
import { toastFailure } from "./toast.js";
import { addTooltip } from "./tooltip.js";

/** @import { Attributes } from "./dom.js" */
/** @import { IconName } from "./icon.js" */

/**
 * @typedef {object} ButtonOptions
 * @property {() => unknown} [onClick] While its promise is pending the button is busy, and a failure is shown.
 * @property {string | false | null} [whyNot] Disables it. It stays in the tab order, so that anyone can learn why.
 * @property {"primary" | "danger" | "quiet" | "link"} [look]
 * @property {IconName} [icon]
 * @property {boolean} [iconOnly]
 * @property {Attributes} [attributes]
 */

/** @type {(label: string, options: ButtonOptions) => HTMLButtonElement} */
export function button(label, { onClick, whyNot, look, icon: iconName, iconOnly, attributes }) {
  const control = h(
    "button",
    {
      type: "button",
      class: ["button", look, iconOnly && "icon-only"].filter(Boolean).join(" "),
      "aria-label": iconOnly && label,
      "aria-disabled": whyNot ? "true" : undefined,
      "aria-description": whyNot,
      ...attributes,
    },
    iconName && icon(iconName),
    !iconOnly && label,
  );
  control.addEventListener("click", async (event) => {
    if (whyNot || control.ariaBusy) return event.preventDefault();
    if (!onClick) return;
    control.ariaBusy = "true";
    try {
      await onClick();
    } catch (error) {
      toastFailure(control, error);
    }
    control.ariaBusy = null;
  });
  if (iconOnly) addTooltip(control, whyNot ? `${label}. ${whyNot}` : label);
  else if (whyNot) addTooltip(control, whyNot);
  return control;
}

/** @type {(label: string, name: IconName, options: ButtonOptions) => HTMLButtonElement} */
export const iconButton = (label, name, options) =>
  button(label, { look: "quiet", ...options, icon: name, iconOnly: true });
