import { ask, graphql } from "../../api/client.js";
import { cancel, openDialog } from "../../ui/dialog.js";
import { h } from "../../ui/dom.js";
import { picker } from "../../ui/picker.js";
import { previewedForm } from "../../ui/previewed-form.js";
import { showRemovedPasswords } from "./removed-passwords.js";

/** @import { GroupMembersInput } from "generated/graphql" */
/** @typedef {{ id: string, name: string }} Named */

const AddMembers = graphql(`
  mutation AddMembers($input: GroupMembersInput!) {
    addGroupMembers(input: $input) {
      passwordsRemoved
    }
  }
`);

const RemoveMembers = graphql(`
  mutation RemoveMembers($input: GroupMembersInput!) {
    removeGroupMembers(input: $input) {
      group {
        id
      }
    }
  }
`);

export const UNMANAGEABLE_GROUP = "Only an administrator can manage a group that carries roles.";

/**
 * One side of the membership is known, and the other is picked.
 * @param {string} title
 * @param {[label: string, search: import("../../ui/people-search.js").PartySearch]} other
 * @param {(pickedId: string) => GroupMembersInput} membership
 * @param {() => unknown} reload
 * @returns {void}
 */
export function addMember(title, [label, search], membership, reload) {
  openDialog(title, (dialog) => {
    const picked = picker(label, search, { required: true, onChange: () => content.preview() });
    const input = () => membership(picked.read()?.id ?? "");
    const changes = () => (picked.read() ? [{ addGroupMembers: input() }] : []);
    const onSubmit = async () => {
      const { passwordsRemoved } = (await ask(AddMembers, { input: input() })).addGroupMembers;
      await reload();
      dialog.close();
      showRemovedPasswords(passwordsRemoved);
    };
    /** @type {ReturnType<typeof previewedForm>} */
    const content = previewedForm(
      { submit: "Add", onSubmit, changes, otherActions: cancel(dialog) },
      picked,
      h("p", {}, "A member gets the group’s roles, shares and attributes."),
    );
    return content;
  });
}

/** @type {(user: Named, group: Named, reload: () => unknown) => void} */
export function removeMember(user, group, reload) {
  const input = { groupId: group.id, userIds: [user.id] };
  openDialog(`Remove ${user.name} from ${group.name}?`, (dialog) => {
    const onSubmit = () => ask(RemoveMembers, { input }).then(reload).then(dialog.close);
    const options = {
      submit: "Remove",
      destructive: true,
      onSubmit,
      changes: () => [{ removeGroupMembers: input }],
      otherActions: cancel(dialog),
    };
    return previewedForm(options, h("p", {}, "They lose the group’s roles, shares and attributes."));
  });
}
