import { ask, graphql } from "../../api/client.js";
import { button } from "../../ui/button.js";
import { card } from "../../ui/card.js";
import { formDialog } from "../../ui/dialog.js";
import { h, muted } from "../../ui/dom.js";
import { textField } from "../../ui/fields.js";

const SetAttributeOpen = graphql(`
  mutation SetAttributeOpen($input: SetAttributeOpenInput!) {
    setAttributeOpen(input: $input) {
      domain {
        id
      }
    }
  }
`);

/** @type {(domainId: string, names: string[], reload: () => unknown) => HTMLElement} */
export function openAttributesCard(domainId, names, reload) {
  /** @type {(name: string, open: boolean) => Promise<unknown>} */
  const set = (name, open) => ask(SetAttributeOpen, { input: { domainId, name, open } }).then(reload);
  const openOne = () => {
    const name = textField("Name of the attribute", {
      name: "name",
      required: true,
      hint: "Letter case counts. Any owner of a data set can then learn anyone’s values of it.",
    });
    formDialog("Open an attribute", { submit: "Open", onSubmit: () => set(name.read(), true) }, name);
  };
  const line = (/** @type {string} */ name) =>
    h(
      "li",
      {},
      name,
      button("Close", { onClick: () => set(name, false), attributes: { "aria-label": `Close ${name}` } }),
    );
  return card(
    {
      title: "Open attributes",
      about:
        "The owners of data sets can learn people’s values of these attributes, by trying row rules as a user. Rules work on closed attributes too.",
      actions: button("Open an attribute", { icon: "add", onClick: openOne }),
    },
    names.length > 0 ? h("ul", { class: "lines-of" }, names.map(line)) : muted("All attributes are closed."),
  );
}
