import { empty } from "./empty.js";
import { digitsOf } from "../api/json.js";
import { member } from "./format.js";
import { notice } from "./notice.js";
import { paged } from "./paged.js";
import { table } from "./table.js";

/** @typedef {Omit<import("./pager.js").Counted, "nodes"> & { columns: string[], restricted: boolean, nodes: { values: unknown[] }[] }} Rows */

/** @type {(cells: unknown[]) => "number" | "short" | undefined} */
function kindOf(cells) {
  if (cells.some(digitsOf)) return "number";
  return cells.every((cell) => member(cell).length < 30) ? "short" : undefined;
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
        columns.map((title, index) => ({
          title,
          kind: kindOf(nodes.map(({ values }) => values[index])),
          cell: (/** @type {Rows["nodes"][number]} */ { values }) => values[index] !== null && member(values[index]),
        })),
      ),
    ],
    ifEmpty: ({ restricted }) => empty("DATA_SET", "No rows", restricted && restriction),
  });
}
