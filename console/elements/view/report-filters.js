import { div } from "../../ui/dom.js";
import { selectField } from "../../ui/fields.js";
import { member } from "../../ui/format.js";
import { membersOf } from "./members.js";

/** @import { ReportFilterInput } from "generated/graphql" */

/**
 * A choice of member for each of a report's filters.
 * @type {(viewId: string, filters: ReportFilterInput[], onChange: (filters: ReportFilterInput[]) => unknown) => Promise<HTMLElement>}
 */
export async function reportFilters(viewId, filters, onChange) {
  const fieldOf = async (/** @type {ReportFilterInput} */ { column, values = [] }) => {
    const members = await membersOf(viewId, column);
    /** @type {[unknown[], string][]} */
    const options = [
      [[], "All"],
      ...members.map(({ value, label }) => /** @type {[unknown[], string]} */ ([[value], label ?? member(value)])),
    ];
    const current = options.find(([option]) => JSON.stringify(option) === JSON.stringify(values));
    if (!current) options.splice(1, 0, [values, values.map(member).join(", ")]);
    return { column, field: selectField(column, options, { value: current?.[0] ?? values, onChange: announce }) };
  };
  const announce = () => onChange(fields.map(({ column, field }) => ({ column, values: field.read() })));
  /** @type {{ column: string, field: import("../../ui/fields.js").Field<unknown[]> }[]} */
  const fields = await Promise.all(filters.map(fieldOf));
  return div(
    "report-filters",
    fields.map(({ field }) => field),
  );
}
