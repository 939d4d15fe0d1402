import { ask, graphql } from "../../api/client.js";
import { go } from "../../app/address.js";
import { formDialog } from "../../ui/dialog.js";
import { textField } from "../../ui/fields.js";

const CreateDashboard = graphql(`
  mutation CreateDashboard($name: String!) {
    createDashboard(input: { name: $name }) {
      dashboard {
        id
      }
    }
  }
`);

/** @type {() => void} */
export function newDashboard() {
  const name = textField("Name", {
    name: "name",
    required: true,
    hint: "You then add views to it from their reports.",
  });
  const onSubmit = async () =>
    go(`/library/${(await ask(CreateDashboard, { name: name.read() })).createDashboard.dashboard.id}`);
  formDialog("New dashboard", { submit: "Create dashboard", onSubmit }, name);
}
