// A data set's row rules, and the data set as another user would get it.

import { ask, graphql, Refusal, refusal } from "../../api/client.js";
import { badge } from "../../ui/badge.js";
import { button } from "../../ui/button.js";
import { card } from "../../ui/card.js";
import { dataRows } from "../../ui/data-rows.js";
import { div, h, muted } from "../../ui/dom.js";
import { checkbox } from "../../ui/fields.js";
import { form } from "../../ui/form.js";
import { exactly } from "../../ui/format.js";
import { listField } from "../../ui/list-field.js";
import { named } from "../../ui/named.js";
import { notice } from "../../ui/notice.js";
import { grantees, party, usersFor } from "../../ui/people-search.js";
import { picker } from "../../ui/picker.js";
import { region } from "../../ui/region.js";
import { toast } from "../../ui/toast.js";
import { OPERATORS } from "../../ui/words.js";
import { redraw } from "../../ui/focus.js";
import { RowsOfDataSet } from "./operations.js";
import { ruleField } from "./rule-field.js";

/** @import { RowRuleInput, SavedRuleFragment } from "generated/graphql" */
/** @import { Resource } from "./index.js" */

const RowRules = graphql(`
  query RowRules($id: ID!) {
    node(id: $id) {
      ... on DataSet {
        columns {
          name
          label
          type
          role
        }
        rowRules {
          enabled
          version
          rules {
            ...SavedRule
          }
        }
      }
    }
  }
  fragment SavedRule on RowRule {
    allRows
    broken
    filters {
      column
      operator
      values
      userAttribute
    }
    grantee {
      __typename
      ... on User {
        id
        name
        jobTitle
        email
      }
      ... on Group {
        id
        name
        isEveryone
      }
    }
  }
`);

const SetRowRules = graphql(`
  mutation SetRowRules($input: SetRowRulesInput!) {
    setRowRules(input: $input) {
      dataSet {
        id
      }
    }
  }
`);

const WhyTheseRows = graphql(`
  query WhyTheseRows($id: ID!, $userId: ID!) {
    rowAccess(id: $id, userId: $userId) {
      explanation
    }
  }
`);

/** @type {(rule: SavedRuleFragment, index: number) => HTMLElement} */
function ruleLine({ grantee, allRows, filters, broken }, index) {
  const conditions = (filters ?? []).map(({ column, operator, values, userAttribute }) => {
    const operand = userAttribute
      ? `the reader’s attribute “${userAttribute}”`
      : (values ?? []).map((value) => `“${exactly(value)}”`).join(" or ");
    return `${column} ${OPERATORS[operator]} ${operand}`;
  });
  const { isGroup, name } = party(grantee);
  return h(
    "li",
    {},
    named(
      isGroup ? "group" : "user",
      [`${index + 1}. ${name} `, broken && badge("Broken", "bad")],
      allRows ? "All rows" : `Rows where ${conditions.join(", and ")}`,
    ),
  );
}

/**
 * A closed attribute bars only the trial, and an owner must not take that for a fault in the rules.
 * @type {(error: unknown) => never}
 */
function explainClosedAttribute(error) {
  const isClosed = error instanceof Refusal && error.code === "FORBIDDEN" && error.field === "viewAs";
  throw isClosed ? refusal("FORBIDDEN", `${error.message} Rules on it can still be saved, and they work.`) : error;
}

/** @type {(dataSet: Resource, unsaved: () => RowRuleInput[] | undefined) => { element: HTMLElement, reload: () => Promise<void> }} */
function viewAs(dataSet, unsaved) {
  const user = picker("User", usersFor(dataSet), {
    unlabelled: true,
    placeholder: "Choose a user",
    onChange: () => rows.reload(),
  });
  /** @type {import("../../ui/region.js").Region} */
  const rows = region(async () => {
    const [chosen, rules] = [user.read(), unsaved()];
    if (!chosen) return undefined;
    const why = rules
      ? "With the rules as they stand in the form, unsaved and as if they were on."
      : (await ask(WhyTheseRows, { id: dataSet.id, userId: chosen.id })).rowAccess.explanation;
    const load = async (/** @type {string | null | undefined} */ after) =>
      (
        await ask(RowsOfDataSet, { dataSetId: dataSet.id, viewAs: { userId: chosen.id, rules }, after }).catch(
          explainClosedAttribute,
        )
      ).dataRows;
    return [h("p", { class: "prose" }, why), dataRows(load, `Row rules limit the rows that ${chosen.name} gets.`)];
  });
  return {
    element: card(
      { title: "View as", about: "The rows that someone gets, if they have a way to this data." },
      user,
      rows,
    ),
    reload: rows.reload,
  };
}

/** @type {import("./index.js").Tab} */
export async function tab(dataSet, { reload }) {
  const { node } = await ask(RowRules, { id: dataSet.id });
  const [columns, saved] = "rowRules" in node ? [node.columns ?? [], node.rowRules] : [[], undefined];
  /** @type {import("../../ui/fields.js").Field<RowRuleInput[]> | undefined} */
  let draft;
  const trial = viewAs(dataSet, () => draft?.read());
  if (!saved)
    return [
      notice("info", "A joined data set has no rules of its own. Those of its sources hold in it."),
      trial.element,
    ];

  const container = div("stack");
  const about =
    "A reader gets the rows of any rule that applies to them, and none without one. Its owner, its editors and administrators get all rows.";

  const edit = () => {
    const enabled = checkbox("Apply these rules", saved.enabled || saved.rules.length === 0, {
      hint: "While they are off, everyone with a way to this data gets all rows.",
    });
    const rules = (draft = listField("Rules", "rule", saved.rules, (rule) =>
      ruleField(columns, grantees(dataSet.id), rule),
    ));
    const onSubmit = async () => {
      await ask(SetRowRules, {
        input: { dataSetId: dataSet.id, enabled: enabled.read(), rules: rules.read(), expectedVersion: saved.version },
      });
      toast("The rules are saved.");
      await reload();
    };
    const tryOut = () => trial.reload().then(() => trial.element.querySelector("input")?.focus());
    const otherActions = [button("Cancel", { onClick: reload }), button("Try them as a user", { onClick: tryOut })];
    redraw(
      container,
      card({ title: "Row rules", about }, form({ submit: "Save rules", onSubmit, otherActions }, enabled, rules)),
    );
  };
  const whyNot = dataSet.myAccess.level !== "OWNER" && `Only its owner, ${dataSet.owner.name}, can change the rules.`;
  const actions = [
    saved.enabled ? badge("On", "good") : badge("Off"),
    button("Edit rules", { icon: "edit", onClick: edit, whyNot }),
  ];
  const none = muted(
    saved.enabled
      ? "There are no rules, so readers get no rows."
      : "There are no rules, and everyone with a way to this data gets all rows.",
  );
  redraw(
    container,
    card(
      { title: "Row rules", about, actions },
      saved.rules.length > 0 ? h("ol", { class: "stack" }, saved.rules.map(ruleLine)) : none,
    ),
  );
  return [container, trial.element];
}
