// The browser's part in signing in through a company's provider.

import { askWith, graphql, refusal } from "../api/client.js";
import { button } from "../ui/button.js";
import { openDialog } from "../ui/dialog.js";
import { div, h } from "../ui/dom.js";
import { beginSession } from "./session.js";
import { home } from "./site.js";

/** @typedef {{ account?: string | null, subject: string, provider: { name: string } }} Link */

const FinishSignOn = graphql(`
  mutation FinishSignOn($input: FinishSingleSignOnInput!) {
    finishSingleSignOn(input: $input) {
      accessToken
      refreshToken
      user {
        id
      }
      linked {
        account
        subject
        provider {
          name
        }
      }
    }
  }
`);

const KEY = "bailiwick sign-on";

/** @type {(bytes: Uint8Array) => string} */
const base64url = (bytes) =>
  btoa(String.fromCharCode(...bytes))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");

/**
 * Leaves for the provider, and remembers the page to come back to.
 * @type {(begin: (input: { returnUrl: string, codeChallenge: string }) => Promise<{ url: string }>) => Promise<void>}
 */
export async function leaveForProvider(begin) {
  if (!isSecureContext) throw refusal("FEATURE_DISABLED", "Single sign-on needs the console to be served over HTTPS.");
  const codeVerifier = base64url(crypto.getRandomValues(new Uint8Array(32)));
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(codeVerifier));
  const { url } = await begin({ returnUrl: home, codeChallenge: base64url(new Uint8Array(digest)) });
  sessionStorage.setItem(KEY, JSON.stringify({ codeVerifier, page: location.hash }));
  location.assign(url);
}

/**
 * Does nothing unless a provider has just sent the browser back. Gives the link, if the user had asked for one.
 * @type {() => Promise<Link | null | undefined>}
 */
export async function finishSignOn() {
  const code = new URLSearchParams(location.search).get("code");
  if (code === null) return undefined;
  /** @type {{ codeVerifier?: string, page?: string }} */
  const { codeVerifier = "", page = "" } = JSON.parse(sessionStorage.getItem(KEY) ?? "{}");
  sessionStorage.removeItem(KEY);
  history.replaceState(null, "", home + page);
  const { finishSingleSignOn } = await askWith(undefined, FinishSignOn, { input: { code, codeVerifier } });
  beginSession(finishSingleSignOn);
  return finishSingleSignOn.linked;
}

/** @type {(link: Link) => void} */
export function showLink({ account, subject, provider }) {
  openDialog(`Linked to ${provider.name}`, ({ close }) => [
    h("p", {}, "Whoever signs in there as ", h("strong", {}, account ?? subject), " is now signed in here as you."),
    div("actions", button("Done", { look: "primary", onClick: close })),
  ]);
}
