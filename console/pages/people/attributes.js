import { ask, graphql } from "../../api/client.js";
import { badge } from "../../ui/badge.js";
import { button } from "../../ui/button.js";
import { card } from "../../ui/card.js";
import { formDialog } from "../../ui/dialog.js";
import { div, muted } from "../../ui/dom.js";
import { facts } from "../../ui/facts.js";
import { readable, textField } from "../../ui/fields.js";
import { listField } from "../../ui/list-field.js";
import { valuesField } from "../../ui/values-field.js";

/** @import { UserAttribute } from "generated/graphql" */
/** @typedef {{ id: string, name: string, attributes?: UserAttribute[] | null, effectiveAttributes?: UserAttribute[] | null }} Holder */

const SetAttributes = graphql(`
  mutation SetAttributes($input: SetUserAttributesInput!) {
    setUserAttributes(input: $input) {
      attributes {
        name
      }
    }
  }
`);

/** @type {(holder: Holder, reload: () => unknown) => void} */
function edit({ id, name, attributes }, reload) {
  const field = listField("Their own attributes", "attribute", attributes ?? [], (attribute) => {
    const key = textField("Name", {
      unlabelled: true,
      placeholder: "Name, such as region",
      required: true,
      value: attribute?.name,
    });
    const values = valuesField("Values", attribute?.values ?? [], { unlabelled: true });
    return readable(div("fields", key, values), () => ({ name: key.read(), values: values.read() }));
  });
  const onSubmit = () => ask(SetAttributes, { input: { holderId: id, attributes: field.read() } }).then(reload);
  formDialog(
    `Attributes of ${name}`,
    { submit: "Save attributes", onSubmit, wide: true },
    muted("A change gives or takes rows at once, wherever a row rule names the attribute."),
    field,
  );
}

/** @type {(holder: Holder, visit: import("../../app/routes.js").Visit, title?: string) => HTMLElement} */
export function attributesCard(holder, { me, reload }, title = "Attributes") {
  const isOwn = (/** @type {string} */ name, /** @type {string} */ value) =>
    holder.attributes?.some((own) => own.name === name && own.values.includes(value));
  const shown = holder.effectiveAttributes ?? holder.attributes ?? [];
  const list = facts(
    shown.map(({ name, values }) => [
      name,
      div(
        "badges",
        values.map((value) => badge(isOwn(name, value) ? value : `${value} (from a group)`)),
      ),
    ]),
  );
  const actions = button("Change attributes", {
    onClick: () => edit(holder, reload),
    whyNot: !me.capabilities.assignRoles && "Only an administrator can set attributes.",
  });
  return card({ title, about: "What row rules compare.", actions }, shown.length > 0 ? list : muted("There are none."));
}
