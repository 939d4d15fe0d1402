// Single sign-on from a browser, with no library.

/**
 * @param {string} api The URL of /graphql
 * @param {string} query
 * @param {object} variables
 */
async function ask(api, query, variables) {
  const headers = { "Content-Type": "application/json" };
  const response = await fetch(api, { method: "POST", headers, body: JSON.stringify({ query, variables }) });
  const { data, errors } = await response.json();
  if (errors) throw new Error(errors[0].message);
  return data;
}

/** @param {Uint8Array} bytes */
function base64url(bytes) {
  return btoa(String.fromCharCode(...bytes)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/**
 * @param {string} api
 * @param {string} domain Its slug
 * @returns {Promise<{ providerId: string, name: string }[]>}
 */
export async function providers(api, domain) {
  const query = "query($domain: String!) { signInOptions(domain: $domain) { providers { providerId name } } }";
  return (await ask(api, query, { domain })).signInOptions.providers;
}

/**
 * Leaves this page for the provider's.
 * @param {string} api
 * @param {string} providerId
 * @param {string} returnUrl A page of this origin that calls `finish`
 */
export async function begin(api, providerId, returnUrl) {
  const verifier = base64url(crypto.getRandomValues(new Uint8Array(32)));
  sessionStorage.setItem("codeVerifier", verifier);
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(verifier));
  const input = { providerId, returnUrl, codeChallenge: base64url(new Uint8Array(digest)) };
  const query = "mutation($input: BeginSingleSignOnInput!) { beginSingleSignOn(input: $input) { url } }";
  location.assign((await ask(api, query, { input })).beginSingleSignOn.url);
}

/**
 * Its errors are fit to show to the person.
 * @param {string} api
 * @returns {Promise<{ accessToken: string, refreshToken: string, user: { name: string } }>}
 */
export async function finish(api) {
  const input = {
    code: new URLSearchParams(location.search).get("code") ?? "",
    codeVerifier: sessionStorage.getItem("codeVerifier") ?? "",
  };
  sessionStorage.removeItem("codeVerifier");
  history.replaceState(null, "", location.pathname);
  const query = `mutation($input: FinishSingleSignOnInput!) {
    finishSingleSignOn(input: $input) { accessToken refreshToken user { name } }
  }`;
  return (await ask(api, query, { input })).finishSingleSignOn;
}
