import { h } from "./dom.js";

/**
 * Terms with their values. One without a value is left out.
 * @type {(entries: [term: string, value: import("./dom.js").Child][], look?: "facts" | "figures") => HTMLElement}
 */
export function facts(entries, look = "facts") {
  return h(
    "dl",
    { class: look },
    entries.map(([term, value]) => value && h("div", {}, h("dt", {}, term), h("dd", {}, value))),
  );
}
