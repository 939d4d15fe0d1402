// What a system administrator decides about one domain.

import { ask, graphql } from "../../api/client.js";
import { go } from "../../app/address.js";
import { button } from "../../ui/button.js";
import { card } from "../../ui/card.js";
import { confirmRemoval, formDialog } from "../../ui/dialog.js";
import { div } from "../../ui/dom.js";
import { numberField, textField } from "../../ui/fields.js";
import { form } from "../../ui/form.js";
import { counted } from "../../ui/format.js";
import { savingSwitch } from "../../ui/switch.js";
import { toast } from "../../ui/toast.js";
import { FEATURES } from "./feature-words.js";
import { slugField } from "./slug-field.js";

const DomainTerms = graphql(`
  query DomainTerms($domainId: ID) {
    domain(domainId: $domainId) {
      id
      slug
      name
      active
      features
      limits {
        users
        storedRows
        requestsPerSecond
      }
      statistics {
        users
        dataSets
        reports
        dashboards
      }
    }
  }
`);

const SetFeature = graphql(`
  mutation SetFeature($input: SetDomainFeatureInput!) {
    setDomainFeature(input: $input) {
      domain {
        id
      }
    }
  }
`);

const SetLimits = graphql(`
  mutation SetLimits($input: SetDomainLimitsInput!) {
    setDomainLimits(input: $input) {
      domain {
        id
      }
    }
  }
`);

const UpdateDomain = graphql(`
  mutation UpdateDomain($input: UpdateDomainInput!) {
    updateDomain(input: $input) {
      domain {
        id
      }
    }
  }
`);

const DeleteDomain = graphql(`
  mutation DeleteDomain($input: DeleteDomainInput!) {
    deleteDomain(input: $input) {
      deletedId
    }
  }
`);

/** @typedef {import("../../api/client.js").Answer<typeof DomainTerms>["domain"]} Domain */

/** @type {(domain: Domain) => HTMLElement} */
function limitsCard({ id, limits }) {
  const users = numberField("Users", {
    name: "users",
    value: limits?.users,
    placeholder: "No limit",
    hint: "Deactivated ones count.",
  });
  const rows = numberField("Stored rows", { name: "storedRows", value: limits?.storedRows, placeholder: "No limit" });
  const requests = numberField("Requests a second", {
    name: "requestsPerSecond",
    value: limits?.requestsPerSecond,
    placeholder: "No limit",
    hint: "On each node.",
  });
  const input = () => ({
    domainId: id,
    users: users.read(),
    storedRows: rows.read(),
    requestsPerSecond: requests.read(),
  });
  const onSubmit = () => ask(SetLimits, { input: input() }).then(() => toast("The limits are saved."));
  return card({ title: "Limits" }, form({ submit: "Save limits", onSubmit }, users, rows, requests));
}

/** @type {(domain: Domain, reload: () => unknown) => HTMLElement} */
function lifeCard({ id, slug, name, active, statistics }, reload) {
  const update = (/** @type {{ name?: string, active?: boolean }} */ change) =>
    ask(UpdateDomain, { input: { domainId: id, ...change } }).then(reload);
  const rename = () => {
    const field = textField("Name", { name: "name", required: true, value: name });
    formDialog("Rename the domain", { submit: "Save", onSubmit: () => update({ name: field.read() }) }, field);
  };
  const users = counted(statistics?.users ?? 0, "user");
  const resources = counted(
    statistics ? statistics.dataSets + statistics.reports + statistics.dashboards : 0,
    "resource",
  );
  const deactivate = () =>
    confirmRemoval(
      `Deactivate ${name}?`,
      "Deactivate",
      () => update({ active: false }),
      `This ends the sessions and tokens of its ${users}, and nobody signs in until you reactivate it. Its content stays.`,
    );
  const remove = () => {
    const confirmation = slugField(slug);
    const onSubmit = () =>
      ask(DeleteDomain, { input: { id, confirmSlug: confirmation.read() } }).then(() => go("/settings", null));
    confirmRemoval(
      `Delete ${name}?`,
      "Delete the domain",
      onSubmit,
      `This removes the domain for good, with its ${users}, its ${resources} and its audit log.`,
      confirmation,
    );
  };
  const toggle = button(active ? "Deactivate" : "Reactivate", {
    onClick: active ? deactivate : () => update({ active: true }),
    attributes: { "data-key": "active" },
  });
  return card({
    title: "The domain",
    about: active ? "It is active." : "It is deactivated, so nobody can sign in.",
    actions: [button("Rename", { onClick: rename }), toggle, button("Delete", { onClick: remove })],
  });
}

/** @type {import("../../app/routes.js").Page} */
export async function page(visit) {
  const { domain } = await ask(DomainTerms, { domainId: visit.domain?.id });
  const switches = FEATURES.map(([feature, label, hint]) =>
    savingSwitch(label, domain.features.includes(feature), hint, (enabled) =>
      ask(SetFeature, { input: { domainId: domain.id, feature, enabled } }),
    ),
  );
  return [div("columns", card({ title: "Features" }, switches), limitsCard(domain)), lifeCard(domain, visit.reload)];
}
