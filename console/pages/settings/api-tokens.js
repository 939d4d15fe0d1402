import { ask, graphql } from "../../api/client.js";
import { badge } from "../../ui/badge.js";
import { button, iconButton } from "../../ui/button.js";
import { copyField } from "../../ui/copy-field.js";
import { confirmRemoval, formDialog, openDialog } from "../../ui/dialog.js";
import { div, h, muted } from "../../ui/dom.js";
import { selectField, textField } from "../../ui/fields.js";
import { day, endOfDay } from "../../ui/format.js";
import { notice } from "../../ui/notice.js";
import { paged } from "../../ui/paged.js";
import { table } from "../../ui/table.js";
import { toast } from "../../ui/toast.js";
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
        suspended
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

const ResumeApiToken = graphql(`
  mutation ResumeApiToken($id: ID!) {
    resumeApiToken(input: { id: $id }) {
      apiToken {
        id
      }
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

/** @type {() => HTMLElement} */
const whySuspended = () =>
  notice(
    "warning",
    h("code", {}, "bailiwick recover"),
    " suspends the tokens that a recovered account has made, as someone else may have used that account. Resume a token that you recognize, and revoke any other.",
  );

/** @type {(token: { id: string, name: string }, reload: () => unknown) => HTMLElement} */
function resumeButton({ id, name }, reload) {
  const onClick = async () => {
    await ask(ResumeApiToken, { id });
    await reload();
    toast(`${name} is resumed.`);
  };
  return button("Resume", { onClick, attributes: { "aria-label": `Resume ${name}` } });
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
    show: ({ nodes }) => [
      nodes.some(({ suspended }) => suspended) && whySuspended(),
      table("Tokens", nodes, [
        { title: "Token", cell: ({ name, suspended }) => [name, " ", suspended && badge("Suspended", "warning")] },
        { title: "Scope", cell: ({ scope }) => badge(SCOPES[scope]) },
        { title: "Expires", kind: "minor", cell: ({ expiresAt }) => day(expiresAt) },
        { title: "Last used", kind: "minor", cell: ({ lastUsedAt }) => (lastUsedAt ? day(lastUsedAt) : "Never") },
        {
          title: "Actions",
          kind: "actions",
          cell: (token) =>
            div(
              "actions",
              token.suspended && resumeButton(token, list.reload),
              iconButton(`Revoke ${token.name}`, "trash", { onClick: () => revoke(token) }),
            ),
        },
      ]),
    ],
    ifEmpty: () => muted("It has no tokens yet."),
  });
  return list;
}
