import { fill } from "./dom.js";

/** @import { Children } from "./dom.js" */

/** @type {(element: Element) => string} */
const likeness = (element) =>
  element.tagName + (element.getAttribute("data-key") ?? element.getAttribute("aria-label") ?? element.textContent);

/**
 * Replaces a container's content, and puts the keyboard back on the control that it was on.
 * @type {(container: HTMLElement, ...children: Children) => void}
 */
export function redraw(container, ...children) {
  const root = /** @type {Partial<DocumentOrShadowRoot>} */ (container.getRootNode());
  const focused = root.activeElement;
  const hadFocus = focused && focused !== container && container.contains(focused);
  fill(container, children);
  if (!hadFocus || root.activeElement === focused) return;

  const controls = /** @type {NodeListOf<HTMLElement>} */ (
    container.querySelectorAll("a, button, input, select, textarea, summary")
  );
  const successor = [...controls].find((control) => likeness(control) === likeness(focused));
  if (!successor) container.tabIndex = -1;
  (successor ?? container).focus({ preventScroll: true });
}
