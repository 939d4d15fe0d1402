import { fill, h } from "./dom.js";
import { icon } from "./icon.js";
import { messageOf } from "./notice.js";

/** @import { Child } from "./dom.js" */

/** @type {HTMLElement | undefined} */
let shown;

/** @type {(parent: ParentNode, role: "status" | "alert", content: Child) => void} */
function show(parent, role, content) {
  /** @type {HTMLElement} */
  const toast = h("div", { class: "toast", popover: "manual", role, onclick: () => toast.remove() });
  shown?.remove();
  shown = toast;
  parent.append(toast);
  toast.showPopover();
  // A live region is read out when its content changes, so it must be there first.
  requestAnimationFrame(() => fill(toast, icon(role === "alert" ? "warning" : "check"), h("span", {}, content)));
  setTimeout(() => toast.remove(), role === "alert" ? 15_000 : 4_000);
}

/** @type {(message: string) => void} */
export const toast = (message) => show(document.body, "status", message);

/**
 * It goes where the control is: styles end at a shadow root, and all outside a dialog is inert.
 * @type {(control: Element, error: unknown) => void}
 */
export function toastFailure(control, error) {
  const root = control.getRootNode();
  show(
    control.closest("dialog[open]") ?? (root instanceof ShadowRoot ? root : document.body),
    "alert",
    messageOf(error),
  );
}
