import { askWith, graphql } from "../../api/client.js";
import { address } from "../../app/address.js";
import { leaveForProvider } from "../../app/sign-on.js";
import { button } from "../../ui/button.js";
import { debounced, div, fill, muted } from "../../ui/dom.js";
import { textField } from "../../ui/fields.js";
import { form } from "../../ui/form.js";
import { notice } from "../../ui/notice.js";
import { entrance } from "./entrance.js";
import { LAST_DOMAIN, signIn } from "./password.js";
import { samples } from "./samples.js";

/** @import { Child } from "../../ui/dom.js" */

const SignInOptions = graphql(`
  query SignInOptions($domain: String!) {
    signInOptions(domain: $domain) {
      singleSignOnRequired
      providers {
        providerId
        name
      }
    }
  }
`);

const BeginSignOn = graphql(`
  mutation BeginSignOn($input: BeginSingleSignOnInput!) {
    beginSingleSignOn(input: $input) {
      url
    }
  }
`);

/** @type {(domain: string) => Promise<Child>} */
async function providersOf(domain) {
  const { providers, singleSignOnRequired } = (await askWith(undefined, SignInOptions, { domain })).signInOptions;
  const buttons = providers.map(({ providerId, name }) => {
    const begin = () =>
      leaveForProvider(
        async (input) => (await askWith(undefined, BeginSignOn, { input: { ...input, providerId } })).beginSingleSignOn,
      );
    return button(`Continue with ${name}`, { onClick: begin });
  });
  return (
    providers.length > 0 && [
      buttons,
      muted(
        singleSignOnRequired
          ? "In this domain, passwords work only for administrators and other privileged accounts."
          : "Or use your password.",
      ),
    ]
  );
}

/** @type {(problem: Child) => Child} */
export function page(problem) {
  const providers = div("stack");
  const showProviders = async () => {
    const slug = domain.read().trim();
    // Passwords work whether or not this does.
    const found = slug !== "" && (await providersOf(slug).catch(() => undefined));
    if (slug === domain.read().trim()) fill(providers, found);
  };
  const domain = textField("Domain", {
    name: "domain",
    value: address().query.get("domain") ?? localStorage.getItem(LAST_DOMAIN),
    autocapitalize: "none",
    hint: "Your company’s short name. A system administrator leaves it empty.",
    oninput: debounced(showProviders, 300),
  });
  const email = textField("E-mail", {
    name: "email",
    inputmode: "email",
    autocapitalize: "none",
    autocomplete: "username",
    required: true,
  });
  const password = textField("Password", {
    name: "password",
    type: "password",
    autocomplete: "current-password",
    required: true,
  });
  const onSubmit = () =>
    signIn({ domain: domain.read().trim() || null, email: email.read(), password: password.read() });
  showProviders();
  return entrance(
    "Sign in",
    [problem && notice("warning", problem), form({ submit: "Sign in", onSubmit }, domain, providers, email, password)],
    samples(),
  );
}
