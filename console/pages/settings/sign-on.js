import { ask, graphql } from "../../api/client.js";
import { apiUrl } from "../../api/connection.js";
import { badge } from "../../ui/badge.js";
import { button, iconButton } from "../../ui/button.js";
import { card } from "../../ui/card.js";
import { copyField } from "../../ui/copy-field.js";
import { confirmRemoval } from "../../ui/dialog.js";
import { div, fill, h } from "../../ui/dom.js";
import { empty } from "../../ui/empty.js";
import { named } from "../../ui/named.js";
import { notice, inWords } from "../../ui/notice.js";
import { savingSwitch } from "../../ui/switch.js";
import { editProvider } from "./provider-form.js";

/** @import { Visit } from "../../app/routes.js" */

const SignOnSettings = graphql(`
  query SignOnSettings($domainId: ID) {
    domain(domainId: $domainId) {
      id
      features
      singleSignOnRequired
    }
    identityProviders(domainId: $domainId) {
      ...Provider
    }
  }
  fragment Provider on IdentityProvider {
    id
    name
    enabled
    issuer
    clientId
    redirectUri
    returnUrls
    scopes
    subjectClaim
    emailClaim
    groupsClaim
    trustEmail
    createUsers
    requiredClaims {
      claim
      value
    }
    groupMappings {
      value
      group {
        id
        name
      }
    }
  }
`);

const TestProvider = graphql(`
  mutation TestProvider($id: ID!) {
    testIdentityProvider(input: { id: $id }) {
      problem
    }
  }
`);

const DeleteProvider = graphql(`
  mutation DeleteProvider($id: ID!) {
    deleteIdentityProvider(input: { id: $id }) {
      deletedId
    }
  }
`);

const RequireSignOn = graphql(`
  mutation RequireSignOn($domainId: ID!, $required: Boolean!) {
    setSingleSignOnRequired(input: { domainId: $domainId, required: $required }) {
      domain {
        id
      }
    }
  }
`);

/** @type {(provider: import("generated/graphql").ProviderFragment, visit: Visit, whyNot: string | false) => HTMLElement} */
function providerItem(provider, visit, whyNot) {
  const { id, name, issuer, enabled, redirectUri } = provider;
  const outcome = h("div", { role: "status" });
  const test = async () => {
    fill(outcome);
    const { problem } = (await ask(TestProvider, { id })).testIdentityProvider;
    fill(
      outcome,
      problem
        ? notice("warning", inWords(problem))
        : notice("good", "The provider answers as it should. Sign in once to try the rest."),
    );
  };
  const consequence =
    "This removes the provider and everyone’s links to it. People who have no password cannot sign in until they get one, or another provider.";
  const remove = () =>
    confirmRemoval(`Remove ${name}?`, "Remove", () => ask(DeleteProvider, { id }).then(visit.reload), consequence);
  const actions = [
    button("Test", { onClick: test, whyNot }),
    iconButton(`Edit ${name}`, "edit", { onClick: () => editProvider(visit, provider), whyNot }),
    iconButton(`Remove ${name}`, "trash", { onClick: remove }),
  ];
  return div(
    "stack rule",
    div("heading", named("lock", [name, " ", !enabled && badge("Off")], issuer), div("row", actions)),
    redirectUri && copyField("Redirect URI", redirectUri, "Register this with the provider."),
    outcome,
  );
}

/** @type {import("../../app/routes.js").Page} */
export async function page(visit) {
  const { domain, identityProviders: providers } = await ask(SignOnSettings, { domainId: visit.domain?.id });
  const turnedOff = "A system administrator has turned this feature off for the domain.";
  const whyNot = !domain.features.includes("SINGLE_SIGN_ON") && turnedOff;
  const hint = "Passwords then work only for administrators and other privileged accounts, as the way back in.";
  const required = savingSwitch("Require single sign-on", domain.singleSignOnRequired, hint, (required) =>
    ask(RequireSignOn, { domainId: domain.id, required }),
  );
  const scim = copyField(
    "SCIM base URL",
    apiUrl("scim/v2").href,
    "Give the directory a full token of a service account with the role User manager.",
  );
  return [
    card(
      {
        title: "Providers",
        about: "People sign in with their company’s account, through OpenID Connect.",
        actions: button("Add a provider", { icon: "add", onClick: () => editProvider(visit), whyNot }),
      },
      providers.length > 0
        ? providers.map((provider) => providerItem(provider, visit, whyNot))
        : empty("lock", "There is no provider yet", "Until there is, everyone signs in with a password."),
      (providers.length > 0 || domain.singleSignOnRequired) && required,
    ),
    card(
      { title: "Directory", about: "A directory keeps users and groups in step, and shuts leavers out at once." },
      domain.features.includes("SCIM") ? scim : notice("info", turnedOff),
    ),
  ];
}
