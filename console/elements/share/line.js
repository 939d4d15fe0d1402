import { badge } from "../../ui/badge.js";
import { iconButton } from "../../ui/button.js";
import { div, fill, h } from "../../ui/dom.js";
import { selectField, textField } from "../../ui/fields.js";
import { endOfDay, localDay } from "../../ui/format.js";
import { named } from "../../ui/named.js";
import { choices, CONTROLS, LEVELS } from "../../ui/words.js";

/** @import { Draft, Line, Terms } from "./draft.js" */

/** What a new viewer gets, as in the API. That includes an editor who is made a viewer. */
export const FIRST_CONTROLS = "NO_CONTROLS";

/** @type {(line: Line) => import("../../ui/dom.js").Child} */
function markOf({ state, terms }) {
  if (state === "added") return badge("New", "good");
  if (state === "changed") return badge("Changed", "warning");
  if (state === "removed") return badge("To be removed", "bad");
  return terms.expiresAt !== null && new Date(terms.expiresAt) <= new Date() && badge("Expired", "warning");
}

/**
 * One grantee's share. It edits the draft in place, as a redrawn date field would lose what is half typed.
 * @param {Line} line
 * @param {object} context
 * @param {Draft} context.draft
 * @param {boolean} context.hasControls
 * @param {() => void} context.onEdit
 * @param {() => void} context.onRemoveOrKeep
 * @returns {HTMLElement}
 */
export function shareLine(line, { draft, hasControls, onEdit, onRemoveOrKeep }) {
  const { grantee, terms } = line;
  const mark = h("span", {}, markOf(line));
  const who = named(grantee.isGroup ? "group" : "user", [grantee.name, " ", mark], grantee.detail);
  const isRemoved = line.state === "removed";
  const toggle = iconButton(`${isRemoved ? "Keep" : "Remove"} ${grantee.name}`, isRemoved ? "undo" : "close", {
    attributes: { "data-key": grantee.id },
    onClick() {
      draft.set(grantee, isRemoved ? terms : null);
      onRemoveOrKeep();
    },
  });
  if (isRemoved) return h("li", {}, who, toggle);

  const givenDay = terms.expiresAt ? localDay(terms.expiresAt) : "";
  const level = selectField(`Level of ${grantee.name}`, choices({ VIEWER: LEVELS.VIEWER, EDITOR: LEVELS.EDITOR }), {
    unlabelled: true,
    value: terms.level,
  });
  const controls = selectField(`Controls of ${grantee.name}`, choices(CONTROLS), {
    unlabelled: true,
    value: terms.controls ?? FIRST_CONTROLS,
  });
  const lastDay = textField(`Last day for ${grantee.name}`, {
    unlabelled: true,
    type: "date",
    max: "9999-12-30",
    value: givenDay,
  });
  const takesControls = () => hasControls && level.read() === "VIEWER";

  /** @type {() => Terms} */
  function read() {
    const day = lastDay.read();
    const expiresAt = day === givenDay ? terms.expiresAt : day ? endOfDay(day) : null;
    return { level: level.read(), controls: takesControls() ? controls.read() : null, expiresAt };
  }

  const onchange = () => {
    draft.set(grantee, read());
    controls.classList.toggle("vacant", !takesControls());
    fill(mark, draft.lines.filter((line) => line.grantee.id === grantee.id).map(markOf));
    onEdit();
  };
  controls.classList.toggle("vacant", !takesControls());
  return h(
    "li",
    { onchange },
    who,
    div(
      "terms",
      level,
      hasControls && controls,
      div("until", h("span", { "aria-hidden": "true" }, "last day"), lastDay),
    ),
    toggle,
  );
}
