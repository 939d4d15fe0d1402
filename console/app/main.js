import { fill } from "../ui/dom.js";
import { messageOf } from "../ui/notice.js";
import { toastFailure } from "../ui/toast.js";
import { address } from "./address.js";
import { isSignedIn, resumeSession, session } from "./session.js";
import { shell } from "./shell.js";
import { finishSignOn, showLink } from "./sign-on.js";

/** @import { Child } from "../ui/dom.js" */

/**
 * Pages that need no sign-in.
 * @type {Record<string, (() => Promise<{ page: (problem: Child) => Child }>) | undefined>}
 */
const OPEN_PAGES = {
  "/welcome": () => import("../pages/sign-in/welcome.js"),
  "/published": () => import("../pages/published.js"),
};

let life = new AbortController();
let isInShell = false;
/** @type {Child} Why the last sign-in failed or ended */
let problem;

/** @type {() => Promise<void>} */
async function show() {
  life.abort();
  const { signal } = (life = new AbortController());
  fill(document.body);
  const load = OPEN_PAGES[address().path];
  isInShell = isSignedIn() && !load;
  const { page } = await (load
    ? load()
    : isInShell
      ? { page: () => shell(signal) }
      : import("../pages/sign-in/index.js"));
  if (signal.aborted) return;
  fill(document.body, page(problem));
  problem = undefined;
}

/** @type {unknown} */
let failure;
const linked = await finishSignOn().catch((/** @type {unknown} */ error) => void (failure = error));
if (failure) problem = messageOf(failure);
session.addEventListener("expire", () => (problem = "Your session has ended. Sign in again to go on."));
session.addEventListener("change", show);
addEventListener("hashchange", () => (!isInShell || OPEN_PAGES[address().path]) && show());
resumeSession();
// Linking an account to a provider fails with its user still signed in.
if (failure && isSignedIn()) setTimeout(() => toastFailure(document.body, failure));
// After the shell, which takes the place of all that is in the body.
if (linked) setTimeout(() => showLink(linked));
