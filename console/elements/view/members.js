import { ask, graphql } from "../../api/client.js";

const ViewMembers = graphql(`
  query ViewMembers($viewId: ID!, $column: String!) {
    viewMembers(viewId: $viewId, column: $column, first: 500) {
      nodes {
        value
        label
      }
    }
  }
`);

/**
 * A column that has gone has none, and the view itself says so.
 * @type {(viewId: string, column: string) => Promise<{ value?: unknown, label?: string | null }[]>}
 */
export const membersOf = (viewId, column) =>
  ask(ViewMembers, { viewId, column }).then(
    ({ viewMembers }) => viewMembers.nodes,
    () => [],
  );
