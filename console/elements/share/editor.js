import { ask, graphql } from "../../api/client.js";
import { accessBadge } from "../../ui/badge.js";
import { button } from "../../ui/button.js";
import { h, muted } from "../../ui/dom.js";
import { redraw } from "../../ui/focus.js";
import { named } from "../../ui/named.js";
import { notice } from "../../ui/notice.js";
import { grantees, only } from "../../ui/people-search.js";
import { picker } from "../../ui/picker.js";
import { previewedForm } from "../../ui/previewed-form.js";
import { FIRST_CONTROLS, shareLine } from "./line.js";

const SaveShares = graphql(`
  mutation SaveShares($input: ShareInput!) {
    share(input: $input) {
      resources {
        id
      }
    }
  }
`);

/**
 * @param {{ id: string, kind: import("generated/graphql").ResourceKind, owner: { name: string } }} resource
 * @param {import("./draft.js").Draft} draft
 * @param {{ isJustSaved: boolean, onSaved: () => Promise<void> }} saving
 * @returns {HTMLElement}
 */
export function shareEditor({ id, kind, owner }, draft, { isJustSaved, onSaved }) {
  const hasControls = kind !== "DATA_SET";
  const saved = h("div", { role: "status" }, isJustSaved && notice("good", "The changes are saved."));
  const list = h("ul", { class: "shares", "aria-label": "Shares" });

  const isUnlisted = (/** @type {{ id: string }} */ { id }) => !draft.lines.some(({ grantee }) => grantee.id === id);
  const adder = picker("Add people or groups", only(grantees(id), isUnlisted), {
    placeholder: "A name, a group or a whole e-mail address",
    onAdd(grantee) {
      draft.set(grantee, { level: "VIEWER", controls: hasControls ? FIRST_CONTROLS : null, expiresAt: null });
      showLines();
    },
  });
  const discard = () => {
    draft.discard();
    showLines();
    adder.querySelector("input")?.focus();
  };
  const editor = previewedForm(
    {
      submit: "Save changes",
      changes: () => (draft.isEmpty ? [] : [{ share: draft.input(id) }]),
      ofOneResource: true,
      otherActions: button("Discard", { onClick: discard }),
      async onSubmit() {
        if (draft.isEmpty) return;
        /** @type {HTMLElement | null} */ (editor.querySelector("[type=submit]"))?.focus();
        // An edit made meanwhile would be discarded with the rest.
        adder.inert = list.inert = true;
        try {
          await ask(SaveShares, { input: draft.input(id) });
          draft.discard();
          await onSaved();
        } finally {
          adder.inert = list.inert = false;
        }
      },
    },
    adder,
    list,
    saved,
    kind === "REPORT" &&
      muted(
        "With limited controls or all controls, or as an editor, a reader reaches the whole data set behind this report: every column, and every row that row rules allow.",
      ),
    hasControls &&
      muted(
        "Among someone’s viewer shares the one with the fewest controls wins, so a new share can take controls away.",
      ),
  );

  /** @type {() => void} */
  function onEdit() {
    editor.classList.toggle("unchanged", draft.isEmpty);
    if (!draft.isEmpty) saved.remove();
    editor.preview();
  }

  /** @type {() => void} */
  function showLines() {
    const ownerLine = h("li", {}, named("user", owner.name), accessBadge({ level: "OWNER" }));
    redraw(
      list,
      draft.lines.map((line) => shareLine(line, { draft, hasControls, onEdit, onRemoveOrKeep: showLines })),
      ownerLine,
    );
    onEdit();
  }

  showLines();
  return editor;
}
