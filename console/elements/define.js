import { connection, currentUser } from "../api/connection.js";
import { onMyAccessChanged } from "../api/my-access.js";
import { fill } from "../ui/dom.js";
import { region, skeleton } from "../ui/region.js";

/** @import { Child } from "../ui/dom.js" */
/** @typedef {(reload: () => Promise<void>) => Promise<Child>} Load */

// Fetched and not linked, so that a host page's policy on styles need not allow them.
const sheets = Promise.all(
  ["theme", "controls", "content", "charts", "elements"].map(async (name) => {
    const response = await fetch(new URL(`../styles/${name}.css`, import.meta.url));
    return new CSSStyleSheet().replace(await response.text());
  }),
);

/**
 * Defines an element that loads once it has a token and a subject, and again when the user's access changes.
 * @param {`bailiwick-${string}`} tag
 * @param {object} definition
 * @param {string} definition.subject The attribute that names what it shows
 * @param {string[]} [definition.options] Attributes that change only how
 * @param {string} [definition.reloadsOn] An event of another element, anywhere on the page
 * @param {(id: string, host: HTMLElement) => Load} definition.start Its state lasts for one subject and one user.
 * @returns {void}
 */
export function defineElement(tag, { subject, options = [], reloadsOn, start }) {
  customElements.define(
    tag,
    class extends HTMLElement {
      static observedAttributes = [subject, ...options];

      #root = this.attachShadow({ mode: "open" });
      /** @type {AbortController | undefined} */
      #life;
      /** @type {import("../ui/region.js").Region | undefined} */
      #content;

      /** @returns {void} */
      connectedCallback() {
        this.#begin();
      }

      /** @returns {void} */
      disconnectedCallback() {
        this.#life?.abort();
        this.#life = undefined;
      }

      /** @type {(name: string, before: string | null, after: string | null) => void} */
      attributeChangedCallback(name, before, after) {
        if (!this.#life || before === after) return;
        if (name === subject) this.#begin();
        else this.#content?.reload();
      }

      /** @returns {Promise<void>} */
      async #begin() {
        this.#life?.abort();
        const { signal } = (this.#life = new AbortController());
        connection.addEventListener("change", () => this.#begin(), { signal });
        if (reloadsOn) addEventListener(reloadsOn, () => this.#content?.reload(), { signal });
        this.#content = undefined;
        fill(this.#root, skeleton());
        const id = this.getAttribute(subject);
        const listening = id && currentUser() !== undefined && onMyAccessChanged(signal, () => this.#content?.reload());
        this.#root.adoptedStyleSheets = await sheets;
        if (!id || !listening) return;
        await listening;
        if (signal.aborted) return;
        this.#content = region(start(id, this));
        fill(this.#root, this.#content);
      }
    },
  );
}
