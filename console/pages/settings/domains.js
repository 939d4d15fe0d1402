import { ask, graphql } from "../../api/client.js";
import { link, remember } from "../../app/address.js";
import { badge } from "../../ui/badge.js";
import { button } from "../../ui/button.js";
import { formDialog } from "../../ui/dialog.js";
import { div, h } from "../../ui/dom.js";
import { empty } from "../../ui/empty.js";
import { searchField, textField } from "../../ui/fields.js";
import { day } from "../../ui/format.js";
import { named } from "../../ui/named.js";
import { paged } from "../../ui/paged.js";
import { table } from "../../ui/table.js";
import { showInvitation } from "../people/invitation.js";

const Domains = graphql(`
  query Domains($search: String, $after: String) {
    domains(search: $search, first: 20, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        slug
        active
        createdAt
      }
    }
  }
`);

const CreateDomain = graphql(`
  mutation CreateDomain($input: CreateDomainInput!) {
    createDomain(input: $input) {
      admin {
        name
      }
      setPasswordToken {
        token
        expiresAt
      }
    }
  }
`);

/** @type {(reload: () => unknown) => void} */
function newDomain(reload) {
  const name = textField("Name", { name: "name", required: true });
  const slug = textField("Short name", {
    name: "slug",
    required: true,
    autocapitalize: "none",
    hint: "What its users sign in with: a to z, digits and hyphens.",
  });
  const adminName = textField("Its first administrator’s name", { name: "adminName", required: true });
  const adminEmail = textField("Their e-mail", {
    name: "adminEmail",
    inputmode: "email",
    autocapitalize: "none",
    required: true,
  });
  const onSubmit = async () => {
    const input = { name: name.read(), slug: slug.read(), adminName: adminName.read(), adminEmail: adminEmail.read() };
    const { admin, setPasswordToken } = (await ask(CreateDomain, { input })).createDomain;
    await reload();
    return () => showInvitation(admin.name, setPasswordToken);
  };
  formDialog("New domain", { submit: "Create domain", onSubmit }, name, slug, adminName, adminEmail);
}

/** @type {import("../../app/routes.js").Page} */
export function page({ query }) {
  const search = searchField(
    "Search domains",
    query.get("search") ?? "",
    (text) => (remember({ search: text }), list.restart()),
  );
  /** @type {import("../../ui/paged.js").Paged} */
  const list = paged({
    load: async (after) => (await ask(Domains, { search: search.read(), after })).domains,
    show: ({ nodes }) =>
      table("Domains", nodes, [
        {
          title: "Name",
          cell: ({ id, name, slug }) => named("library", h("a", { href: link("/settings", id) }, name), slug),
        },
        { title: "Status", cell: ({ active }) => (active ? badge("Active", "good") : badge("Deactivated", "bad")) },
        { title: "Created", kind: "minor", cell: ({ createdAt }) => day(createdAt) },
      ]),
    ifEmpty: () =>
      search.read()
        ? empty("search", "No domain matches")
        : empty(
            "library",
            "There are no domains yet",
            "Make one for each customer. Its administrator takes over from there.",
          ),
  });
  return div(
    "card stack",
    div(
      "filters",
      search,
      button("New domain", { look: "primary", icon: "add", onClick: () => newDomain(list.reload) }),
    ),
    list,
  );
}
