import { div } from "./dom.js";
import { readable, selectField } from "./fields.js";
import { listField } from "./list-field.js";
import { valuesField } from "./values-field.js";
import { choices, OPERATORS } from "./words.js";

/** @import { DataColumn, FilterInput, FilterOperator } from "generated/graphql" */
/** @import { Field } from "./fields.js" */
/** @typedef {Pick<DataColumn, "name" | "label" | "type" | "role">} Column */

/**
 * A column that has gone stays a choice, so that saving never points a filter at another one.
 * @type {(columns: Column[], value?: string, label?: string) => Field<string>}
 */
export function columnField(columns, value, label = "Column") {
  /** @type {[string, string][]} */
  const options = columns.map(({ name, label }) => [name, label]);
  if (value !== undefined && !columns.some(({ name }) => name === value)) options.push([value, `${value} (gone)`]);
  const suggested = columns.find(({ type }) => type === "TEXT")?.name;
  return selectField(label, options, { value: value ?? suggested, unlabelled: true });
}

/** @type {(value?: FilterOperator) => Field<FilterOperator>} */
export const operatorField = (value) => selectField("Comparison", choices(OPERATORS), { value, unlabelled: true });

/**
 * Whether the spaces at the ends of a value are part of what the operator looks for.
 * @type {(operator: FilterOperator) => boolean}
 */
export const countsSpaces = (operator) => operator === "CONTAINS" || operator === "CONTAINS_IGNORING_CASE";

/** @type {(columns: Column[], given: FilterInput[], membersOf?: (column: string) => Promise<string[]>) => Field<FilterInput[]>} */
export function filtersField(columns, given, membersOf) {
  return listField("Filters", "filter", given, (filter) => {
    const [column, operator] = [columnField(columns, filter?.column), operatorField(filter?.operator)];
    const values = valuesField("Values", filter?.values ?? [], {
      unlabelled: true,
      required: !filter,
      keepsSpaces: () => countsSpaces(operator.read()),
      suggest: membersOf && (() => membersOf(column.read())),
    });
    return readable(div("fields", column, operator, values), () => ({
      column: column.read(),
      operator: operator.read(),
      values: values.read(),
    }));
  });
}
