// The browser's part in signing in through a company's provider.

import { askWith, graphql, refusal } from "../api/client.js";
import { beginSession } from "./session.js";
import { home } from "./site.js";

const FinishSignOn = graphql(`
  mutation FinishSignOn($input: FinishSingleSignOnInput!) {
    finishSingleSignOn(input: $input) {
      accessToken
      refreshToken
      user {
        id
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
 * Does nothing unless a provider has just sent the browser back.
 * @type {() => Promise<void>}
 */
export async function finishSignOn() {
  const code = new URLSearchParams(location.search).get("code");
  if (code === null) return;
  /** @type {{ codeVerifier?: string, page?: string }} */
  const { codeVerifier = "", page = "" } = JSON.parse(sessionStorage.getItem(KEY) ?? "{}");
  sessionStorage.removeItem(KEY);
  history.replaceState(null, "", home + page);
  beginSession((await askWith(undefined, FinishSignOn, { input: { code, codeVerifier } })).finishSingleSignOn);
}
