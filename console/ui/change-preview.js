import { ask, graphql, hasCode } from "../api/client.js";
import { accessBadge } from "./badge.js";
import { h, muted } from "./dom.js";
import { counted, inLocalTime, number } from "./format.js";
import { icon } from "./icon.js";
import { messageOf, notice } from "./notice.js";

/** @import { Answer } from "../api/client.js" */
/** @import { Child } from "./dom.js" */

// Asked for apart, so that no loss can hide behind a page of gains.
const PreviewChanges = graphql(`
  query PreviewChanges($changes: [AccessChangeInput!]!) {
    losses: previewAccessChanges(changes: $changes, direction: LOSS, first: 20) {
      ...Moves
    }
    gains: previewAccessChanges(changes: $changes, direction: GAIN, first: 20) {
      ...Moves
    }
  }
  fragment Moves on AccessChangeConnection {
    totalCount
    nodes {
      user {
        name
      }
      resource {
        name
      }
      before {
        level
        controls
      }
      after {
        level
        controls
        explanation
      }
    }
  }
`);

/** @typedef {Answer<typeof PreviewChanges>["gains"]} Moves */

/** @type {(tone: "good" | "warning", title: string, moves: Moves, namesResources: boolean) => Child} */
function list(tone, title, { nodes, totalCount }, namesResources) {
  const item = (/** @type {Moves["nodes"][number]} */ { user, resource, before, after }) =>
    h(
      "li",
      {},
      h("span", { class: "name" }, user.name, namesResources && h("span", { class: "muted" }, ` on ${resource.name}`)),
      h(
        "span",
        { class: "row" },
        accessBadge(before),
        icon("forward"),
        h("span", { class: "unseen" }, " becomes "),
        accessBadge(after),
      ),
      tone === "warning" && after.level !== "NONE" && muted(inLocalTime(after.explanation)),
    );
  const rest = totalCount > nodes.length && muted(`And ${number(totalCount - nodes.length)} more.`);
  return totalCount > 0 && notice(tone, h("strong", {}, title), h("ul", { class: "moves" }, nodes.map(item)), rest);
}

/**
 * Who would gain and who would lose. It fails as the changes would, unless they are only too large to preview.
 * @type {(changes: import("generated/graphql").AccessChangeInput[], options?: { ofOneResource?: boolean }) => Promise<Child>}
 */
export async function changePreview(changes, { ofOneResource = false } = {}) {
  try {
    const { gains, losses } = await ask(PreviewChanges, { changes });
    if (gains.totalCount + losses.totalCount === 0) {
      return notice(
        "info",
        ofOneResource
          ? "Nobody’s access changes for now."
          : "Nobody gains or loses access to a data set, report or dashboard that you own or administer.",
      );
    }
    const [lose, gain] = ofOneResource
      ? [
          counted(losses.totalCount, "person gets less", "people get less"),
          counted(gains.totalCount, "person gets more", "people get more"),
        ]
      : [
          counted(losses.totalCount, "loss of access", "losses of access"),
          counted(gains.totalCount, "gain of access", "gains of access"),
        ];
    return [list("warning", lose, losses, !ofOneResource), list("good", gain, gains, !ofOneResource)];
  } catch (error) {
    if (!hasCode(error, "LIMIT_EXCEEDED")) throw error;
    return notice(
      "warning",
      h("strong", {}, "There is no preview of this, and it may give or take access. "),
      messageOf(error),
    );
  }
}
