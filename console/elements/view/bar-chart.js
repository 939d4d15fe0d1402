import { div, h, muted, styled } from "../../ui/dom.js";
import { number } from "../../ui/format.js";

/** @import { Child } from "../../ui/dom.js" */

const MOST_BARS = 25;

/** @type {(measure: import("./result.js").Measure, label: (row: number) => Child) => Child} */
export function barChart({ values, texts }, label) {
  const shown = values.slice(0, MOST_BARS).map((value) => value ?? 0);
  const [least, most] = [Math.min(0, ...shown), Math.max(0, ...shown)];
  const share = (/** @type {number} */ length) => `${(100 * length) / (most - least || 1)}%`;
  const bars = shown.map((value, row) => {
    const bar = styled(h("span"), {
      "margin-inline-start": share(Math.min(value, 0) - least),
      width: share(Math.abs(value)),
    });
    return h("li", {}, div("label", label(row)), div("bar", bar), div("figure", texts[row]));
  });
  const rest =
    values.length > MOST_BARS &&
    muted(`These are the first ${MOST_BARS} of ${number(values.length)}. The table has more.`);
  return [h("ul", { class: "bars" }, bars), rest];
}
