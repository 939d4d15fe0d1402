// Mutations that several forms make.

import { graphql } from "../../api/client.js";

export const AddView = graphql(`
  mutation AddView($input: AddReportViewInput!) {
    addReportView(input: $input) {
      view {
        id
      }
    }
  }
`);

export const DeleteResource = graphql(`
  mutation DeleteResource($input: DeleteResourceInput!) {
    deleteResource(input: $input) {
      deletedId
    }
  }
`);
