import { ask, graphql } from "../../api/client.js";
import { go, link, remember, remembered } from "../../app/address.js";
import { button } from "../../ui/button.js";
import { formDialog } from "../../ui/dialog.js";
import { div, h } from "../../ui/dom.js";
import { empty } from "../../ui/empty.js";
import { searchField, textField } from "../../ui/fields.js";
import { number } from "../../ui/format.js";
import { named } from "../../ui/named.js";
import { paged } from "../../ui/paged.js";
import { sortedBy, table } from "../../ui/table.js";
import { attributesCard } from "./attributes.js";
import { peopleHeading } from "./heading.js";
import { roleBadges, rolesField } from "./roles.js";

/** @import { GroupOrder } from "generated/graphql" */

const Groups = graphql(`
  query Groups($domainId: ID, $search: String, $orderBy: GroupOrder, $after: String) {
    groups(domainId: $domainId, search: $search, orderBy: $orderBy, first: 20, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        roles
        memberCount
      }
    }
  }
`);

const Everyone = graphql(`
  query Everyone($domainId: ID) {
    domain(domainId: $domainId) {
      everyone {
        id
        name
        attributes {
          name
          values
        }
      }
    }
  }
`);

const CreateGroup = graphql(`
  mutation CreateGroup($input: CreateGroupInput!) {
    createGroup(input: $input) {
      group {
        id
      }
    }
  }
`);

/** @type {(visit: import("../../app/routes.js").Visit) => void} */
function newGroup({ me, domain }) {
  const [name, roles] = [textField("Name", { name: "name", required: true }), rolesField([], true)];
  const onSubmit = async () =>
    go(
      `/people/groups/${(await ask(CreateGroup, { input: { domainId: domain?.id, name: name.read(), roles: roles.read() } })).createGroup.group.id}`,
    );
  formDialog("New group", { submit: "Create group", onSubmit }, name, me.capabilities.assignRoles && roles);
}

/** @type {import("../../app/routes.js").Page} */
export async function page(visit) {
  const domainId = visit.domain?.id;
  const { everyone } = (await ask(Everyone, { domainId })).domain;
  /** @type {GroupOrder} */
  let orderBy = remembered("order", ["NAME_DESC"]) ?? "NAME_ASC";
  const refresh = () => {
    remember({ search: search.read(), order: orderBy === "NAME_ASC" ? undefined : orderBy });
    return list.restart();
  };
  const sort = (/** @type {GroupOrder} */ order) => ((orderBy = order), refresh());
  const search = searchField("Search groups", visit.query.get("search") ?? "", refresh);

  /** @type {import("../../ui/paged.js").Paged} */
  const list = paged({
    load: async (after) => (await ask(Groups, { domainId, search: search.read(), orderBy, after })).groups,
    show: ({ nodes }) =>
      table("Groups", nodes, [
        {
          title: "Name",
          sorting: sortedBy(orderBy, ["NAME_ASC", "NAME_DESC"], sort),
          cell: ({ id, name }) => named("group", h("a", { href: link(`/people/groups/${id}`) }, name)),
        },
        { title: "Roles", cell: ({ roles }) => roleBadges(roles) },
        { title: "Members", kind: "number", cell: ({ memberCount }) => number(memberCount ?? 0) },
      ]),
    ifEmpty: () =>
      search.read()
        ? empty("search", "No group matches")
        : empty("group", "There are no groups yet", "A group gives all of its members the same roles and shares."),
  });
  return [
    peopleHeading(
      visit,
      "Groups",
      button("New group", { look: "primary", icon: "add", onClick: () => newGroup(visit) }),
    ),
    div("card stack", div("filters", search), list),
    everyone && attributesCard(everyone, visit, "Attributes of everyone"),
  ];
}
