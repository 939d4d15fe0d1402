// The tokens are in localStorage, so that a reload or a second tab stays signed in.

import { ask, askWith, graphql, hasCode, signedIn } from "../api/client.js";
import { connect } from "../api/connection.js";

/** @typedef {{ accessToken: string, refreshToken: string, user: { id: string } }} Tokens */

const Refresh = graphql(`
  mutation Refresh($refreshToken: String!) {
    refresh(input: { refreshToken: $refreshToken }) {
      accessToken
      refreshToken
      user {
        id
      }
    }
  }
`);

const SignOut = graphql(`
  mutation SignOut {
    logout {
      user {
        id
      }
    }
  }
`);

/** With the path, as one origin may lead to several servers. */
const KEY = `bailiwick ${new URL("..", import.meta.url).pathname}`;
/** Holds a deadline while a tab is replacing the session. A Web Lock would need HTTPS. */
const REPLACING_KEY = `${KEY} replacing`;
/** The tab may be closed before its answer comes, so the others wait no longer than this. */
const LONGEST_REPLACEMENT_MS = 30_000;

/** Says "change" when someone signs in or out, in any tab, and "expire" first if nobody chose that. */
export const session = new EventTarget();
/** @type {string | undefined} */
let userId;

/** @type {() => Tokens | null} */
function stored() {
  try {
    return JSON.parse(localStorage.getItem(KEY) ?? "null");
  } catch {
    return null;
  }
}

/** @type {(tokens: Tokens | null) => void} */
function store(tokens) {
  if (tokens) localStorage.setItem(KEY, JSON.stringify(tokens));
  else localStorage.removeItem(KEY);
  if (tokens?.user.id !== userId) restart();
}

/** @type {() => Promise<void>} */
async function afterReplacement() {
  while (Date.now() < Number(localStorage.getItem(REPLACING_KEY)))
    await new Promise((waited) => setTimeout(waited, 50));
}

/**
 * Gives nothing if other tokens have been stored meanwhile, as those are the ones to go on with.
 * @type {(tokens: Tokens) => Promise<Tokens | undefined>}
 */
async function refreshed({ refreshToken }) {
  const isCurrent = () => afterReplacement().then(() => stored()?.refreshToken === refreshToken);
  try {
    const { refresh } = await askWith(undefined, Refresh, { refreshToken });
    if (!(await isCurrent())) return undefined;
    store(refresh);
    return refresh;
  } catch (error) {
    if (!hasCode(error, "UNAUTHENTICATED")) throw error;
    if (!(await isCurrent())) return undefined;
    session.dispatchEvent(new Event("expire"));
    store(null);
    throw error;
  }
}

/** @type {() => import("../api/connection.js").TokenSource} */
function tokenSource() {
  /** @type {string | undefined} */
  let handedOut;
  const owner = userId;
  /** @type {() => Promise<string | undefined>} */
  async function next() {
    // Read each time: another tab may have used the refresh token, which works once.
    const tokens = stored();
    if (!tokens || tokens.user.id !== owner) return undefined;
    if (tokens.accessToken !== handedOut) return (handedOut = tokens.accessToken);
    const fresh = await refreshed(tokens);
    return fresh ? (handedOut = fresh.accessToken) : next();
  }
  // Stored tokens that are being replaced may have ended already.
  return () => afterReplacement().then(next);
}

/** @type {() => void} */
function restart() {
  userId = stored()?.user?.id;
  // The page goes first, so that nothing of the last user's asks again as the next.
  session.dispatchEvent(new Event("change"));
  connect({ token: tokenSource() });
}

/** @type {() => void} */
export function resumeSession() {
  addEventListener("storage", () => stored()?.user?.id !== userId && restart());
  restart();
}

/** @type {() => boolean} */
export const isSignedIn = () => userId !== undefined;

/** @type {(tokens: Tokens) => void} */
export function beginSession({ accessToken, refreshToken, user }) {
  localStorage.setItem(KEY, JSON.stringify({ accessToken, refreshToken, user: { id: user.id } }));
  restart();
}

/**
 * For a request that ends the session and answers with the next. The server can refuse the old tokens before that
 * answer has come, so every tab waits for the answer before it takes the session for lost.
 * @type {(request: (bearer?: string) => Promise<Tokens>) => Promise<void>}
 */
export function replaceSession(request) {
  return signedIn(async (bearer) => {
    localStorage.setItem(REPLACING_KEY, String(Date.now() + LONGEST_REPLACEMENT_MS));
    try {
      const tokens = await request(bearer);
      // Someone else may have signed in meanwhile.
      if (stored()?.user.id === tokens.user.id) store(tokens);
    } finally {
      localStorage.removeItem(REPLACING_KEY);
    }
  });
}

/** @type {() => Promise<unknown>} */
export const tellServerOfSignOut = () => ask(SignOut, {}).catch(() => undefined);

/**
 * The browser forgets the tokens even if the server cannot be told.
 * @type {() => Promise<void>}
 */
export async function endSession() {
  await tellServerOfSignOut();
  store(null);
}
