import { loadAndWatch } from "../api/my-access.js";
import { button } from "../ui/button.js";
import { fill, h } from "../ui/dom.js";
import { empty } from "../ui/empty.js";
import { redraw } from "../ui/focus.js";
import { region } from "../ui/region.js";
import { address, link } from "./address.js";
import { whoAndWhere } from "./me.js";
import { ROUTES } from "./routes.js";
import { endSession } from "./session.js";
import { brand, sidebar } from "./sidebar.js";

/** @import { Child } from "../ui/dom.js" */
/** @import { Page } from "./routes.js" */

/** @type {(title: string, name: import("../ui/icon.js").IconName, problem: string) => Child} */
const deadEnd = (title, name, problem) => [
  h("h1", {}, title),
  empty(name, problem, h("a", { href: link("/library") }, "Go to the library")),
];

/** @type {(path: string) => Promise<{ page: Page, parts: string[] }>} */
async function pageAt(path) {
  for (const [pattern, load, takes] of ROUTES) {
    const parts = pattern.exec(path)?.slice(1);
    if (!parts) continue;
    const { page } = await load();
    return {
      parts,
      page: (visit) =>
        !takes || visit.me.capabilities[takes]
          ? page(visit)
          : deadEnd("Not available", "lock", "Your roles do not reach this page"),
    };
  }
  return { parts: [], page: () => deadEnd("Not found", "search", "There is no such page") };
}

/**
 * The frame around every page of someone who is signed in. It lasts as long as `life`.
 * @type {(life: AbortSignal) => Child}
 */
export function shell(life) {
  const side = h("header", { class: "sidebar" }, brand());
  const main = h("main", { tabindex: -1 });
  /** @type {import("../ui/region.js").Region} */
  let content;
  let visit = new AbortController();

  /** @type {(reload: () => Promise<void>) => Promise<Child>} */
  async function load(reload) {
    visit.abort();
    const { signal } = (visit = new AbortController());
    const { domainId, path, query } = address();
    const who = loadAndWatch(
      { signal, reload },
      () => whoAndWhere(domainId),
      ({ me }) => me.capabilities,
    );
    // Whoever cannot be told who they are must still be able to leave.
    who.catch(() => side.childElementCount === 1 && side.append(button("Sign out", { onClick: endSession })));
    const [{ me, domain }, { page, parts }] = await Promise.all([who, pageAt(path)]);
    if (signal.aborted) return undefined;
    redraw(side, sidebar(me, domain));
    const reloadIfShown = async () => (content.reload === reload ? reload() : undefined);
    return page({ me, domain, parts, query, signal, reload: reloadIfShown });
  }

  /** @type {() => void} */
  function open() {
    if (address().path === "") history.replaceState(null, "", link("/library"));
    content = region(load);
    new MutationObserver(
      () => (document.title = `${main.querySelector("h1")?.textContent ?? "Console"} · Bailiwick`),
    ).observe(content, { childList: true });
    fill(main, content);
    scrollTo(0, 0);
  }

  const openAndFocus = () => {
    open();
    main.focus({ preventScroll: true });
  };
  addEventListener("hashchange", openAndFocus, { signal: life });
  life.addEventListener("abort", () => visit.abort());
  open();
  return h(
    "div",
    { class: "shell" },
    h("button", { class: "button skip", onclick: () => main.focus() }, "Skip to the page"),
    side,
    main,
  );
}
