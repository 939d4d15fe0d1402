// A query that two tabs make.

import { graphql } from "../../api/client.js";

export const RowsOfDataSet = graphql(`
  query RowsOfDataSet($dataSetId: ID!, $viewAs: ViewAsInput, $after: String) {
    dataRows(dataSetId: $dataSetId, viewAs: $viewAs, first: 15, after: $after) {
      columns
      restricted
      totalCount
      nodes {
        values
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);
