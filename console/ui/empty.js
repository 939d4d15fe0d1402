import { div, h, muted } from "./dom.js";
import { icon } from "./icon.js";

/** @import { Child } from "./dom.js" */

/**
 * Stands where there is nothing to show, and says what to do about it.
 * @type {(name: import("./icon.js").IconName, title: string, advice?: Child, action?: Child) => HTMLElement}
 */
export const empty = (name, title, advice, action) =>
  div("empty", icon(name), h("strong", {}, title), advice && muted(advice), action);
