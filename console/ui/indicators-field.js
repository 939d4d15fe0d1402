import { div } from "./dom.js";
import { readable, selectField } from "./fields.js";
import { columnField } from "./filters-field.js";
import { listField } from "./list-field.js";
import { AGGREGATES, choices } from "./words.js";

/** @import { IndicatorInput } from "generated/graphql" */

/** @type {(legend: string, columns: import("./filters-field.js").Column[], given: IndicatorInput[]) => import("./fields.js").Field<IndicatorInput[]>} */
export function indicatorsField(legend, columns, given) {
  const figure = columns.find(({ role }) => role === "INDICATOR");
  return listField(legend, "indicator", given, (indicator) => {
    const value = indicator?.aggregate ?? (figure ? "SUM" : "COUNT");
    const aggregate = selectField("Aggregate", choices(AGGREGATES), { value, unlabelled: true });
    const column = columnField(columns, indicator?.column ?? figure?.name, "Of column");
    return readable(div("fields", aggregate, column), () => ({
      ...indicator,
      column: column.read(),
      aggregate: aggregate.read(),
    }));
  });
}
