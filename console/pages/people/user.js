import { ask, graphql, refusal } from "../../api/client.js";
import { link } from "../../app/address.js";
import { accessBadge } from "../../ui/badge.js";
import { button, iconButton } from "../../ui/button.js";
import { card } from "../../ui/card.js";
import { confirmRemoval } from "../../ui/dialog.js";
import { div, h, muted } from "../../ui/dom.js";
import { inLocalTime } from "../../ui/format.js";
import { named } from "../../ui/named.js";
import { pageHeading } from "../../ui/page-heading.js";
import { paged } from "../../ui/paged.js";
import { groups } from "../../ui/people-search.js";
import { table } from "../../ui/table.js";
import { attributesCard } from "./attributes.js";
import { handOver, offboard } from "./leaving.js";
import { addMember, removeMember, UNMANAGEABLE_GROUP } from "./membership.js";
import { profileCard } from "./profile.js";
import { roleSources } from "./role-sources.js";
import { changeRolesButton } from "./roles.js";
import { signInHelp } from "./sign-in-help.js";
import { statusBadge } from "./status.js";

/** @import { Visit } from "../../app/routes.js" */

const OpenUser = graphql(`
  query OpenUser($id: ID!) {
    node(id: $id) {
      ... on User {
        id
        name
        email
        jobTitle
        phone
        language
        timeZone
        externalId
        lastSignInAt
        active
        manageable
        hasPassword
        emailConfirmed
        roles
        domain {
          id
        }
        roleSources {
          role
          includedIn
          group {
            name
          }
        }
        attributes {
          name
          values
        }
        effectiveAttributes {
          name
          values
        }
        groups(first: 500) {
          nodes {
            id
            name
            manageable
          }
        }
      }
    }
  }
`);

const UserAccess = graphql(`
  query UserAccess($userId: ID!, $after: String) {
    userAccess(userId: $userId, first: 10, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        resource {
          id
          kind
          name
        }
        access {
          level
          controls
          explanation
        }
      }
    }
  }
`);

const SetActive = graphql(`
  mutation SetActive($userId: ID!, $active: Boolean!) {
    setUserActive(input: { userId: $userId, active: $active }) {
      user {
        id
      }
    }
  }
`);

/** @typedef {Extract<import("../../api/client.js").Answer<typeof OpenUser>["node"], { manageable: unknown }>} User */

/** @type {(user: User, visit: Visit) => HTMLElement} */
function groupsCard(user, { domain, reload }) {
  const lines = (user.groups?.nodes ?? []).map((group) => {
    const leave = iconButton(`Remove from ${group.name}`, "close", {
      onClick: () => removeMember(user, group, reload),
      whyNot: !group.manageable && UNMANAGEABLE_GROUP,
    });
    return h("li", {}, named("group", h("a", { href: link(`/people/groups/${group.id}`) }, group.name)), leave);
  });
  const add = () =>
    addMember(
      `Add ${user.name} to a group`,
      ["Group", groups(domain?.id)],
      (groupId) => ({ groupId, userIds: [user.id] }),
      reload,
    );
  return card(
    { title: "Groups", actions: button("Add to a group", { onClick: add }) },
    lines.length > 0 ? h("ul", { class: "lines-of" }, lines) : muted("They are in none."),
  );
}

/** @type {(user: User) => HTMLElement} */
function accessCard({ id }) {
  const list = paged({
    load: async (after) => (await ask(UserAccess, { userId: id, after })).userAccess,
    show: ({ nodes }) =>
      table("What they can view", nodes, [
        {
          title: "Name",
          cell: ({ resource }) =>
            named(resource.kind, h("a", { href: link(`/library/${resource.id}/access`) }, resource.name)),
        },
        { title: "Access", cell: ({ access }) => accessBadge(access) },
        { title: "Why", kind: "sentence", cell: ({ access }) => muted(inLocalTime(access.explanation)) },
      ]),
    ifEmpty: () => muted("They can view nothing."),
  });
  return card({ title: "What they can view" }, div("reasons", list));
}

/** @type {import("../../app/routes.js").Page} */
export async function page(visit) {
  const {
    me,
    parts: [id = ""],
    reload,
  } = visit;
  const { node: user } = await ask(OpenUser, { id });
  if (!("manageable" in user)) throw refusal("NOT_FOUND", "This is not a user.");
  const whyNot =
    !user.manageable && "Only an administrator can manage an account with roles beyond Report editor and Data manager.";

  const setActive = (/** @type {boolean} */ active) => ask(SetActive, { userId: id, active }).then(reload);
  const consequence =
    "Their sessions, API tokens and invitation end at once, and they have no access until you reactivate them. What they own keeps working for others.";
  const deactivate = () =>
    confirmRemoval(`Deactivate ${user.name}?`, "Deactivate", () => setActive(false), consequence);
  const actions = [
    button(user.active ? "Deactivate" : "Reactivate", {
      onClick: user.active ? deactivate : () => setActive(true),
      whyNot,
      attributes: { "data-key": "active" },
    }),
    user.domain && button("Hand over", { onClick: () => handOver(user, visit), whyNot }),
    button("Offboard", { onClick: () => offboard(user, visit), whyNot }),
  ];
  const roles = card(
    { title: "Roles", actions: user.domain && changeRolesButton(user, visit) },
    roleSources(user.roleSources ?? []),
  );
  return [
    pageHeading(user.name, {
      about: statusBadge(user),
      back: user.domain ? [link("/people"), "People"] : [link("/settings/administrators"), "Administrators"],
      actions,
    }),
    div(
      "columns",
      profileCard(user, visit, id !== me.id && whyNot),
      roles,
      user.domain && [groupsCard(user, visit), attributesCard(user, visit)],
    ),
    signInHelp(user, whyNot, reload),
    user.domain && me.capabilities.administerDomain && accessCard(user),
  ];
}
