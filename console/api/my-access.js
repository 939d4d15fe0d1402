// One subscription to the user's own access, shared by everything on the page.

import { graphql } from "./client.js";
import { connection } from "./connection.js";
import { subscribe } from "./socket.js";

const MyAccessChanged = graphql(`
  subscription MyAccessChanged {
    myAccessChanged {
      initial
      rolesChanged
      truncated
      resources {
        resourceId
      }
    }
  }
`);

/** @typedef {{ mayAffectRoles: boolean, mayAffect: (resourceId: string) => boolean }} AccessNews */

/** Where a proxy lets no socket through, nothing waits longer than this. */
const PATIENCE_MS = 500;

/** @type {Set<(news: AccessNews) => void>} */
const listeners = new Set();
/** @type {{ stop: AbortController, ready: Promise<void> } | undefined} */
let feed;

/** @type {() => NonNullable<typeof feed>} */
function open() {
  const stop = new AbortController();
  const ready = new Promise((/** @type {(value: void) => void} */ resolve) => {
    let isAwaited = true;
    const release = () => {
      isAwaited = false;
      resolve();
    };
    setTimeout(release, PATIENCE_MS);
    subscribe(MyAccessChanged, {
      variables: () => ({}),
      signal: stop.signal,
      onEvent({ myAccessChanged: { initial, rolesChanged, truncated, resources } }) {
        if (initial && isAwaited) return release();
        // After a gap, anything may have changed.
        const mayAffectRoles = initial || rolesChanged;
        const mayAffect = (/** @type {string} */ id) =>
          mayAffectRoles || truncated || resources.some(({ resourceId }) => resourceId === id);
        [...listeners].forEach((listener) => listeners.has(listener) && listener({ mayAffectRoles, mayAffect }));
      },
    });
  });
  return { stop, ready };
}

/** @type {() => void} */
function close() {
  feed?.stop.abort();
  feed = undefined;
}

// Added before any element's listener, so those that start afresh find no feed of the last user's.
connection.addEventListener("change", close);

/**
 * Load after the promise, and no change falls between the loading and the news.
 * @type {(signal: AbortSignal, listener: (news: AccessNews) => void) => Promise<void>}
 */
export function onMyAccessChanged(signal, listener) {
  if (signal.aborted) return Promise.resolve();
  listeners.add(listener);
  signal.addEventListener("abort", () => {
    listeners.delete(listener);
    // Whatever replaces the listener may be about to ask for the same feed.
    setTimeout(() => listeners.size === 0 && close());
  });
  feed ??= open();
  return feed.ready;
}
