// One's own profile, roles and ways of signing in.

import { ask, askWith, graphql } from "../api/client.js";
import { forget } from "../api/connection.js";
import { replaceSession } from "../app/session.js";
import { leaveForProvider } from "../app/sign-on.js";
import { badge } from "../ui/badge.js";
import { button } from "../ui/button.js";
import { card } from "../ui/card.js";
import { formDialog } from "../ui/dialog.js";
import { div, h, muted } from "../ui/dom.js";
import { textField } from "../ui/fields.js";
import { named } from "../ui/named.js";
import { newPasswordField } from "../ui/new-password-field.js";
import { pageHeading } from "../ui/page-heading.js";
import { toast } from "../ui/toast.js";
import { profileCard } from "./people/profile.js";
import { roleSources } from "./people/role-sources.js";

const MyAccount = graphql(`
  query MyAccount($slug: String!, $inDomain: Boolean!) {
    me {
      id
      name
      email
      jobTitle
      phone
      language
      timeZone
      externalId
      lastSignInAt
      hasPassword
      roleSources {
        role
        includedIn
        group {
          name
        }
      }
    }
    identityLinks @include(if: $inDomain) {
      account
      subject
      provider {
        providerId
      }
    }
    signInOptions(domain: $slug) @include(if: $inDomain) {
      providers {
        providerId
        name
      }
    }
  }
`);

const ChangePassword = graphql(`
  mutation ChangePassword($input: ChangePasswordInput!) {
    changePassword(input: $input) {
      accessToken
      refreshToken
      user {
        id
      }
    }
  }
`);

const BeginLink = graphql(`
  mutation BeginLink($input: BeginIdentityLinkInput!) {
    beginIdentityLink(input: $input) {
      url
    }
  }
`);

/** @type {() => import("../ui/fields.js").Field<string>} */
const currentPassword = () =>
  textField("Current password", {
    name: "currentPassword",
    type: "password",
    autocomplete: "current-password",
    required: true,
  });

/** @type {() => void} */
function changePassword() {
  const [current, next] = [currentPassword(), newPasswordField("New password")];
  const onSubmit = async () => {
    const input = { currentPassword: current.read(), newPassword: next.read() };
    await replaceSession(async (bearer) => (await askWith(bearer, ChangePassword, { input })).changePassword);
    // Or the next request would first try the token that has ended.
    forget();
    toast("Your password is changed.");
  };
  formDialog(
    "Change password",
    { submit: "Change password", onSubmit },
    current,
    next,
    muted("This browser stays signed in. You are signed out everywhere else, and your API tokens end."),
  );
}

/** @type {(provider: { providerId: string, name: string }) => void} */
function linkTo({ providerId, name }) {
  const password = currentPassword();
  const onSubmit = () =>
    leaveForProvider(
      async (input) =>
        (await ask(BeginLink, { input: { ...input, providerId, currentPassword: password.read() } })).beginIdentityLink,
    );
  formDialog(
    `Link your account to ${name}`,
    { submit: "Continue", onSubmit },
    password,
    muted(`${name} then asks you to sign in, even if you are signed in there already.`),
  );
}

/** @type {import("../app/routes.js").Page} */
export async function page(visit) {
  const home = visit.me.domain;
  const answer = await ask(MyAccount, { slug: home?.slug ?? "", inDomain: Boolean(home) });
  const { me } = answer;
  const whyNot =
    !me.hasPassword && "You have no password. Someone who manages users can give you a link to choose one.";
  const providers = (home ? answer.signInOptions.providers : []).map((provider) => {
    const link = answer.identityLinks.find((link) => link.provider.providerId === provider.providerId);
    return h(
      "li",
      {},
      named("lock", provider.name, link && (link.account ?? link.subject)),
      link ? badge("Linked", "good") : button("Link", { onClick: () => linkTo(provider), whyNot }),
    );
  });
  return [
    pageHeading("Your account", { about: me.name }),
    div("columns", profileCard(me, visit), card({ title: "Roles" }, roleSources(me.roleSources ?? []))),
    card(
      { title: "Signing in", actions: button("Change password", { onClick: changePassword, whyNot }) },
      providers.length > 0 && h("ul", { class: "lines-of" }, providers),
    ),
  ];
}
