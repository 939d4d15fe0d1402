import { h } from "../../ui/dom.js";
import { counted } from "../../ui/format.js";
import { notice, inWords } from "../../ui/notice.js";
import { table } from "../../ui/table.js";

/** @type {Record<import("generated/graphql").ColumnType, string>} */
const TYPES = { TEXT: "Text", NUMBER: "Number", DATE: "Date", DATE_TIME: "Date and time" };

/** @type {(outcome: import("generated/graphql").ImportedFragment) => import("../../ui/dom.js").Child} */
export function dryRun({ importedRows, columns, warnings, brokenViews }) {
  const broken = brokenViews.map(({ viewName, reportName }) => `“${viewName}” in ${reportName}`).join(", ");
  return [
    notice(
      "good",
      h("strong", {}, `${counted(importedRows, "row")} in ${counted(columns.length, "column")} can be imported.`),
      " Nothing is stored yet.",
    ),
    warnings.map((warning) => notice("warning", inWords(warning))),
    broken !== "" && notice("warning", `These views would stop working: ${broken}.`),
    table("Columns", columns, [
      { title: "Column", cell: ({ name }) => name },
      { title: "Type", cell: ({ type, unit }) => [TYPES[type], unit && ` in ${unit}`] },
      { title: "Used to", cell: ({ role }) => (role === "INDICATOR" ? "Compute" : "Group and filter") },
    ]),
  ];
}
