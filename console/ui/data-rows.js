import { empty } from "./empty.js";
import { digitsOf } from "../api/json.js";
import { figures, member } from "./format.js";
import { notice } from "./notice.js";
import { paged } from "./paged.js";
import { table } from "./table.js";

/** @typedef {Omit<import("./pager.js").Counted, "nodes"> & { columns: string[], restricted: boolean, nodes: { values: unknown[] }[] }} Rows */

/** @type {(title: string, cells: unknown[]) => import("./table.js").Column<unknown>} */
function columnOf(title, cells) {
  const digits = cells.flatMap((cell) => digitsOf(cell) ?? []);
  // Whole numbers may be years or codes, which take no separators.
  const write = digits.some((number) => number.includes(".")) ? figures(cells) : member;
  const kind = digits.length > 0 ? "number" : cells.every((cell) => member(cell).length < 30) ? "short" : undefined;
  return { title, kind, cell: (_, row) => cells[row] !== null && write(cells[row]) };
}

/** @type {(load: (after?: string | null) => Promise<Rows>, restriction?: string) => import("./paged.js").Paged} */
export function dataRows(load, restriction = "Row rules limit the rows that you get.") {
  return paged({
    load,
    show: ({ columns, nodes, restricted }) => [
      restricted && notice("info", restriction),
      table(
        "Rows",
        nodes,
        columns.map((title, index) =>
          columnOf(
            title,
            nodes.map(({ values }) => values[index]),
          ),
        ),
      ),
    ],
    ifEmpty: ({ restricted }) => empty("DATA_SET", "No rows", restricted && restriction),
  });
}
