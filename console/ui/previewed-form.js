import { changePreview } from "./change-preview.js";
import { debounced, h } from "./dom.js";
import { redraw } from "./focus.js";
import { form } from "./form.js";
import { messageOf, notice } from "./notice.js";
import { refusal } from "../api/client.js";

/** @import { AccessChangeInput } from "generated/graphql" */

/**
 * A form that shows who gains and who loses, and saves only what it has shown.
 * @param {import("./form.js").FormOptions & { changes: () => AccessChangeInput[], ofOneResource?: boolean }} options
 * @param {import("./dom.js").Children} children
 * @returns {HTMLFormElement & { preview: () => void }} Call `preview` after a change that no field announces.
 */
export function previewedForm({ changes, ofOneResource, ...options }, ...children) {
  const outcome = h("div", { class: "region", "aria-live": "polite" });
  /** @type {string | undefined} */
  let shown;
  const current = () => JSON.stringify(changes());

  /** @type {() => Promise<void>} */
  async function load() {
    const [asked, proposed] = [current(), changes()];
    if (asked === shown) return void (outcome.ariaBusy = null);
    let seen = true;
    const content =
      proposed.length > 0 &&
      (await changePreview(proposed, { ofOneResource }).catch(
        (error) => ((seen = false), notice("bad", messageOf(error))),
      ));
    if (asked !== current()) return;
    shown = seen ? asked : undefined;
    redraw(outcome, content);
    outcome.ariaBusy = null;
  }

  const loadSoon = debounced(load, 150);
  const preview = () => {
    outcome.ariaBusy = "true";
    loadSoon();
  };
  const onSubmit = async () => {
    if (shown === current()) return options.onSubmit();
    await load();
    if (shown === current())
      throw refusal("CONFLICT", "Nothing is saved yet. Look at what would change, and then confirm.");
  };
  const element = form({ ...options, onSubmit }, children, outcome);
  element.addEventListener("change", preview);
  queueMicrotask(load);
  return Object.assign(element, { preview });
}
