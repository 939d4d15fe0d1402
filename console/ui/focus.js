import { fill } from "./dom.js";

/** @import { Children } from "./dom.js" */

/** @type {(element: Element) => string} */
const likeness = (element) =>
  element.tagName + (element.getAttribute("data-key") ?? element.getAttribute("aria-label") ?? element.textContent);

/**
 * Puts the keyboard on the control that has taken another's place, or else on their container.
 * @type {(container: HTMLElement, gone: Element) => void}
 */
export function refocus(container, gone) {
  const controls = /** @type {NodeListOf<HTMLElement>} */ (
    container.querySelectorAll("a, button, input, select, textarea, summary")
  );
  const successor = [...controls].find((control) => likeness(control) === likeness(gone));
  successor?.focus({ preventScroll: true });
  if (successor?.matches(":focus")) return;
  container.tabIndex = -1;
  container.focus({ preventScroll: true });
}

/**
 * Replaces a container's content, and keeps the keyboard's place.
 * @type {(container: HTMLElement, ...children: Children) => void}
 */
export function redraw(container, ...children) {
  const root = /** @type {Partial<DocumentOrShadowRoot>} */ (container.getRootNode());
  const focused = root.activeElement;
  const hadFocus = focused && focused !== container && container.contains(focused);
  fill(container, children);
  if (hadFocus && root.activeElement !== focused) refocus(container, focused);
}
