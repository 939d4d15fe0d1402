import { ask, graphql } from "../../api/client.js";
import { badge } from "../../ui/badge.js";
import { button, iconButton } from "../../ui/button.js";
import { copyField } from "../../ui/copy-field.js";
import { confirmRemoval, formDialog, openDialog } from "../../ui/dialog.js";
import { div, muted } from "../../ui/dom.js";
import { selectField, textField } from "../../ui/fields.js";
import { day, endOfDay } from "../../ui/format.js";
import { paged } from "../../ui/paged.js";
import { table } from "../../ui/table.js";
import { choices } from "../../ui/words.js";

const ApiTokens = graphql(`
  query ApiTokens($serviceAccountId: ID!, $after: String) {
    apiTokens(serviceAccountId: $serviceAccountId, first: 10, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        scope
        expiresAt
        lastUsedAt
      }
    }
  }
`);

const CreateApiToken = graphql(`
  mutation CreateApiToken($input: CreateApiTokenInput!) {
    createApiToken(input: $input) {
      secret
    }
  }
`);

const RevokeApiToken = graphql(`
  mutation RevokeApiToken($id: ID!) {
    revokeApiToken(input: { id: $id }) {
      deletedId
    }
  }
`);

/** @type {Record<import("generated/graphql").ApiTokenScope, string>} */
const SCOPES = {
  ACCESS_CHECKS: "Access checks",
  ACCESS_QUESTIONS: "Questions about access",
  READ_ONLY: "Read only",
  FULL: "Full",
};

/** @type {(serviceAccountId: string, reload: () => unknown) => void} */
export function newToken(serviceAccountId, reload) {
  const [name, scope] = [
    textField("What it is for", { name: "name", required: true }),
    selectField("Scope", choices(SCOPES)),
  ];
  const lastDay = textField("Last day", {
    name: "expiresAt",
    type: "date",
    max: "9999-12-30",
    hint: "In 90 days if you leave it empty, and in a year at the latest.",
  });
  const onSubmit = async () => {
    const input = {
      serviceAccountId,
      name: name.read(),
      scope: scope.read(),
      expiresAt: lastDay.read() ? endOfDay(lastDay.read()) : undefined,
    };
    const { secret } = (await ask(CreateApiToken, { input })).createApiToken;
    await reload();
    const shown = copyField("Token", secret, "It is shown only this once. Send it as a bearer token.");
    return () =>
      openDialog("Copy the new token", ({ close }) => [
        shown,
        div("actions", button("Done", { look: "primary", onClick: close })),
      ]);
  };
  formDialog("New token", { submit: "Create token", onSubmit }, name, scope, lastDay);
}

/** @type {(serviceAccountId: string) => import("../../ui/paged.js").Paged} */
export function tokenList(serviceAccountId) {
  const revoke = (/** @type {{ id: string, name: string }} */ { id, name }) =>
    confirmRemoval(
      `Revoke ${name}?`,
      "Revoke",
      () => ask(RevokeApiToken, { id }).then(list.reload),
      "The token stops working at once, and the sessions that it has opened end.",
    );
  /** @type {import("../../ui/paged.js").Paged} */
  const list = paged({
    load: async (after) => (await ask(ApiTokens, { serviceAccountId, after })).apiTokens,
    show: ({ nodes }) =>
      table("Tokens", nodes, [
        { title: "Token", cell: ({ name }) => name },
        { title: "Scope", cell: ({ scope }) => badge(SCOPES[scope]) },
        { title: "Expires", kind: "minor", cell: ({ expiresAt }) => day(expiresAt) },
        { title: "Last used", kind: "minor", cell: ({ lastUsedAt }) => (lastUsedAt ? day(lastUsedAt) : "Never") },
        {
          title: "Actions",
          kind: "actions",
          cell: (token) => iconButton(`Revoke ${token.name}`, "trash", { onClick: () => revoke(token) }),
        },
      ]),
    ifEmpty: () => muted("It has no tokens yet."),
  });
  return list;
}
