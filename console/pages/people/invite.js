import { ask, graphql } from "../../api/client.js";
import { formDialog } from "../../ui/dialog.js";
import { div } from "../../ui/dom.js";
import { textField } from "../../ui/fields.js";
import { listField } from "../../ui/list-field.js";
import { groups } from "../../ui/people-search.js";
import { picker } from "../../ui/picker.js";
import { showInvitation } from "./invitation.js";
import { rolesField } from "./roles.js";

const Invite = graphql(`
  mutation Invite($input: CreateUserInput!) {
    createUser(input: $input) {
      user {
        name
      }
      setPasswordToken {
        token
        expiresAt
      }
    }
  }
`);

/** @type {(visit: import("../../app/routes.js").Visit) => void} */
export function invite({ me, domain, reload }) {
  const name = textField("Name", { name: "name", required: true });
  const email = textField("E-mail", { name: "email", inputmode: "email", autocapitalize: "none", required: true });
  const jobTitle = textField("Job title", { name: "jobTitle" });
  const roles = rolesField([], me.capabilities.assignRoles);
  const memberships = listField("Groups", "group", [], () =>
    picker("Group", groups(domain?.id), { unlabelled: true, required: true }),
  );

  const onSubmit = async () => {
    const groupIds = memberships.read().flatMap((group) => group?.id ?? []);
    const input = {
      domainId: domain?.id,
      name: name.read(),
      email: email.read(),
      jobTitle: jobTitle.read() || null,
      roles: roles.read(),
      groupIds,
    };
    const { user, setPasswordToken } = (await ask(Invite, { input })).createUser;
    await reload();
    return () => showInvitation(user.name, setPasswordToken);
  };
  formDialog(
    "Invite someone",
    { submit: "Create invitation", onSubmit, wide: true },
    div("fields", name, email, jobTitle),
    roles,
    me.capabilities.managePeople && memberships,
  );
}
