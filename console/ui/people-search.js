// What the pickers of people offer.

import { ask, graphql } from "../api/client.js";
import { ROLES } from "./words.js";

/** @typedef {{ id: string, name: string, isGroup: boolean, detail?: string | null }} Party */
/** @typedef {(text: string) => Promise<import("./picker.js").Option<Party>[]>} PartySearch */
/** @typedef {{ __typename?: "User", id: string, name: string, jobTitle?: string | null, email?: string | null }} User */
/** @typedef {{ __typename: "Group", id: string, name: string, isEveryone: boolean, roles?: import("generated/graphql").Role[] | null }} Group */

const ShareCandidates = graphql(`
  query ShareCandidates($resourceId: ID!, $search: String!, $everyone: Boolean!) {
    shareCandidates(resourceId: $resourceId, search: $search, includeEveryone: $everyone, first: 20) {
      nodes {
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
  }
`);

const UserCandidates = graphql(`
  query UserCandidates($domainId: ID, $search: String!, $active: Boolean) {
    users(domainId: $domainId, search: $search, active: $active, first: 20) {
      nodes {
        id
        name
        jobTitle
        email
      }
    }
  }
`);

const GroupCandidates = graphql(`
  query GroupCandidates($domainId: ID, $search: String!) {
    groups(domainId: $domainId, search: $search, first: 20) {
      nodes {
        __typename
        id
        name
        isEveryone
        roles
      }
    }
  }
`);

/** @type {(given: User | Group) => Party} */
export function party(given) {
  const { id, name } = given;
  if (given.__typename === "Group")
    return {
      id,
      name,
      isGroup: true,
      detail: given.isEveryone
        ? "All users, now and later"
        : ["Group", ...(given.roles ?? []).map((role) => ROLES[role])].join(" · "),
    };
  return { id, name, isGroup: false, detail: [given.jobTitle, given.email].filter(Boolean).join(" · ") };
}

/** @type {(value: Party) => import("./picker.js").Option<Party>} */
export const optionOf = (value) => ({
  value,
  icon: value.isGroup ? "group" : "user",
  name: value.name,
  detail: value.detail,
});

/** @type {(resourceId: string) => PartySearch} */
export const grantees = (resourceId) => async (search) => {
  const everyone = "everyone".includes(search.trim().toLowerCase());
  const { shareCandidates } = await ask(ShareCandidates, { resourceId, search, everyone });
  return shareCandidates.nodes.map(party).map(optionOf);
};

/** @type {(domainId?: string, active?: boolean) => PartySearch} */
export const users = (domainId, active) => async (search) =>
  (await ask(UserCandidates, { domainId, search, active })).users.nodes.map(party).map(optionOf);

/** @type {(domainId?: string) => PartySearch} */
export const groups = (domainId) => async (search) =>
  (await ask(GroupCandidates, { domainId, search })).groups.nodes.map(party).map(optionOf);

/** @type {(search: PartySearch, wanted: (party: Party) => boolean) => PartySearch} */
export const only = (search, wanted) => async (text) => (await search(text)).filter(({ value }) => wanted(value));

/**
 * The users whom an owner or an administrator can name on a resource.
 * @type {(resource: { id: string, myAccess: { level: string }, owner: { domain?: { id: string } | null } }) => PartySearch}
 */
export function usersFor({ id, myAccess, owner }) {
  return myAccess.level === "OWNER" ? only(grantees(id), ({ isGroup }) => !isGroup) : users(owner.domain?.id, true);
}
