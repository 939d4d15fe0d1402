// <bailiwick-access resource="…" user="…">: who can view a resource, and why. With `user`, only why for that user.

import { ask, graphql, refusal } from "../../api/client.js";
import { accessBadge } from "../../ui/badge.js";
import { div, h } from "../../ui/dom.js";
import { empty } from "../../ui/empty.js";
import { named } from "../../ui/named.js";
import { paged } from "../../ui/paged.js";
import { party, usersFor } from "../../ui/people-search.js";
import { picker } from "../../ui/picker.js";
import { region } from "../../ui/region.js";
import { defineElement } from "../define.js";
import { diagram } from "./diagram.js";

const Explainable = graphql(`
  query Explainable($id: ID!) {
    me {
      id
      name
    }
    node(id: $id) {
      ... on Resource {
        id
        kind
        name
        owner {
          domain {
            id
          }
        }
        myAccess {
          level
        }
        shares(first: 0) {
          pageInfo {
            hasNextPage
          }
        }
      }
    }
  }
`);

const Why = graphql(`
  query Why($resourceId: ID!, $userId: ID) {
    effectiveAccess(resourceId: $resourceId, userId: $userId) {
      ...Why
    }
  }
  fragment Why on EffectiveAccess {
    level
    controls
    explanation
    sources {
      kind
      decisive
      level
      controls
      role
      expiresAt
      group {
        name
      }
    }
  }
`);

const UserName = graphql(`
  query UserName($id: ID!) {
    node(id: $id) {
      ... on User {
        name
      }
    }
  }
`);

const AccessHolders = graphql(`
  query AccessHolders($resourceId: ID!, $after: String) {
    accessHolders(resourceId: $resourceId, first: 10, after: $after) {
      totalCount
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
        access {
          level
          controls
        }
      }
    }
  }
`);

/** @typedef {Extract<import("../../api/client.js").Answer<typeof Explainable>["node"], { kind: unknown }>} Resource */
/** @typedef {{ id: string, name: string }} User */

/** @type {(resource: Resource, user: User) => Promise<HTMLElement>} */
async function why(resource, user) {
  const { effectiveAccess } = await ask(Why, { resourceId: resource.id, userId: user.id });
  return diagram(user.name, resource, effectiveAccess);
}

/**
 * An owner can ask about a user whom they cannot look up.
 * @type {(id: string) => Promise<User>}
 */
async function userWith(id) {
  const found = await ask(UserName, { id }).catch(() => undefined);
  return { id, name: found && "name" in found.node ? found.node.name : "This user" };
}

/** @type {(resource: Resource, state: { chosen: User }) => HTMLElement} */
function whoAndWhy(resource, state) {
  const reason = region(() => why(resource, state.chosen));
  reason.ariaLive = "polite";

  /** @type {(user: User) => Promise<void>} */
  async function choose(user) {
    state.chosen = user;
    holders
      .querySelectorAll("[aria-pressed]")
      .forEach((line) => (line.ariaPressed = String(line.getAttribute("data-key") === user.id)));
    await reason.reload();
    reason.scrollIntoView({ block: "nearest" });
  }

  const holders = paged({
    load: async (after) => (await ask(AccessHolders, { resourceId: resource.id, after })).accessHolders,
    show: ({ nodes }) =>
      h(
        "ul",
        { class: "holders", "aria-label": "Who has access" },
        nodes.map(({ user, access }) => {
          const attributes = {
            type: "button",
            "data-key": user.id,
            "aria-pressed": String(user.id === state.chosen.id),
            onclick: () => choose(user),
          };
          return h(
            "li",
            {},
            h("button", attributes, named("user", user.name, party(user).detail), accessBadge(access)),
          );
        }),
      ),
    ifEmpty: () => empty("user", "Nobody has access"),
  });
  const anyone = picker("Ask about anyone", usersFor(resource), {
    placeholder: "Also someone without access",
    onAdd: choose,
  });
  return div("who-and-why", div("stack", anyone, holders), reason);
}

defineElement("bailiwick-access", {
  subject: "resource",
  options: ["user"],
  reloadsOn: "bailiwick-shared",
  start(id, host) {
    /** @type {{ chosen: User } | undefined} */
    let state;
    return async () => {
      const { me, node: resource } = await ask(Explainable, { id });
      if (!("kind" in resource)) throw refusal("NOT_FOUND", "This is not a data set, a report or a dashboard.");
      const user = host.getAttribute("user");
      if (user) return why(resource, await userWith(user));
      // Only those who may ask about others are shown its shares.
      return resource.shares ? whoAndWhy(resource, (state ??= { chosen: me })) : why(resource, me);
    };
  },
});
