// <bailiwick-share resource="…">: who a resource is shared with. It says "bailiwick-shared" after saving.

import { allPages, ask, graphql, refusal } from "../../api/client.js";
import { accessBadge } from "../../ui/badge.js";
import { h } from "../../ui/dom.js";
import { day } from "../../ui/format.js";
import { named } from "../../ui/named.js";
import { notice } from "../../ui/notice.js";
import { party } from "../../ui/people-search.js";
import { defineElement } from "../define.js";
import { Draft } from "./draft.js";
import { shareEditor } from "./editor.js";

/** @import { Share } from "./draft.js" */

const Shareable = graphql(`
  query Shareable($id: ID!, $after: String) {
    node(id: $id) {
      ... on Resource {
        id
        kind
        owner {
          name
        }
        myAccess {
          actions
        }
        shares(first: 200, after: $after) {
          nodes {
            level
            controls
            expiresAt
            grantee {
              __typename
              ... on User {
                id
                name
                jobTitle
                email
              }
              ... on Group {
                id
                name
                isEveryone
              }
            }
          }
          pageInfo {
            hasNextPage
            endCursor
          }
        }
      }
    }
  }
`);

/** @typedef {Extract<import("../../api/client.js").Answer<typeof Shareable>["node"], { kind: unknown }>} Resource */

/** @type {(id: string, after?: string | null) => Promise<Resource>} */
async function load(id, after) {
  const { node } = await ask(Shareable, { id, after });
  if (!("kind" in node)) throw refusal("NOT_FOUND", "This is not a data set, a report or a dashboard.");
  return node;
}

/** @type {(resource: Resource) => Promise<Share[]>} */
async function sharesOf(resource) {
  const none = { nodes: [], pageInfo: { hasNextPage: false } };
  const shares = await allPages(async (after) => (after ? await load(resource.id, after) : resource).shares ?? none);
  return shares.map(({ grantee, level, controls = null, expiresAt = null }) => ({
    grantee: party(grantee),
    terms: { level, controls, expiresAt },
  }));
}

/** @type {(share: Share) => HTMLElement} */
function fixedLine({ grantee, terms }) {
  return h(
    "li",
    {},
    named(
      grantee.isGroup ? "group" : "user",
      grantee.name,
      terms.expiresAt ? `Until ${day(terms.expiresAt)}` : grantee.detail,
    ),
    accessBadge(terms),
  );
}

defineElement("bailiwick-share", {
  subject: "resource",
  start(id, host) {
    const draft = new Draft();
    let isJustSaved = false;
    /** @type {{ basis: string, editor: HTMLElement } | undefined} */
    let shown;
    return async (reload) => {
      const resource = await load(id);
      const shares = await sharesOf(resource);
      if (!resource.myAccess.actions.includes("SHARE")) {
        return [
          notice("info", `Only its owner, ${resource.owner.name}, can share this.`),
          shares.length > 0 && h("ul", { class: "shares" }, shares.map(fixedLine)),
        ];
      }
      const basis = JSON.stringify([resource.owner, shares]);
      if (shown?.basis === basis && shown.editor.isConnected && !isJustSaved) return shown.editor;
      draft.layOver(shares);
      const onSaved = async () => {
        host.dispatchEvent(
          new CustomEvent("bailiwick-shared", { bubbles: true, composed: true, detail: { resourceId: resource.id } }),
        );
        isJustSaved = true;
        await reload();
        isJustSaved = false;
      };
      shown = { basis, editor: shareEditor(resource, draft, { isJustSaved, onSaved }) };
      return shown.editor;
    };
  },
});
