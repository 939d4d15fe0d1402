import { div, h, muted, styled, svg } from "../../ui/dom.js";
import { member } from "../../ui/format.js";

/** @import { Child } from "../../ui/dom.js" */

/** As many as there are colours. */
const MOST_LINES = 6;
const MOST_DOTS = 60;
const SHORT = new Intl.NumberFormat(undefined, { notation: "compact", maximumSignificantDigits: 3 });

/**
 * Round numbers from at most zero to at least the greatest value.
 * @type {(values: number[]) => number[]}
 */
function ticksFor(values) {
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  const rough = (most - least || 1) / 4;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(least / step);
  return Array.from({ length: Math.max(Math.ceil(most / step) - first, 1) + 1 }, (_, index) => (first + index) * step);
}

/**
 * The first attribute runs along the bottom, in the view's order unless it is a date. Any others make a line each.
 * @type {(measure: import("./result.js").Measure, labels: string[][]) => Child}
 */
export function lineChart({ title, values, texts }, labels) {
  const points = labels.flatMap(([along = "", ...rest], row) => {
    const value = values[row];
    return value === undefined ? [] : [{ along, line: rest.join(" · "), value, text: texts[row] }];
  });
  const steps = [...new Set(labels.map(([along = ""]) => along))];
  if (steps.every((along) => along === member(null) || /^\d{4}-\d\d-\d\d/.test(along))) steps.sort();
  const places = new Map(steps.map((along, index) => [along, index]));
  const names = [...new Set(points.map(({ line }) => line))];
  const lines = names.slice(0, MOST_LINES).map((name) => points.filter(({ line }) => line === name));

  const ticks = ticksFor(lines.flat().map(({ value }) => value));
  const [bottom = 0, top = 1] = [ticks[0], ticks.at(-1)];
  const x = (/** @type {string} */ along) =>
    places.size > 1 ? (100 * (places.get(along) ?? 0)) / (places.size - 1) : 50;
  const y = (/** @type {number} */ value) => (100 * (top - value)) / (top - bottom);

  const drawn = lines.map((line, index) => {
    const corners = line
      .toSorted((a, b) => x(a.along) - x(b.along))
      .map(({ along, value }) => `${x(along)},${y(value)}`);
    const stroke = svg(
      "svg",
      { viewBox: "0 0 100 100", preserveAspectRatio: "none" },
      svg("polyline", { points: corners.join(" ") }),
    );
    const dot = (/** @type {(typeof points)[number]} */ { along, value, text }) =>
      svg("circle", { cx: `${x(along)}%`, cy: `${y(value)}%`, r: 3.5 }, svg("title", {}, `${along}: ${text}`));
    return svg("g", { "data-series": index }, stroke, line.length <= MOST_DOTS && line.map(dot));
  });
  const grid = ticks.map((tick) => svg("line", { x2: "100%", y1: `${y(tick)}%`, y2: `${y(tick)}%` }));
  const ends = new Set([steps[0], steps.length % 2 ? steps[(steps.length - 1) / 2] : undefined, steps.at(-1)]);
  const chart = h(
    "div",
    {
      class: "lines",
      role: "img",
      "aria-label": `${title} from ${steps[0]} to ${steps.at(-1)}, as a line chart. The table has the figures.`,
    },
    div(
      "scale",
      ticks.map((tick) => styled(h("span", {}, SHORT.format(tick)), { top: `${y(tick)}%` })),
    ),
    svg("svg", {}, grid, drawn),
    div(
      "along",
      [...ends].map((label) => label !== undefined && h("span", {}, label)),
    ),
  );
  const legend =
    names.length > 1 &&
    h(
      "ul",
      { class: "legend" },
      lines.map((_, index) => h("li", { "data-series": index }, names[index])),
    );
  return [
    chart,
    legend,
    names.length > MOST_LINES &&
      muted(`These are the first ${MOST_LINES} of ${names.length} lines. The table has more.`),
  ];
}
