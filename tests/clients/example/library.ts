// What a page of reports needs: a list, its buttons, an upload, and news of changed access.

import type { ApolloClient } from "@apollo/client";
import { type Observable, filter, map } from "rxjs";

import { graphql } from "./generated";
import type { AccessChangedSubscription, ReportsQuery } from "./generated/graphql";

const Reports = graphql(`
  query Reports($first: Int, $after: String) {
    resources(kind: REPORT, first: $first, after: $after) {
      nodes { id name myAccess { actions explanation } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

export type Report = ReportsQuery["resources"]["nodes"][number];

export async function* reportPages(client: ApolloClient, first: number): AsyncGenerator<Report[]> {
  let after: string | null | undefined;
  do {
    const { data } = await client.query({ query: Reports, variables: { first, after }, fetchPolicy: "network-only" });
    yield data?.resources.nodes ?? [];
    after = data?.resources.pageInfo.hasNextPage ? data.resources.pageInfo.endCursor : undefined;
  } while (after);
}

/** Asks for the action itself. Working it out from level and controls would copy the server's rules. */
export function filterButton({ myAccess }: Report): { disabled: boolean; title: string } {
  const disabled = !myAccess.actions.includes("CHANGE_VIEW_FILTERS");
  return { disabled, title: disabled ? myAccess.explanation : "Change the filters" };
}

const ImportData = graphql(`
  mutation ImportData($dataSetId: ID!, $file: Upload!) {
    importData(input: { dataSetId: $dataSetId, file: $file }) { importedRows }
  }
`);

export async function uploadRows(client: ApolloClient, dataSetId: string, file: File): Promise<number | undefined> {
  const { data } = await client.mutate({ mutation: ImportData, variables: { dataSetId, file } });
  return data?.importData?.importedRows;
}

const AccessChanged = graphql(`
  subscription AccessChanged {
    myAccessChanged { initial rolesChanged resources { resourceId level } }
  }
`);

/** Reload on every event: the first one of each connection covers whatever was missed before it. */
export function accessChanges(client: ApolloClient): Observable<AccessChangedSubscription["myAccessChanged"]> {
  return client.subscribe({ query: AccessChanged }).pipe(
    map(({ data }) => data?.myAccessChanged),
    filter((event) => event !== undefined),
  );
}
