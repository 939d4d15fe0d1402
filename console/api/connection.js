// Where the API is, and who is asking.

/** @typedef {() => string | undefined | Promise<string | undefined>} TokenSource */

/** @type {TokenSource | undefined} */
let source;
/** @type {Promise<string | undefined> | undefined} */
let current;
let endpoint = new URL("../../graphql", import.meta.url);

/** Says "change" when `connect` is called. */
export const connection = new EventTarget();

/**
 * Call it again when another user signs in.
 * @param {object} options
 * @param {TokenSource} options.token Called at first, and whenever its last token will no longer do.
 * @param {string | URL} [options.api] The URL of /graphql; by default that of the server of this file.
 * @returns {void}
 */
export function connect({ token, api = endpoint }) {
  [source, current, endpoint] = [() => token(), undefined, new URL(api, location.href)];
  connection.dispatchEvent(new Event("change"));
}

/**
 * Undefined before the first call of `connect`, and another after each.
 * @type {() => unknown}
 */
export const currentUser = () => source;

/** @type {(path?: string) => URL} */
export const apiUrl = (path = "") => new URL(path, endpoint);

/** @type {() => Promise<string | undefined>} */
export function token() {
  if (!current) {
    const asked = Promise.resolve().then(source);
    asked.catch(() => forget(asked));
    current = asked;
  }
  return current;
}

/**
 * Requests that were refused together name the same token, and so share one new one.
 * @type {(refused?: Promise<string | undefined>) => void}
 */
export function forget(refused = current) {
  if (current === refused) current = undefined;
}
