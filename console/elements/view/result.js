import { digitsOf } from "../../api/json.js";
import { figures, member } from "../../ui/format.js";
import { AGGREGATES } from "../../ui/words.js";

/** @typedef {{ columns: string[], rows: unknown[][], members: unknown[][], units: (string | null)[], warnings: string[], truncated: boolean, restricted: boolean }} ViewData */
/** @typedef {{ title: string, values: (number | undefined)[], texts: string[] }} Measure */
/** @typedef {{ attributes: string[], labels: string[][], measures: Measure[] }} Result */

/**
 * "SUM(Revenue)" reads "Sum of Revenue".
 * @type {(column: string) => string}
 */
function titleOf(column) {
  const [, aggregate = "", name] = /^(\w+)\((.*)\)$/s.exec(column) ?? [];
  const word = Object.entries(AGGREGATES).find(([key]) => key === aggregate)?.[1];
  return word ? `${word} of ${name}` : column;
}

/**
 * Splits a view's rows into what they are grouped by and what is measured, ready to be drawn.
 * @type {(data: ViewData) => Result}
 */
export function resultOf({ columns, rows, members, units }) {
  const grouped = members[0]?.length ?? 0;
  const measures = columns.slice(grouped).map((column, index) => {
    const cells = rows.map((row) => row[grouped + index]);
    const values = cells.map((cell) => (digitsOf(cell) === undefined ? undefined : Number(digitsOf(cell))));
    return { title: titleOf(column), values, texts: cells.map(figures(cells, units[grouped + index])) };
  });
  return {
    attributes: columns.slice(0, grouped),
    labels: rows.map((row) => row.slice(0, grouped).map(member)),
    measures,
  };
}
