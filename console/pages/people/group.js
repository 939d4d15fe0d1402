import { ask, graphql, refusal } from "../../api/client.js";
import { go, link } from "../../app/address.js";
import { button, iconButton } from "../../ui/button.js";
import { card } from "../../ui/card.js";
import { cancel, formDialog, openDialog } from "../../ui/dialog.js";
import { div, h, muted } from "../../ui/dom.js";
import { empty } from "../../ui/empty.js";
import { searchField, textField } from "../../ui/fields.js";
import { counted } from "../../ui/format.js";
import { named } from "../../ui/named.js";
import { pageHeading } from "../../ui/page-heading.js";
import { paged } from "../../ui/paged.js";
import { party, users } from "../../ui/people-search.js";
import { previewedForm } from "../../ui/previewed-form.js";
import { table } from "../../ui/table.js";
import { attributesCard } from "./attributes.js";
import { addMember, removeMember, UNMANAGEABLE_GROUP } from "./membership.js";
import { changeRolesButton, roleBadges } from "./roles.js";
import { statusBadge } from "./status.js";

const OpenGroup = graphql(`
  query OpenGroup($id: ID!) {
    node(id: $id) {
      ... on Group {
        id
        name
        roles
        manageable
        memberCount
        attributes {
          name
          values
        }
      }
    }
  }
`);

const Members = graphql(`
  query Members($id: ID!, $search: String, $after: String) {
    node(id: $id) {
      ... on Group {
        members(search: $search, first: 20, after: $after) {
          totalCount
          pageInfo {
            hasNextPage
            endCursor
          }
          nodes {
            id
            name
            email
            jobTitle
            active
            hasPassword
            lastSignInAt
          }
        }
      }
    }
  }
`);

const RenameGroup = graphql(`
  mutation RenameGroup($id: ID!, $name: String!) {
    renameGroup(input: { id: $id, name: $name }) {
      group {
        id
      }
    }
  }
`);

const DeleteGroup = graphql(`
  mutation DeleteGroup($id: ID!) {
    deleteGroup(input: { id: $id }) {
      deletedId
    }
  }
`);

/** @type {(group: { id: string, name: string, memberCount?: number | null }) => void} */
function remove({ id, name, memberCount }) {
  openDialog(`Delete ${name}?`, (dialog) => {
    const onSubmit = () => ask(DeleteGroup, { id }).then(() => go("/people/groups"));
    const consequence = `This removes the group for good, with its shares and the row rules that name it. It has ${counted(memberCount ?? 0, "member")}, whose accounts stay.`;
    return previewedForm(
      {
        submit: "Delete",
        destructive: true,
        onSubmit,
        changes: () => [{ deleteGroup: { id } }],
        otherActions: cancel(dialog),
      },
      h("p", {}, consequence),
    );
  });
}

/** @type {import("../../app/routes.js").Page} */
export async function page(visit) {
  const {
    parts: [id = ""],
    domain,
    reload,
  } = visit;
  const { node: group } = await ask(OpenGroup, { id });
  if (!("memberCount" in group)) throw refusal("NOT_FOUND", "This is not a group.");
  const whyNot = !group.manageable && UNMANAGEABLE_GROUP;

  const search = searchField("Search members", "", () => members.restart());
  /** @type {import("../../ui/paged.js").Paged} */
  const members = paged({
    async load(after) {
      const { node } = await ask(Members, { id, search: search.read(), after });
      return ("members" in node && node.members) || { nodes: [], totalCount: 0, pageInfo: { hasNextPage: false } };
    },
    show: ({ nodes }) =>
      table("Members", nodes, [
        {
          title: "Name",
          cell: (user) =>
            named("user", h("a", { href: link(`/people/users/${user.id}`) }, user.name), party(user).detail),
        },
        { title: "Status", kind: "minor", cell: statusBadge },
        {
          title: "Actions",
          kind: "actions",
          cell: (user) =>
            iconButton(`Remove ${user.name}`, "close", { onClick: () => removeMember(user, group, reload), whyNot }),
        },
      ]),
    ifEmpty: () => empty("user", search.read() ? "No member matches" : "This group has no members yet"),
  });
  const add = () =>
    addMember(
      `Add to ${group.name}`,
      ["User", users(domain?.id)],
      (userId) => ({ groupId: id, userIds: [userId] }),
      reload,
    );
  const rename = () => {
    const name = textField("Name", { name: "name", required: true, value: group.name });
    formDialog(
      "Rename the group",
      { submit: "Save", onSubmit: () => ask(RenameGroup, { id, name: name.read() }).then(reload) },
      name,
    );
  };

  const actions = [
    iconButton("Rename", "edit", { onClick: rename, whyNot }),
    iconButton("Delete", "trash", { onClick: () => remove(group), whyNot }),
  ];
  const roles = card(
    { title: "Roles", about: "Every member has them.", actions: changeRolesButton(group, visit) },
    group.roles?.length ? roleBadges(group.roles) : muted("There are none."),
  );
  return [
    pageHeading(group.name, {
      about: `Group · ${counted(group.memberCount ?? 0, "member")}`,
      back: [link("/people/groups"), "Groups"],
      actions,
    }),
    div("columns", roles, attributesCard(group, visit)),
    card({ title: "Members", actions: button("Add member", { icon: "add", onClick: add, whyNot }) }, search, members),
  ];
}
