// Everyone who can read a data set's data, also through what others have built on it.

import { ask, graphql } from "../../api/client.js";
import { badge } from "../../ui/badge.js";
import { button } from "../../ui/button.js";
import { card } from "../../ui/card.js";
import { confirmRemoval } from "../../ui/dialog.js";
import { div, h, muted } from "../../ui/dom.js";
import { empty } from "../../ui/empty.js";
import { counted } from "../../ui/format.js";
import { named } from "../../ui/named.js";
import { notice } from "../../ui/notice.js";
import { paged } from "../../ui/paged.js";
import { party } from "../../ui/people-search.js";
import { table } from "../../ui/table.js";
import { KINDS } from "../../ui/words.js";

/** @import { DataRouteKind, RowExtent, StepFragment } from "generated/graphql" */
/** @typedef {{ kind: DataRouteKind, extent: RowExtent, steps: StepFragment[] }} Route */

const Readers = graphql(`
  query Readers($dataSetId: ID!, $after: String) {
    dataReaders(dataSetId: $dataSetId, first: 15, after: $after) {
      totalCount
      publicLinkCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        user {
          id
          name
          jobTitle
          email
        }
        routeCount
        routes {
          kind
          extent
          steps {
            ...Step
          }
        }
      }
    }
  }
  fragment Step on Dependant {
    resourceId
    kind
    name
    withheld
    owner {
      name
    }
  }
`);

const Dependants = graphql(`
  query Dependants($dataSetId: ID!, $after: String) {
    dataDependants(dataSetId: $dataSetId, first: 10, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        resourceId
        kind
        name
        withheld
        owner {
          name
        }
      }
    }
  }
`);

const SetWithheld = graphql(`
  mutation SetWithheld($input: SetDataWithheldInput!) {
    setDataWithheld(input: $input) {
      dataSet {
        id
      }
    }
  }
`);

const ROUTES_AT_FIRST = 2;
/** @type {Record<DataRouteKind, string>} */
const WAYS = {
  OWNERSHIP: "Owns it",
  SHARE: "Has a share",
  ROLE: "Is an administrator",
  REPORT: "Views",
  JOIN: "Views",
  LENT_TILE: "Views",
};
/** @type {Record<RowExtent, () => HTMLElement>} */
const EXTENTS = {
  ALL: () => badge("All rows", "good"),
  SOME: () => badge("Some rows", "warning"),
  NONE: () => badge("No rows"),
};

/** @type {(step: StepFragment) => string} */
const nameOf = ({ name, kind, owner }) => name ?? `a ${KINDS[kind].toLowerCase()} of ${owner.name}’s`;

/**
 * Steps lead from the data set to the reader, and are told the other way round.
 * @type {(step: StepFragment, index: number) => string}
 */
const stepText = (step, index) =>
  nameOf(step) + (index === 0 ? "" : step.kind === "DASHBOARD" ? ", with a tile from" : ", built on");

/** @type {(routes: Route[]) => HTMLElement} */
function routeList(routes) {
  const line = (/** @type {Route} */ { kind, extent, steps }) =>
    h("li", {}, EXTENTS[extent](), h("span", {}, `${WAYS[kind]} ${steps.map(stepText).reverse().join(" ")}`));
  return h("ul", { class: "routes" }, routes.map(line));
}

/** @type {(reader: { routes: Route[], routeCount: number }) => import("../../ui/dom.js").Child} */
function routesOf({ routes, routeCount }) {
  const unlisted = routeCount > routes.length && muted(`And ${counted(routeCount - routes.length, "more route")}.`);
  const more =
    routeCount > ROUTES_AT_FIRST &&
    h(
      "details",
      {},
      h("summary", {}, counted(routeCount - ROUTES_AT_FIRST, "more route")),
      routeList(routes.slice(ROUTES_AT_FIRST)),
      unlisted,
    );
  return [routeList(routes.slice(0, ROUTES_AT_FIRST)), more];
}

/** @type {import("./index.js").Tab} */
export function tab({ id: dataSetId, owner, myAccess }) {
  const readers = paged({
    load: async (after) => (await ask(Readers, { dataSetId, after })).dataReaders,
    show: ({ nodes, publicLinkCount }) => [
      publicLinkCount > 0 &&
        notice("warning", `Anyone can read some of it through ${counted(publicLinkCount, "public link")}.`),
      table("Readers", nodes, [
        { title: "Reader", cell: ({ user }) => named("user", user.name, party(user).detail) },
        { title: "Routes", kind: "sentence", cell: routesOf },
      ]),
    ],
    ifEmpty: () => empty("user", "Nobody can read it"),
  });

  /** @type {(step: StepFragment) => HTMLElement} */
  function stopper(step) {
    const set = (/** @type {boolean} */ withheld) =>
      ask(SetWithheld, { input: { dataSetId, dependantId: step.resourceId, withheld } }).then(() =>
        Promise.all([dependants.reload(), readers.reload()]),
      );
    const stop = () =>
      confirmRemoval(
        `Stop ${nameOf(step)}?`,
        "Stop",
        () => set(true),
        "It shows no data to anyone until you release it, and nor does anything that is built on it. Its shares stay.",
      );
    const whyNot = myAccess.level !== "OWNER" && `Only the data set’s owner, ${owner.name}, can do this.`;
    return button(step.withheld ? "Release" : "Stop", {
      onClick: step.withheld ? () => set(false) : stop,
      whyNot,
      attributes: { "data-key": step.resourceId },
    });
  }

  /** @type {import("../../ui/paged.js").Paged} */
  const dependants = paged({
    load: async (after) => (await ask(Dependants, { dataSetId, after })).dataDependants,
    show: ({ nodes }) =>
      table("Built on it", nodes, [
        {
          title: "Report or join",
          cell: (step) =>
            named(
              step.kind,
              [
                step.name ?? `A ${KINDS[step.kind].toLowerCase()} that is not shared with you`,
                " ",
                step.withheld && badge("Stopped", "bad"),
              ],
              step.owner.name,
            ),
        },
        { title: "Actions", kind: "actions", cell: stopper },
      ]),
    ifEmpty: () => muted("Nothing is built on it."),
  });
  return [
    card(
      { title: "Readers", about: "Everyone with a route to this data, and the rows that each route gives." },
      div("reasons", readers),
    ),
    card(
      { title: "Built on it", about: "Whoever has a share can show this data to others through a report or a join." },
      dependants,
    ),
  ];
}
