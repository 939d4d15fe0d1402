import { div, h } from "../../ui/dom.js";
import { readable, selectField, textField } from "../../ui/fields.js";
import { columnField, countsSpaces, operatorField } from "../../ui/filters-field.js";
import { listField } from "../../ui/list-field.js";
import { notice } from "../../ui/notice.js";
import { optionOf, party } from "../../ui/people-search.js";
import { picker } from "../../ui/picker.js";
import { valuesField } from "../../ui/values-field.js";

/** @import { RowFilterInput, RowRuleInput, SavedRuleFragment } from "generated/graphql" */
/** @import { Field } from "../../ui/fields.js" */
/** @import { Column } from "../../ui/filters-field.js" */

/** @type {(columns: Column[], filter?: RowFilterInput) => Field<RowFilterInput>} */
function conditionField(columns, filter) {
  const [column, operator] = [columnField(columns, filter?.column), operatorField(filter?.operator)];
  const values = valuesField("Values", filter?.values ?? [], {
    unlabelled: true,
    keepsSpaces: () => countsSpaces(operator.read()),
  });
  const attribute = textField("Name of the attribute", {
    unlabelled: true,
    placeholder: "Name of the attribute",
    value: filter?.userAttribute,
  });
  const showOne = () => ([values.hidden, attribute.hidden] = [byAttribute.read(), !byAttribute.read()]);
  /** @type {Field<boolean>} */
  const byAttribute = selectField(
    "Compared with",
    [
      [false, "a given value"],
      [true, "the reader’s attribute"],
    ],
    { unlabelled: true, value: Boolean(filter?.userAttribute), onChange: showOne },
  );
  showOne();
  const operand = () => (byAttribute.read() ? { userAttribute: attribute.read() } : { values: values.read() });
  return readable(div("fields", column, operator, byAttribute, values, attribute), () => ({
    column: column.read(),
    operator: operator.read(),
    ...operand(),
  }));
}

/** @type {(columns: Column[], search: import("../../ui/people-search.js").PartySearch, rule?: SavedRuleFragment) => Field<RowRuleInput>} */
export function ruleField(columns, search, rule) {
  const grantee = picker("For", search, { required: true, chosen: rule && optionOf(party(rule.grantee)) });
  const conditions = listField(
    "Conditions, all of which must hold",
    "condition",
    rule ? (rule.filters ?? []) : [undefined],
    (filter) => conditionField(columns, filter),
  );
  /** @type {Field<boolean>} */
  const allRows = selectField(
    "Gives",
    [
      [false, "The rows that pass conditions"],
      [true, "All rows"],
    ],
    { value: rule?.allRows, onChange: (all) => (conditions.hidden = all) },
  );
  conditions.hidden = allRows.read();
  const broken =
    rule?.broken &&
    notice(
      "warning",
      "A column of this rule has gone or changed its type, so its readers get an error. Mend it and save.",
    );
  const read = () => ({
    granteeId: grantee.read()?.id ?? "",
    ...(allRows.read() ? { allRows: true } : { filters: conditions.read() }),
  });
  return readable(h("div", { class: "stack rule" }, broken, div("fields", grantee, allRows), conditions), read);
}
