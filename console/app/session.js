// The tokens are in localStorage, so that a reload or a second tab stays signed in.

import { ask, askWith, graphql, hasCode } from "../api/client.js";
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

/** @type {() => import("../api/connection.js").TokenSource} */
function tokenSource() {
  /** @type {string | undefined} */
  let handedOut;
  const owner = userId;
  return async () => {
    // Read each time: another tab may have used the refresh token, which works once.
    const tokens = stored();
    if (!tokens || tokens.user.id !== owner) return undefined;
    if (tokens.accessToken !== handedOut) return (handedOut = tokens.accessToken);
    const isCurrent = () => stored()?.refreshToken === tokens.refreshToken;
    try {
      const { refresh } = await askWith(undefined, Refresh, { refreshToken: tokens.refreshToken });
      if (isCurrent()) store(refresh);
      return (handedOut = refresh.accessToken);
    } catch (error) {
      if (hasCode(error, "UNAUTHENTICATED") && isCurrent()) {
        session.dispatchEvent(new Event("expire"));
        store(null);
      }
      throw error;
    }
  };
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
