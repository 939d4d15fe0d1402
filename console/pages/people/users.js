import { ask, graphql } from "../../api/client.js";
import { link, remember, remembered } from "../../app/address.js";
import { button } from "../../ui/button.js";
import { div, h } from "../../ui/dom.js";
import { empty } from "../../ui/empty.js";
import { searchField, selectField } from "../../ui/fields.js";
import { day } from "../../ui/format.js";
import { named } from "../../ui/named.js";
import { paged } from "../../ui/paged.js";
import { party } from "../../ui/people-search.js";
import { sortedBy, table } from "../../ui/table.js";
import { choices, ROLES } from "../../ui/words.js";
import { peopleHeading } from "./heading.js";
import { invite } from "./invite.js";
import { roleBadges } from "./roles.js";
import { statusBadge } from "./status.js";

/** @import { Role, UserOrder } from "generated/graphql" */

const Users = graphql(`
  query Users(
    $domainId: ID
    $search: String
    $role: Role
    $active: Boolean
    $awaitingSuccessor: Boolean
    $orderBy: UserOrder
    $after: String
  ) {
    users(
      domainId: $domainId
      search: $search
      role: $role
      active: $active
      awaitingSuccessor: $awaitingSuccessor
      orderBy: $orderBy
      first: 20
      after: $after
    ) {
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
        createdAt
        lastSignInAt
        effectiveRoles
      }
    }
  }
`);

/** @type {Role[]} */
const FILTERED_ROLES = ["REPORT_EDITOR", "DATA_MANAGER", "USER_CREATOR", "USER_MANAGER", "IOT_ADMIN", "DOMAIN_ADMIN"];
/** @type {UserOrder[]} */
const ORDERS = ["NAME_DESC", "CREATED_AT_ASC", "CREATED_AT_DESC", "LAST_SIGN_IN_AT_ASC", "LAST_SIGN_IN_AT_DESC"];
/** @type {["active" | "deactivated" | "waiting" | undefined, string][]} */
const STATES = [
  [undefined, "Any status"],
  ["active", "Active or invited"],
  ["deactivated", "Deactivated"],
  ["waiting", "Awaiting a successor"],
];

/** @type {import("../../app/routes.js").Page} */
export function page(visit) {
  const { me, domain, query } = visit;
  const heading = peopleHeading(
    visit,
    "Users",
    button("Invite", { look: "primary", icon: "add", onClick: () => invite(visit) }),
  );
  if (!me.capabilities.managePeople)
    return [
      heading,
      div(
        "card",
        empty(
          "group",
          "You can invite and import people",
          "Seeing and changing existing accounts takes the role User manager.",
        ),
      ),
    ];

  let orderBy = remembered("order", ORDERS) ?? "NAME_ASC";
  const refresh = () => {
    remember({
      search: search.read(),
      role: role.read(),
      status: state.read(),
      order: orderBy === "NAME_ASC" ? undefined : orderBy,
    });
    return list.restart();
  };
  const sort = (/** @type {UserOrder} */ order) => ((orderBy = order), refresh());
  const search = searchField("Search by name or e-mail", query.get("search") ?? "", refresh);
  /** @type {import("../../ui/fields.js").Field<Role | undefined>} */
  const role = selectField("Role", [[undefined, "Any role"], ...choices(ROLES, FILTERED_ROLES)], {
    unlabelled: true,
    value: remembered("role", FILTERED_ROLES),
    onChange: refresh,
  });
  const state = selectField("Status", STATES, {
    unlabelled: true,
    value: remembered("status", ["active", "deactivated", "waiting"]),
    onChange: refresh,
  });
  const onDay = (/** @type {string | null | undefined} */ time) =>
    time ? h("time", { datetime: time }, day(time)) : h("span", { class: "muted" }, "Never");

  /** @type {import("../../ui/paged.js").Paged} */
  const list = paged({
    async load(after) {
      const chosen = state.read();
      const filter = chosen === "waiting" ? { awaitingSuccessor: true } : { active: chosen && chosen === "active" };
      return (
        await ask(Users, { domainId: domain?.id, search: search.read(), role: role.read(), ...filter, orderBy, after })
      ).users;
    },
    show: ({ nodes }) =>
      table("Users", nodes, [
        {
          title: "Name",
          sorting: sortedBy(orderBy, ["NAME_ASC", "NAME_DESC"], sort),
          cell: (user) =>
            named("user", h("a", { href: link(`/people/users/${user.id}`) }, user.name), party(user).detail),
        },
        { title: "Roles", kind: "minor", cell: ({ effectiveRoles }) => roleBadges(effectiveRoles) },
        { title: "Status", cell: statusBadge },
        {
          title: "Last sign-in",
          kind: "minor",
          sorting: sortedBy(orderBy, ["LAST_SIGN_IN_AT_DESC", "LAST_SIGN_IN_AT_ASC"], sort),
          cell: ({ lastSignInAt }) => onDay(lastSignInAt),
        },
        {
          title: "Added",
          kind: "minor",
          sorting: sortedBy(orderBy, ["CREATED_AT_DESC", "CREATED_AT_ASC"], sort),
          cell: ({ createdAt }) => onDay(createdAt),
        },
      ]),
    ifEmpty: () => empty("search", "Nobody matches", "Try fewer words, or another role or status."),
  });
  return [heading, div("card stack", div("filters", search, role, state), list)];
}
