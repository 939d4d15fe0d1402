import { ask, graphql } from "../../api/client.js";

/** @import { Action, ResourceKind } from "generated/graphql" */

const ResourceCandidates = graphql(`
  query ResourceCandidates($kind: ResourceKind!, $search: String!) {
    resources(kind: $kind, search: $search, first: 100) {
      nodes {
        id
        name
        owner {
          name
        }
        myAccess {
          actions
        }
      }
    }
  }
`);

/**
 * Offers the resources of a kind on which the user has an action.
 * @type {(kind: ResourceKind, action: Action) => (text: string) => Promise<import("../../ui/picker.js").Option<string>[]>}
 */
export const resourcesFor = (kind, action) => async (search) => {
  const { nodes } = (await ask(ResourceCandidates, { kind, search })).resources;
  return nodes
    .filter(({ myAccess }) => myAccess.actions.includes(action))
    .map(({ id, name, owner }) => ({ value: id, icon: kind, name, detail: owner.name }));
};
