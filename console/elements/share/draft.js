/** @import { ControlType, ShareInput, ShareLevel } from "generated/graphql" */
/** @import { Party } from "../../ui/people-search.js" */
/** @typedef {{ level: ShareLevel, controls: ControlType | null, expiresAt: string | null }} Terms */
/** @typedef {{ grantee: Party, terms: Terms }} Share */
/** @typedef {Share & { state: "saved" | "added" | "changed" | "removed" }} Line */

/** @type {(a: Terms, b: Terms) => boolean} */
const same = (a, b) => a.level === b.level && a.controls === b.controls && a.expiresAt === b.expiresAt;

/** Unsaved edits, laid over the saved shares. They outlast a reload of those. */
export class Draft {
  /** @type {Map<string, Share>} */
  #saved = new Map();
  /** @type {Map<string, { grantee: Party, terms: Terms | null }>} */
  #edits = new Map();

  /** @type {(shares: Share[]) => void} */
  layOver(shares) {
    this.#saved = new Map(shares.map((share) => [share.grantee.id, share]));
    [...this.#edits.values()].forEach(({ grantee, terms }) => this.set(grantee, terms));
  }

  /**
   * Null removes the share.
   * @type {(grantee: Party, terms: Terms | null) => void}
   */
  set(grantee, terms) {
    const saved = this.#saved.get(grantee.id)?.terms;
    const isAsSaved = saved && terms ? same(saved, terms) : !saved && !terms;
    if (isAsSaved) this.#edits.delete(grantee.id);
    else this.#edits.set(grantee.id, { grantee, terms });
  }

  /** @type {() => void} */
  discard() {
    this.#edits.clear();
  }

  /** @returns {boolean} */
  get isEmpty() {
    return this.#edits.size === 0;
  }

  /**
   * New shares come first, next to the field that adds them.
   * @returns {Line[]}
   */
  get lines() {
    /** @type {Line[]} */
    const added = [...this.#edits.values()].flatMap(({ grantee, terms }) =>
      terms && !this.#saved.has(grantee.id) ? [{ grantee, terms, state: "added" }] : [],
    );
    /** @type {Line[]} */
    const saved = [...this.#saved.values()].map(({ grantee, terms }) => {
      const edit = this.#edits.get(grantee.id);
      if (!edit) return { grantee, terms, state: "saved" };
      return { grantee, terms: edit.terms ?? terms, state: edit.terms ? "changed" : "removed" };
    });
    return [...added.reverse(), ...saved];
  }

  /**
   * Each grant has all of its terms. The server keeps a term that is left out, and only a null lifts an end.
   * @type {(resourceId: string) => ShareInput}
   */
  input(resourceId) {
    const edits = [...this.#edits.values()];
    return {
      grants: edits.flatMap(({ grantee, terms }) => (terms ? [{ resourceId, granteeId: grantee.id, ...terms }] : [])),
      remove: edits.filter(({ terms }) => !terms).map(({ grantee }) => ({ resourceId, granteeId: grantee.id })),
    };
  }
}
