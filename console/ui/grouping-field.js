import { columnField } from "./filters-field.js";
import { listField } from "./list-field.js";

/** @type {(legend: string, columns: import("./filters-field.js").Column[], given: string[]) => import("./fields.js").Field<string[]>} */
export function groupingField(legend, columns, given) {
  const attributes = columns.filter(({ role }) => role === "ATTRIBUTE");
  return listField(legend, "column", given, (name) => columnField(attributes, name, legend));
}
