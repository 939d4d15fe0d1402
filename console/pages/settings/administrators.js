import { ask, graphql } from "../../api/client.js";
import { link } from "../../app/address.js";
import { button } from "../../ui/button.js";
import { card } from "../../ui/card.js";
import { formDialog } from "../../ui/dialog.js";
import { h } from "../../ui/dom.js";
import { textField } from "../../ui/fields.js";
import { named } from "../../ui/named.js";
import { paged } from "../../ui/paged.js";
import { table } from "../../ui/table.js";
import { showInvitation } from "../people/invitation.js";
import { statusBadge } from "../people/status.js";

const SystemAdmins = graphql(`
  query SystemAdmins($after: String) {
    systemAdmins(first: 20, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        email
        active
        hasPassword
        lastSignInAt
      }
    }
  }
`);

const InviteSystemAdmin = graphql(`
  mutation InviteSystemAdmin($input: CreateSystemAdminInput!) {
    createSystemAdmin(input: $input) {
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

/** @type {import("../../app/routes.js").Page} */
export function page() {
  const list = paged({
    load: async (after) => (await ask(SystemAdmins, { after })).systemAdmins,
    show: ({ nodes }) =>
      table("System administrators", nodes, [
        {
          title: "Name",
          cell: ({ id, name, email }) => named("user", h("a", { href: link(`/people/users/${id}`) }, name), email),
        },
        { title: "Status", cell: statusBadge },
      ]),
    ifEmpty: () => undefined,
  });
  const invite = () => {
    const [name, email] = [
      textField("Name", { name: "name", required: true }),
      textField("E-mail", { name: "email", inputmode: "email", required: true }),
    ];
    const onSubmit = async () => {
      const { user, setPasswordToken } = (
        await ask(InviteSystemAdmin, { input: { name: name.read(), email: email.read() } })
      ).createSystemAdmin;
      await list.reload();
      return () => showInvitation(user.name, setPasswordToken);
    };
    formDialog("Invite a system administrator", { submit: "Create invitation", onSubmit }, name, email);
  };
  return card(
    {
      title: "System administrators",
      about: "They manage every domain, and can read all content.",
      actions: button("Invite", { icon: "add", onClick: invite }),
    },
    list,
  );
}
