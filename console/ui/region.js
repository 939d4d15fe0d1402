import { hasCode } from "../api/client.js";
import { button } from "./button.js";
import { div, h } from "./dom.js";
import { empty } from "./empty.js";
import { redraw } from "./focus.js";
import { messageOf } from "./notice.js";

/** @import { Child } from "./dom.js" */
/** @typedef {HTMLElement & { reload: () => Promise<void> }} Region */

/** @type {() => HTMLElement} */
export const skeleton = () =>
  h("div", { class: "skeleton", role: "status", "aria-label": "Loading" }, h("span"), h("span"), h("span"));

/** @type {(error: unknown, retry: () => unknown) => HTMLElement} */
function failure(error, retry) {
  const state = hasCode(error, "NOT_FOUND", "FORBIDDEN", "FEATURE_DISABLED")
    ? empty("lock", "This is not available", messageOf(error))
    : empty("warning", "This could not be loaded", messageOf(error), button("Try again", { onClick: retry }));
  state.role = "alert";
  return state;
}

/**
 * A part of a page that loads. A failure replaces what was there, which its reader may no longer be meant to see.
 * @type {(load: (reload: () => Promise<void>) => Promise<Child>) => Region}
 */
export function region(load) {
  const container = div("region", skeleton());
  let latest = 0;

  /** @type {() => Promise<void>} */
  async function reload() {
    const mine = ++latest;
    container.ariaBusy = "true";
    const content = await load(reload).catch((error) => failure(error, reload));
    if (mine !== latest) return;
    // Whoever gives the same node again wants it left alone.
    if (content !== container.firstChild) redraw(container, content);
    container.ariaBusy = null;
  }

  container.ariaBusy = "true";
  // Not at once, so that `load` can name the region, and whatever else its caller is about to make.
  queueMicrotask(reload);
  return Object.assign(container, { reload });
}
