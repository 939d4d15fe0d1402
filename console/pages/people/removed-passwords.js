// What follows a promotion that has removed passwords: who lost theirs, why, and a way back in for each.

import { ask, graphql, hasCode } from "../../api/client.js";
import { button } from "../../ui/button.js";
import { openDialog } from "../../ui/dialog.js";
import { div, h, muted } from "../../ui/dom.js";
import { counted } from "../../ui/format.js";
import { named } from "../../ui/named.js";
import { paged } from "../../ui/paged.js";
import { newInvitation } from "./invitation.js";

/** @typedef {{ id: string, name: string, email?: string | null, active?: boolean | null }} User */

const PromotedUser = graphql(`
  query PromotedUser($id: ID!) {
    node(id: $id) {
      ... on User {
        id
        name
        email
        active
      }
    }
  }
`);

/** A group can have thousands of members, and each name is a request. */
const PAGE_SIZE = 10;

/**
 * Gives none for a user who has been deleted since.
 * @type {(id: string) => Promise<User[]>}
 */
async function usersWith(id) {
  try {
    const { node } = await ask(PromotedUser, { id });
    return "email" in node ? [node] : [];
  } catch (error) {
    if (hasCode(error, "NOT_FOUND")) return [];
    throw error;
  }
}

/** @type {(userIds: string[], start: number) => Promise<import("../../api/client.js").Page<User> & { totalCount: number }>} */
async function pageOf(userIds, start) {
  const end = start + PAGE_SIZE;
  const nodes = (await Promise.all(userIds.slice(start, end).map(usersWith))).flat();
  return { nodes, totalCount: userIds.length, pageInfo: { hasNextPage: end < userIds.length, endCursor: String(end) } };
}

/** @type {(user: User) => HTMLElement} */
function line({ id, name, email, active }) {
  const makeLink = button("Make a link", {
    onClick: () => newInvitation(id, name),
    whyNot: !active && "They are deactivated.",
    attributes: { "aria-label": `Make a link for ${name}` },
  });
  return h("li", {}, named("user", name, email), makeLink);
}

/** @type {(userIds: string[]) => void} */
export function showRemovedPasswords(userIds) {
  if (userIds.length === 0) return;
  const list = paged({
    load: (after) => pageOf(userIds, Number(after ?? 0)),
    show: ({ nodes }) => h("ul", { class: "lines-of" }, nodes.map(line)),
    ifEmpty: () => muted("They have been deleted since."),
  });
  openDialog(`${counted(userIds.length, "person has", "people have")} lost their password`, ({ close }) => [
    h(
      "p",
      {},
      "The change is saved. A promotion removes a password unless a current administrator set it or made its link. Otherwise whoever did could sign in with the new roles.",
    ),
    list,
    muted("With a link, they choose a new password. You can also make one later, on their page under People."),
    div("actions", button("Done", { look: "primary", onClick: close })),
  ]);
}
