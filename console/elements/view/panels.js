// The forms with which a reader adjusts a view. Nothing that they do is saved.

import { div } from "../../ui/dom.js";
import { numberField, readable, selectField, textField } from "../../ui/fields.js";
import { filtersField } from "../../ui/filters-field.js";
import { member } from "../../ui/format.js";
import { groupingField } from "../../ui/grouping-field.js";
import { indicatorsField } from "../../ui/indicators-field.js";
import { membersOf } from "./members.js";

/** @import { Action, DateRangeInput, SavedViewFragment, ViewAdjustmentInput as Adjustment } from "generated/graphql" */
/** @import { Field } from "../../ui/fields.js" */
/** @import { Column } from "../../ui/filters-field.js" */
/** @typedef {{ saved: SavedViewFragment, columns: Column[], actions: Action[] }} Adjustable */
/** @typedef {{ label: string, icon: import("../../ui/icon.js").IconName, action: Action, fields: (view: Adjustable, adjust: Adjustment) => Field<Adjustment> }} Panel */

/** @type {(dates: Column[], given?: DateRangeInput | null) => Field<DateRangeInput | undefined>} */
function dateRangeField(dates, given) {
  const column = selectField(
    "Date range on",
    dates.map(({ name, label }) => [name, label]),
    { value: given?.column },
  );
  const [from, to] = [
    textField("From", { type: "date", value: given?.from }),
    textField("To", { type: "date", value: given?.to }),
  ];
  const read = () => ({ column: column.read(), from: from.read() || null, to: to.read() || null });
  const untouched = JSON.stringify(read());
  // A range such as "last month" has no days to show, and stays until some are typed.
  return readable(div("fields", column, from, to), () =>
    JSON.stringify(read()) === untouched ? (given ?? undefined) : read(),
  );
}

/** @type {Panel[]} */
export const PANELS = [
  {
    label: "Filter",
    icon: "filter",
    action: "CHANGE_VIEW_FILTERS",
    fields({ saved, columns }, adjust) {
      const suggest = async (/** @type {string} */ column) =>
        (await membersOf(saved.id, column)).flatMap(({ value }) => (value === null ? [] : member(value)));
      const filters = filtersField(columns, adjust.filters ?? saved.filters ?? [], suggest);
      const dates = columns.filter(({ type }) => type === "DATE" || type === "DATE_TIME");
      const range = dates.length > 0 && dateRangeField(dates, adjust.dateRange ?? saved.dateRange);
      return readable(div("stack", filters, range), () => ({
        filters: filters.read(),
        dateRange: range ? range.read() : undefined,
      }));
    },
  },
  {
    label: "Indicators",
    icon: "indicator",
    action: "ADD_INDICATOR",
    fields({ saved, columns, actions }, adjust) {
      const replaces = actions.includes("MODIFY_INDICATOR");
      const field = replaces
        ? indicatorsField("Indicators", columns, adjust.indicators ?? saved.indicators)
        : indicatorsField("More indicators", columns, adjust.addIndicators ?? []);
      return readable(div("stack", field), () => ({
        [replaces ? "indicators" : "addIndicators"]: field.read(),
        sort: undefined,
      }));
    },
  },
  {
    label: "Break down",
    icon: "breakDown",
    action: "CUSTOM_DRILL_DOWN",
    fields({ saved, columns }, adjust) {
      const grouped = [
        ...(adjust.groupBy ?? saved.groupBy),
        ...saved.drillPath.slice(0, adjust.drillDown?.levels ?? 0),
      ];
      const field = groupingField(
        "Break down by",
        columns.filter(({ name }) => !grouped.includes(name)),
        adjust.customDrillDown ?? [],
      );
      return readable(div("stack", field), () => ({ customDrillDown: field.read(), sort: undefined }));
    },
  },
  {
    label: "View settings",
    icon: "settings",
    action: "EDIT_VIEW_SETTINGS",
    fields({ saved, columns }, adjust) {
      const groupBy = groupingField("Group by", columns, adjust.groupBy ?? saved.groupBy);
      const limit = numberField("Rows at most", { name: "limit", min: 1, value: adjust.limit ?? saved.limit });
      return readable(div("stack", groupBy, limit), () => ({
        groupBy: groupBy.read(),
        limit: limit.read(),
        sort: undefined,
        drillDown: undefined,
      }));
    },
  },
];
