import { ask, graphql } from "../../api/client.js";
import { onMyAccessChanged } from "../../api/my-access.js";
import { link, remember, remembered } from "../../app/address.js";
import { accessBadge, badge } from "../../ui/badge.js";
import { button } from "../../ui/button.js";
import { div, h, muted } from "../../ui/dom.js";
import { empty } from "../../ui/empty.js";
import { searchField, selectField } from "../../ui/fields.js";
import { fileDrop } from "../../ui/file-drop.js";
import { day, inLocalTime } from "../../ui/format.js";
import { named } from "../../ui/named.js";
import { pageHeading } from "../../ui/page-heading.js";
import { paged } from "../../ui/paged.js";
import { sortedBy, table } from "../../ui/table.js";
import { KINDS } from "../../ui/words.js";
import { importData } from "./import-data.js";
import { newDataSet } from "./import-target.js";
import { newDashboard } from "./new-dashboard.js";
import { newReport } from "./new-report.js";

/** @import { ListedFragment, ResourceKind, ResourceOrder } from "generated/graphql" */

const Library = graphql(`
  query Library(
    $whole: Boolean!
    $domainId: ID
    $search: String
    $kind: ResourceKind
    $ownership: Ownership
    $orderBy: ResourceOrder
    $after: String
  ) {
    resources(
      domainId: $domainId
      search: $search
      kind: $kind
      ownership: $ownership
      orderBy: $orderBy
      first: 20
      after: $after
    ) @skip(if: $whole) {
      ...Listed
    }
    inventory(domainId: $domainId, search: $search, kind: $kind, orderBy: $orderBy, first: 20, after: $after)
      @include(if: $whole) {
      ...Listed
    }
  }
  fragment Listed on ResourceConnection {
    totalCount
    pageInfo {
      hasNextPage
      endCursor
    }
    nodes {
      id
      kind
      name
      updatedAt
      owner {
        name
      }
      myAccess {
        level
        controls
        explanation
      }
      ... on Report {
        dataStop
      }
      ... on DataSet {
        dataStop
      }
    }
  }
`);

/** @type {[ResourceKind | undefined, string][]} */
const KIND_CHOICES = [
  [undefined, "All kinds"],
  ["DASHBOARD", "Dashboards"],
  ["REPORT", "Reports"],
  ["DATA_SET", "Data sets"],
];
/** @type {["OWNED" | "SHARED" | "ALL" | undefined, string][]} */
const SCOPE_CHOICES = [
  [undefined, "All that I can view"],
  ["OWNED", "Owned by me"],
  ["SHARED", "Shared with me"],
  ["ALL", "All in the domain"],
];

/** @type {(me: import("../../app/me.js").Me) => import("../../ui/dom.js").Child} */
function firstStep({ id, capabilities }) {
  if (capabilities.createDataSets) return "Drop a file above to make your first data set.";
  if (capabilities.administerInstallation)
    return [
      "Content is made by the people of a domain. ",
      h("a", { href: link("/settings", null) }, "Make or open a domain"),
      ".",
    ];
  if (!capabilities.assignRoles) return "What others share with you will be here.";
  return [
    "Making content takes the roles Data manager and Report editor. ",
    h("a", { href: link(`/people/users/${id}`) }, "Give them to yourself"),
    ", or invite someone under People.",
  ];
}

/** @type {import("../../app/routes.js").Page} */
export function page({ me, domain, query, signal }) {
  const { createDataSets, createReports, createDashboards, administerDomain } = me.capabilities;
  let orderBy =
    remembered("order", /** @type {ResourceOrder[]} */ (["NAME_DESC", "UPDATED_AT_ASC", "UPDATED_AT_DESC"])) ??
    "NAME_ASC";

  const refresh = () => {
    remember({
      search: search.read(),
      kind: kind.read(),
      show: scope.read(),
      order: orderBy === "NAME_ASC" ? undefined : orderBy,
    });
    return list.restart();
  };
  const sort = (/** @type {ResourceOrder} */ order) => ((orderBy = order), refresh());
  const search = searchField("Search the library", query.get("search") ?? "", refresh);
  const kind = selectField("Kind", KIND_CHOICES, {
    unlabelled: true,
    value: remembered("kind", ["DASHBOARD", "REPORT", "DATA_SET"]),
    onChange: refresh,
  });
  const scopes = SCOPE_CHOICES.filter(([value]) => value !== "ALL" || administerDomain);
  const scope = selectField("Show", scopes, {
    unlabelled: true,
    value: remembered("show", ["OWNED", "SHARED", "ALL"]),
    onChange: refresh,
  });

  /** @type {(after?: string | null) => Promise<ListedFragment>} */
  async function load(after) {
    const shown = scope.read();
    const which = shown === "ALL" ? { whole: true } : { whole: false, ownership: shown };
    const answer = await ask(Library, {
      ...which,
      domainId: domain?.id,
      search: search.read(),
      kind: kind.read(),
      orderBy,
      after,
    });
    return which.whole ? answer.inventory : answer.resources;
  }

  /** @type {import("../../ui/paged.js").Paged} */
  const list = paged({
    load,
    show: ({ nodes }) =>
      table("Library", nodes, [
        {
          title: "Name",
          sorting: sortedBy(orderBy, ["NAME_ASC", "NAME_DESC"], sort),
          cell: ({ id, kind, name, owner, ...rest }) =>
            named(
              kind,
              [
                h("a", { href: link(`/library/${id}`) }, name),
                " ",
                "dataStop" in rest && Boolean(rest.dataStop) && badge("Stopped", "warning"),
              ],
              `${KINDS[kind]} · ${owner.name}`,
            ),
        },
        {
          title: "My access",
          cell: ({ id, myAccess }) =>
            h("a", { href: link(`/library/${id}/access`), class: "plain" }, accessBadge(myAccess)),
        },
        { title: "Why", kind: "sentence", cell: ({ myAccess }) => muted(inLocalTime(myAccess.explanation)) },
        {
          title: "Changed",
          kind: "minor",
          sorting: sortedBy(orderBy, ["UPDATED_AT_DESC", "UPDATED_AT_ASC"], sort),
          cell: ({ updatedAt }) => h("time", { datetime: updatedAt }, day(updatedAt)),
        },
      ]),
    ifEmpty: () =>
      search.read() || kind.read() || scope.read()
        ? empty("search", "Nothing matches", "Try fewer words, or another kind.")
        : empty("library", "Your library is empty", firstStep(me)),
  });
  onMyAccessChanged(signal, list.reload);

  const actions = [
    createDashboards && button("New dashboard", { onClick: newDashboard }),
    createReports && button("New report", { look: "primary", icon: "add", onClick: () => newReport() }),
  ];
  return [
    pageHeading("Library", { about: "What you can see, and why.", actions }),
    createDataSets && fileDrop("New data set.", (file) => importData(file, newDataSet(file))),
    div("card stack reasons", div("filters", search, kind, me.domain && scope), list),
  ];
}
