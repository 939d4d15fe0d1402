// One subscription to the user's own access, shared by everything on the page. Its news is only "look again".

import { graphql, hasCode } from "./client.js";
import { connection } from "./connection.js";
import { subscribe } from "./socket.js";

const MyAccessChanged = graphql(`
  subscription MyAccessChanged {
    myAccessChanged {
      initial
    }
  }
`);

/** Where a proxy lets no socket through, nothing waits longer than this. */
const PATIENCE_MS = 500;

/** @type {Set<() => unknown>} */
const listeners = new Set();
/** @type {{ stop: AbortController, ready: Promise<void> } | undefined} */
let feed;

/** @type {() => void} */
const tell = () => [...listeners].forEach((listener) => listeners.has(listener) && listener());

/** @type {() => NonNullable<typeof feed>} */
function open() {
  const stop = new AbortController();
  const ready = new Promise((/** @type {(value: void) => void} */ resolve) => {
    let [isAwaited, isRefused] = [true, false];
    const release = () => {
      isAwaited = false;
      resolve();
    };
    setTimeout(release, PATIENCE_MS);
    subscribe(MyAccessChanged, {
      variables: () => ({}),
      signal: stop.signal,
      // A later `initial` follows a gap, in which anything may have changed.
      onEvent({ myAccessChanged: { initial } }) {
        isRefused = false;
        if (initial && isAwaited) release();
        else tell();
      },
      // The end of a session is a change of access that no event tells of.
      onState(state) {
        if (state === "refused" && !isRefused) tell();
        isRefused ||= state === "refused";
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
 * @type {(signal: AbortSignal, listener: () => unknown) => Promise<void>}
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

/**
 * Loads what a page is built on. The page is rebuilt only if that turns out different after news, as rebuilding it
 * takes away what is half typed, and secrets that are shown once.
 * @template T
 * @param {{ signal: AbortSignal, reload: () => unknown }} page
 * @param {() => Promise<T>} load
 * @param {(value: T) => unknown} essence The part that counts
 * @returns {Promise<T>}
 */
export async function loadAndWatch({ signal, reload }, load, essence) {
  const describe = (/** @type {T} */ value) => JSON.stringify(essence(value));
  /** @type {Promise<T> | undefined} */
  let first = undefined;
  await onMyAccessChanged(signal, async () => {
    if (!first) return;
    const shown = await first.then(describe, () => "refused");
    const now = await load().then(describe, (error) =>
      hasCode(error, "UNAVAILABLE", "RATE_LIMITED") ? shown : "refused",
    );
    if (now !== shown && !signal.aborted) reload();
  });
  return (first = load());
}
