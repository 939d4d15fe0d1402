// What can be done to a resource as a whole.

import { ask, graphql } from "../../api/client.js";
import { go } from "../../app/address.js";
import { button, iconButton } from "../../ui/button.js";
import { cancel, formDialog, openDialog } from "../../ui/dialog.js";
import { muted } from "../../ui/dom.js";
import { proseField, textField } from "../../ui/fields.js";
import { usersFor } from "../../ui/people-search.js";
import { picker } from "../../ui/picker.js";
import { previewedForm } from "../../ui/previewed-form.js";
import { saveFile } from "../../ui/save-file.js";
import { toast } from "../../ui/toast.js";
import { KINDS } from "../../ui/words.js";
import { confirmDeletion } from "./deletion.js";

/** @import { Visit } from "../../app/routes.js" */
/** @import { Resource } from "./index.js" */

const DescribeResource = graphql(`
  mutation DescribeResource($input: UpdateResourceInput!) {
    updateResource(input: $input) {
      resource {
        id
      }
    }
  }
`);

const Transfer = graphql(`
  mutation Transfer($input: TransferOwnershipInput!) {
    transferOwnership(input: $input) {
      resource {
        id
      }
    }
  }
`);

const ExportReport = graphql(`
  query ExportReport($resourceId: ID!, $reportFilters: [ReportFilterInput!]) {
    exportReport(resourceId: $resourceId, reportFilters: $reportFilters) {
      filename
      content
    }
  }
`);

/** @type {(resource: Resource, reportFilters: () => import("generated/graphql").ReportFilterInput[] | undefined) => HTMLElement} */
export function exportButton({ id, kind }, reportFilters) {
  const onClick = async () => {
    const { filename, content } = (await ask(ExportReport, { resourceId: id, reportFilters: reportFilters() }))
      .exportReport;
    saveFile(filename, content);
  };
  return button(`Export ${KINDS[kind].toLowerCase()}`, { icon: "download", onClick });
}

/** @type {(resource: Resource, visit: Visit) => void} */
function describe({ id, name, description }, { reload }) {
  const [newName, text] = [
    textField("Name", { name: "name", required: true, value: name }),
    proseField("Description", description ?? "", { name: "description" }),
  ];
  const onSubmit = () =>
    ask(DescribeResource, { input: { id, name: newName.read(), description: text.read() || null } }).then(reload);
  formDialog("Name and description", { submit: "Save", onSubmit }, newName, text);
}

/** @type {(resource: Resource, visit: Visit) => void} */
function transfer(resource, { me, reload }) {
  const isBuiltOnData = resource.kind === "REPORT" || ("join" in resource && Boolean(resource.join));
  const isGift = isBuiltOnData && !me.capabilities.administerDomain;
  openDialog(`Transfer ${resource.name}`, (dialog) => {
    const owner = picker("New owner", usersFor(resource), { required: true, onChange: () => content.preview() });
    const inputs = () =>
      [owner.read()].flatMap((user) => (user ? [{ resourceId: resource.id, newOwnerId: user.id }] : []));
    const onSubmit = async () => {
      const [input] = inputs();
      if (!input) return;
      const { transferOwnership } = await ask(Transfer, { input });
      dialog.close();
      if (transferOwnership.resource) await reload();
      else go("/library");
      toast(`${resource.name} now belongs to ${owner.read()?.name}.`);
    };
    const changes = () => inputs().map((transferOwnership) => ({ transferOwnership }));
    const consequences = muted(
      "The owner so far keeps only what shares give them, and a public link is withdrawn. Data stops if the new owner cannot use the data sets behind it.",
    );
    /** @type {ReturnType<typeof previewedForm>} */
    const content = previewedForm(
      { submit: "Transfer", onSubmit, changes, ofOneResource: true, otherActions: cancel(dialog) },
      owner,
      consequences,
      isGift &&
        muted("Until the new owner accepts it, its data may also depend on your own access to those data sets."),
    );
    return content;
  });
}

/** @type {(resource: Resource, visit: Visit) => import("../../ui/dom.js").Child} */
export function resourceActions(resource, visit) {
  const { actions } = resource.myAccess;
  return [
    actions.includes("EDIT") && iconButton("Rename", "edit", { onClick: () => describe(resource, visit) }),
    actions.includes("TRANSFER_OWNERSHIP") &&
      iconButton("Transfer", "transfer", { onClick: () => transfer(resource, visit) }),
    actions.includes("DELETE") && iconButton("Delete", "trash", { onClick: () => confirmDeletion(resource) }),
    button("Share", {
      look: "primary",
      icon: "group",
      onClick: () => go(`/library/${resource.id}/share`),
      whyNot: !actions.includes("SHARE") && `Only its owner, ${resource.owner.name}, can share this.`,
    }),
  ];
}
