import { ask, graphql } from "../../api/client.js";
import { home } from "../../app/site.js";
import { formDialog } from "../../ui/dialog.js";
import { div, h } from "../../ui/dom.js";
import { checkbox, readable, textField } from "../../ui/fields.js";
import { listField } from "../../ui/list-field.js";
import { groups, optionOf } from "../../ui/people-search.js";
import { picker } from "../../ui/picker.js";
import { valuesField } from "../../ui/values-field.js";

/** @import { ProviderFragment as Provider } from "generated/graphql" */

const CreateProvider = graphql(`
  mutation CreateProvider($input: CreateIdentityProviderInput!) {
    createIdentityProvider(input: $input) {
      identityProvider {
        id
      }
    }
  }
`);

const UpdateProvider = graphql(`
  mutation UpdateProvider($input: UpdateIdentityProviderInput!) {
    updateIdentityProvider(input: $input) {
      identityProvider {
        id
      }
    }
  }
`);

/** @type {(provider: Provider | undefined, domainId?: string) => import("../../ui/fields.js").Field<Partial<import("generated/graphql").UpdateIdentityProviderInput>>} */
function claimFields(provider, domainId) {
  const scopes = valuesField("Scopes", provider?.scopes ?? ["openid", "email", "profile"]);
  const subject = textField("Subject claim", {
    name: "subjectClaim",
    required: true,
    value: provider?.subjectClaim ?? "sub",
    hint: "For Entra ID, oid.",
  });
  const email = textField("E-mail claim", {
    name: "emailClaim",
    required: true,
    value: provider?.emailClaim ?? "email",
  });
  const groupsClaim = textField("Groups claim", {
    name: "groupsClaim",
    required: true,
    value: provider?.groupsClaim ?? "groups",
  });
  const part = (/** @type {string} */ label, /** @type {string | undefined} */ value) =>
    textField(label, { unlabelled: true, placeholder: label, required: true, value });
  const required = listField("Required claims", "required claim", provider?.requiredClaims ?? [], (given) => {
    const [claim, value] = [part("Claim", given?.claim), part("Value", given?.value)];
    return readable(div("fields", claim, value), () => ({ claim: claim.read(), value: value.read() }));
  });
  const mappings = listField("Groups that follow the groups claim", "group", provider?.groupMappings ?? [], (given) => {
    const value = part("Value in the claim", given?.value);
    const group = picker("Group", groups(domainId), {
      unlabelled: true,
      required: true,
      chosen: given && optionOf({ ...given.group, isGroup: true }),
    });
    return readable(div("fields", value, group), () => ({ value: value.read(), groupId: group.read()?.id ?? "" }));
  });
  const element = h(
    "details",
    {},
    h("summary", {}, "Claims and groups"),
    div("stack", scopes, div("fields", subject, email, groupsClaim), required, mappings),
  );
  // The browser cannot point at a field that is folded away.
  element.addEventListener("invalid", () => (element.open = true), { capture: true });
  return readable(element, () => ({
    scopes: scopes.read(),
    subjectClaim: subject.read(),
    emailClaim: email.read(),
    groupsClaim: groupsClaim.read(),
    requiredClaims: required.read(),
    groupMappings: mappings.read(),
  }));
}

/** @type {(visit: import("../../app/routes.js").Visit, provider?: Provider) => void} */
export function editProvider({ domain, reload }, provider) {
  const name = textField("Name", {
    name: "name",
    required: true,
    value: provider?.name,
    hint: "The sign-in page shows it.",
  });
  const issuer = textField("Issuer", {
    name: "issuer",
    type: "url",
    required: true,
    value: provider?.issuer,
    hint: "Its URL, exactly as its tokens name it.",
  });
  const clientId = textField("Client ID", { name: "clientId", required: true, value: provider?.clientId });
  const secret = textField("Client secret", {
    name: "clientSecret",
    type: "password",
    autocomplete: "new-password",
    required: !provider,
    hint: provider && "Leave it empty to keep the saved one.",
  });
  const returnUrls = valuesField("Pages that a sign-in may return to", provider?.returnUrls ?? [home], {
    hint: `The console needs ${home} among them.`,
  });
  const enabled = checkbox("People can sign in with it", provider?.enabled ?? true);
  const createUsers = checkbox("Create people at their first sign-in", provider?.createUsers ?? false, {
    hint: "Anyone whom the provider lets in becomes a general user.",
  });
  const trustEmail = checkbox("Trust its addresses without proof", provider?.trustEmail ?? false, {
    hint: "Entra ID needs this, as it never says whether one is verified.",
  });
  const claims = claimFields(provider, domain?.id);

  const onSubmit = async () => {
    const switches = { enabled: enabled.read(), createUsers: createUsers.read(), trustEmail: trustEmail.read() };
    const input = {
      ...claims.read(),
      ...switches,
      name: name.read(),
      issuer: issuer.read(),
      clientId: clientId.read(),
      returnUrls: returnUrls.read(),
    };
    if (provider)
      await ask(UpdateProvider, { input: { ...input, id: provider.id, clientSecret: secret.read() || undefined } });
    else await ask(CreateProvider, { input: { ...input, domainId: domain?.id, clientSecret: secret.read() } });
    await reload();
  };
  const fields = [
    div("fields", name, issuer),
    div("fields", clientId, secret),
    returnUrls,
    enabled,
    createUsers,
    trustEmail,
    claims,
  ];
  formDialog(
    provider ? `Edit ${provider.name}` : "Add a provider",
    { submit: "Save provider", onSubmit, wide: true },
    fields,
  );
}
