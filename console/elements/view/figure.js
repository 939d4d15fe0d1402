import { button } from "../../ui/button.js";
import { h, muted } from "../../ui/dom.js";
import { empty } from "../../ui/empty.js";
import { facts } from "../../ui/facts.js";
import { number } from "../../ui/format.js";
import { notice, inWords } from "../../ui/notice.js";
import { table } from "../../ui/table.js";
import { barChart } from "./bar-chart.js";
import { lineChart } from "./line-chart.js";
import { resultOf } from "./result.js";

/** @import { Child } from "../../ui/dom.js" */
/** @import { Column, Sorting } from "../../ui/table.js" */
/** @import { Result, ViewData } from "./result.js" */
/** @typedef {"table" | "bar" | "line"} Look */
/**
 * @typedef {object} Controls
 * @property {(column: number) => Sorting} [sorting]
 * @property {{ into: (row: number) => unknown, whyNot: string | false }} [drill]
 */

const MOST_ROWS = 500;

/**
 * A view's `display` is any JSON that a frontend chose. This one reads `{ "chart": "bar" }` and `"line"`.
 * @type {(display: unknown) => Look}
 */
export function lookOf(display) {
  const chart = display instanceof Object && "chart" in display && display.chart;
  return chart === "bar" || chart === "line" ? chart : "table";
}

/** @type {(text: string, row: number, controls: Controls) => Child} */
const drillable = (text, row, { drill }) =>
  drill ? button(text, { look: "link", onClick: () => drill.into(row), whyNot: drill.whyNot }) : text;

/** @type {(result: Result, controls: Controls) => Child} */
function asTable({ attributes, labels, measures }, controls) {
  /** @type {Column<string[]>[]} */
  const columns = [
    ...attributes.map((title, index) => ({
      title,
      cell: (/** @type {string[]} */ members, /** @type {number} */ row) =>
        drillable(members[index] ?? "", row, index === attributes.length - 1 ? controls : {}),
    })),
    ...measures.map(({ title, texts }) => ({
      title,
      kind: /** @type {const} */ ("number"),
      cell: (/** @type {unknown} */ _, /** @type {number} */ row) => texts[row],
    })),
  ];
  const rest =
    labels.length > MOST_ROWS &&
    muted(`These are the first ${MOST_ROWS} of ${number(labels.length)} rows. An export has them all.`);
  return [
    table(
      "Result",
      labels.slice(0, MOST_ROWS),
      columns.map((column, index) => ({ ...column, sorting: controls.sorting?.(index) })),
    ),
    rest,
  ];
}

/** @type {(result: Result, look: Look, controls: Controls) => Child} */
function drawn(result, look, controls) {
  const { attributes, labels, measures } = result;
  const areNumbers = measures.length > 0 && measures.every(({ values }) => values.some((value) => value !== undefined));
  if (look === "table" || !areNumbers) return asTable(result, controls);
  if (attributes.length === 0)
    return facts(
      measures.map(({ title, texts }) => [title, texts[0]]),
      "figures",
    );
  const label = (/** @type {number} */ row) => drillable(labels[row]?.join(" · ") ?? "", row, controls);
  // A chart for each, as their scales have nothing to do with one another.
  return measures.map((measure) =>
    h(
      "figure",
      { class: "chart" },
      h("figcaption", {}, measure.title),
      look === "bar" ? barChart(measure, label) : lineChart(measure, labels),
    ),
  );
}

/** @type {(data: ViewData, look: Look, controls?: Controls) => Child} */
export function figure(data, look, controls = {}) {
  return [
    data.rows.length > 0
      ? drawn(resultOf(data), look, controls)
      : empty("filter", "No rows", "Nothing in the data passes this view’s filters."),
    data.truncated && muted("There are more rows than this view shows."),
    data.restricted && notice("info", "Row rules limit the rows that you get, so these may not be the whole figures."),
    data.warnings.map((warning) => notice("warning", inWords(warning))),
  ];
}
