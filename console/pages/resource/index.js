// A data set, a report or a dashboard: its heading, and the tab that the address names.

import "../../elements.js";

import { ask, graphql, refusal } from "../../api/client.js";
import { loadAndWatch } from "../../api/my-access.js";
import { link } from "../../app/address.js";
import { accessBadge } from "../../ui/badge.js";
import { custom, div } from "../../ui/dom.js";
import { empty } from "../../ui/empty.js";
import { pageHeading } from "../../ui/page-heading.js";
import { tabs } from "../../ui/tabs.js";
import { KINDS } from "../../ui/words.js";
import { giftNotice } from "./acceptance.js";
import { resourceActions } from "./actions.js";

/** @import { Child } from "../../ui/dom.js" */
/** @import { Visit } from "../../app/routes.js" */

const OpenResource = graphql(`
  query OpenResource($id: ID!) {
    node(id: $id) {
      ... on Resource {
        id
        kind
        name
        description
        owner {
          name
          domain {
            id
          }
        }
        myAccess {
          level
          controls
          actions
          explanation
        }
        shares(first: 0) {
          totalCount
        }
      }
      ... on DataSet {
        awaitsAcceptance
        dataStop
        rowCount
        join {
          kind
        }
      }
      ... on Report {
        awaitsAcceptance
        dataStop
        published
      }
      ... on Dashboard {
        published
      }
    }
  }
`);

/** @typedef {Extract<import("../../api/client.js").Answer<typeof OpenResource>["node"], { kind: unknown }>} Resource */
/** @typedef {(resource: Resource, visit: Visit) => Child | Promise<Child>} Tab */

/** Only those who may ask about other people's access are shown its shares. */
const isOverseen = (/** @type {Resource} */ { shares }) => Boolean(shares);

/** @type {Record<Resource["kind"], () => Promise<{ tab: Tab }>>} */
const CONTENTS = {
  DATA_SET: () => import("./data-set.js"),
  REPORT: () => import("./report.js"),
  DASHBOARD: () => import("./dashboard.js"),
};

/** @type {Tab} */
const closed = () =>
  div(
    "card",
    empty(
      "lock",
      "It is not shared with you",
      "As an administrator you see who has access, and can transfer or delete it.",
    ),
  );

/** @type {{ path?: string, label: string, isFor: (resource: Resource) => boolean, load: (resource: Resource) => Promise<{ tab: Tab }> }[]} */
const TABS = [
  {
    label: "Content",
    isFor: () => true,
    load: async ({ kind, myAccess }) => (myAccess.actions.includes("VIEW") ? CONTENTS[kind]() : { tab: closed }),
  },
  { path: "share", label: "Share", isFor: isOverseen, load: () => import("./share.js") },
  {
    path: "access",
    label: "Access",
    isFor: () => true,
    load: async () => ({ tab: ({ id }) => div("card", custom("bailiwick-access", { resource: id })) }),
  },
  {
    path: "rules",
    label: "Row rules",
    isFor: (resource) => isOverseen(resource) && resource.kind === "DATA_SET",
    load: () => import("./row-rules.js"),
  },
  {
    path: "readers",
    label: "Readers",
    isFor: (resource) => isOverseen(resource) && resource.kind === "DATA_SET",
    load: () => import("./readers.js"),
  },
  { path: "history", label: "History", isFor: isOverseen, load: () => import("./history.js") },
];

/** @type {(id: string) => Promise<Resource>} */
async function load(id) {
  const { node } = await ask(OpenResource, { id });
  if (!("kind" in node)) throw refusal("NOT_FOUND", "This is not a data set, a report or a dashboard.");
  return node;
}

/** @type {import("../../app/routes.js").Page} */
export async function page(visit) {
  const [id = "", path] = visit.parts;
  const resource = await loadAndWatch(
    visit,
    () => load(id),
    (resource) => [resource.myAccess, "dataStop" in resource && [resource.dataStop, resource.awaitsAcceptance]],
  );
  const offered = TABS.filter(({ isFor }) => isFor(resource));
  const current = offered.find((tab) => tab.path === path);
  const notTheirs = () =>
    div(
      "card",
      empty(
        "lock",
        "This part is not available",
        `It is for the owner, ${resource.owner.name}, and for administrators.`,
      ),
    );
  const { tab } = current ? await current.load(resource) : { tab: notTheirs };
  const about = [`${KINDS[resource.kind]} · ${resource.owner.name} `, accessBadge(resource.myAccess)];
  return [
    pageHeading(resource.name, {
      about,
      back: [link("/library"), "Library"],
      actions: resourceActions(resource, visit),
    }),
    resource.description && div("prose", resource.description),
    giftNotice(resource, visit.reload),
    tabs(
      offered.map((item) => ({
        href: link(`/library/${id}${item.path ? `/${item.path}` : ""}`),
        label: item.label,
        isCurrent: item === current,
      })),
    ),
    await tab(resource, visit),
  ];
}
