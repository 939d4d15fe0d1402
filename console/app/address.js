// A page's address is in the fragment, so the server needs no routes and an invitation's token reaches no log.
// A system administrator who works in one domain has "/in/ID" before the path.

/** @typedef {{ domainId?: string, path: string, query: URLSearchParams }} Address */

/** @type {() => Address} */
export function address() {
  const [, domainId, path = "", query] = /^#?(?:\/in\/([\w-]+))?([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  return { domainId, path: path.replace(/\/$/, ""), query: new URLSearchParams(query) };
}

/**
 * Within the domain that the present page is in, unless another or null is given.
 * @type {(path: string, domainId?: string | null) => string}
 */
export const link = (path, domainId = address().domainId) => `#${domainId ? `/in/${domainId}` : ""}${path}`;

/** @type {(path: string, domainId?: string | null) => void} */
export const go = (path, domainId) => location.assign(link(path, domainId));

/**
 * Keeps a search or a filter in the address, with no step in the history.
 * @type {(values: Record<string, string | undefined>) => void}
 */
export function remember(values) {
  const { path, query } = address();
  Object.entries(values).forEach(([name, value]) => (value ? query.set(name, value) : query.delete(name)));
  history.replaceState(null, "", link(query.size > 0 ? `${path}?${query}` : path));
}

/**
 * @template {string} Value
 * @param {string} name
 * @param {readonly Value[]} allowed
 * @returns {Value | undefined}
 */
export const remembered = (name, allowed) => allowed.find((value) => value === address().query.get(name));
