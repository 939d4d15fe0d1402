import { ask, graphql } from "../../api/client.js";
import { badge } from "../../ui/badge.js";
import { button, iconButton } from "../../ui/button.js";
import { card } from "../../ui/card.js";
import { confirmRemoval, formDialog } from "../../ui/dialog.js";
import { div } from "../../ui/dom.js";
import { empty } from "../../ui/empty.js";
import { checkbox, checkboxes, textField } from "../../ui/fields.js";
import { named } from "../../ui/named.js";
import { paged } from "../../ui/paged.js";
import { choices, ROLES } from "../../ui/words.js";
import { newToken, tokenList } from "./api-tokens.js";

/** @import { ProgramFragment as Account } from "generated/graphql" */
/** @import { Visit } from "../../app/routes.js" */

const ServiceAccounts = graphql(`
  query ServiceAccounts($domainId: ID, $after: String) {
    serviceAccounts(domainId: $domainId, first: 10, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        ...Program
      }
    }
  }
  fragment Program on ServiceAccount {
    id
    name
    roles
    actsForUsers
    active
  }
`);

const CreateServiceAccount = graphql(`
  mutation CreateServiceAccount($input: CreateServiceAccountInput!) {
    createServiceAccount(input: $input) {
      serviceAccount {
        id
      }
    }
  }
`);

const UpdateServiceAccount = graphql(`
  mutation UpdateServiceAccount($input: UpdateServiceAccountInput!) {
    updateServiceAccount(input: $input) {
      serviceAccount {
        id
      }
    }
  }
`);

const DeleteServiceAccount = graphql(`
  mutation DeleteServiceAccount($id: ID!) {
    deleteServiceAccount(input: { id: $id }) {
      deletedId
    }
  }
`);

/** @type {(visit: Visit, account?: Account) => void} */
function edit({ domain, reload }, account) {
  const name = textField("Name", { name: "name", required: true, value: account?.name });
  /** @type {Account["roles"]} */
  const offered = domain ? ["USER_CREATOR", "USER_MANAGER", "DOMAIN_ADMIN"] : ["SYSTEM_ADMIN"];
  const roles = checkboxes("Roles", choices(ROLES, offered), account?.roles ?? ["USER_MANAGER", "SYSTEM_ADMIN"]);
  const acts = checkbox("It acts for users", account?.actsForUsers ?? false, {
    hint: "It can then do, and open sessions, as anyone whose password its roles could set.",
  });
  const active = checkbox("It is active", account?.active ?? true, {
    hint: "Deactivating it, or taking a role or acting from it, ends the sessions that it has opened.",
  });
  const onSubmit = async () => {
    const input = { name: name.read(), roles: roles.read(), actsForUsers: acts.read() };
    if (account) await ask(UpdateServiceAccount, { input: { ...input, id: account.id, active: active.read() } });
    else await ask(CreateServiceAccount, { input: { ...input, domainId: domain?.id } });
    await reload();
  };
  formDialog(
    account ? `Edit ${account.name}` : "New service account",
    { submit: "Save account", onSubmit },
    name,
    roles,
    acts,
    account && active,
  );
}

/** @type {(account: Account, visit: Visit) => HTMLElement} */
function item(account, visit) {
  const { id, name, roles, actsForUsers, active } = account;
  const tokens = tokenList(id);
  const remove = () =>
    confirmRemoval(
      `Delete ${name}?`,
      "Delete",
      () => ask(DeleteServiceAccount, { id }).then(visit.reload),
      "This removes the account and its tokens for good, and ends the sessions that it has opened.",
    );
  const whyNot =
    (!active && "The account is deactivated.") ||
    (visit.domain?.features.includes("API_TOKENS") === false && "API tokens are turned off in this domain.");
  const actions = [
    button("New token", { onClick: () => newToken(id, tokens.reload), whyNot }),
    iconButton(`Edit ${name}`, "edit", { onClick: () => edit(visit, account) }),
    iconButton(`Delete ${name}`, "trash", { onClick: remove }),
  ];
  const detail = [...roles.map((role) => ROLES[role]), ...(actsForUsers ? ["Acts for users"] : [])].join(" · ");
  return div(
    "stack rule",
    div("heading", named("settings", [name, " ", !active && badge("Deactivated", "bad")], detail), div("row", actions)),
    tokens,
  );
}

/** @type {import("../../app/routes.js").Page} */
export function page(visit) {
  const list = paged({
    load: async (after) => (await ask(ServiceAccounts, { domainId: visit.domain?.id, after })).serviceAccounts,
    show: ({ nodes }) => nodes.map((account) => item(account, visit)),
    ifEmpty: () =>
      empty("settings", "There are no service accounts yet", "Make one for your backend, or for a directory."),
  });
  const actions = button("New service account", { icon: "add", onClick: () => edit(visit) });
  return card(
    { title: "Service accounts", about: "A program’s own identity, which no person’s departure ends.", actions },
    list,
  );
}
