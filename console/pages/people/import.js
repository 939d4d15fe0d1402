import { graphql, hasCode, upload } from "../../api/client.js";
import { link } from "../../app/address.js";
import { button } from "../../ui/button.js";
import { card } from "../../ui/card.js";
import { div, h, muted } from "../../ui/dom.js";
import { selectField } from "../../ui/fields.js";
import { fileDrop } from "../../ui/file-drop.js";
import { redraw } from "../../ui/focus.js";
import { messageOf, notice } from "../../ui/notice.js";
import { pageHeading } from "../../ui/page-heading.js";
import { readingFields } from "../../ui/reading-fields.js";
import { region } from "../../ui/region.js";
import { importReport } from "./import-report.js";

/** @import { ExistingUsers } from "generated/graphql" */

const ImportUsers = graphql(`
  mutation ImportUsers($input: ImportUsersInput!) {
    importUsers(input: $input) {
      ...ImportedUsers
    }
  }
  fragment ImportedUsers on ImportUsersPayload {
    stored
    newGroups
    ignoredColumns
    warnings
    rows {
      line
      name
      email
      problem
      effect
      disabled
      setPasswordToken {
        token
        expiresAt
      }
    }
  }
`);

/** @type {[ExistingUsers, string][]} */
const EXISTING = [
  ["REFUSE", "Count as a problem"],
  ["SKIP", "Leave as they are"],
  ["UPDATE", "Update from the file"],
];

/** @type {import("../../app/routes.js").Page} */
export function page({ domain }) {
  const existing = selectField("People who already have an account", EXISTING);
  const reading = readingFields();
  const outcome = div("stack");
  /** @type {File | undefined} Until it is imported */
  let pending;

  /** @type {(file: File) => void} */
  function check(file) {
    pending = file;
    const input = { domainId: domain?.id, file, existing: existing.read(), ...reading.read() };
    const store = async () => {
      settings.inert = true;
      const { importUsers } = await upload(ImportUsers, { input }).finally(() => (settings.inert = false));
      if (pending === file) pending = undefined;
      // The links are shown once, so nothing that follows may take their place.
      const report = card({ title: file.name }, importReport(importUsers));
      report.tabIndex = -1;
      dryRun.remove();
      outcome.after(report);
      report.focus();
    };
    const dryRun = region(async () => {
      try {
        const { importUsers } = await upload(ImportUsers, { input: { ...input, dryRun: true } });
        const whyNot = importUsers.rows.some(({ problem }) => problem) && "Some rows have a problem.";
        return card(
          { title: file.name, actions: button("Import these people", { look: "primary", onClick: store, whyNot }) },
          importReport(importUsers),
        );
      } catch (error) {
        if (!hasCode(error, "BAD_USER_INPUT", "LIMIT_EXCEEDED")) throw error;
        return card({ title: file.name }, notice("bad", messageOf(error)));
      }
    });
    redraw(outcome, dryRun);
  }

  const columns = muted(
    "It needs the columns ",
    h("code", {}, "Email"),
    " and ",
    h("code", {}, "Name"),
    ", and can have ",
    h("code", {}, "Groups"),
    ", ",
    h("code", {}, "Roles"),
    ", ",
    h("code", {}, "Job title"),
    " and more.",
  );
  const settings = h(
    "div",
    { class: "stack", onchange: () => pending && check(pending) },
    div("narrow", existing),
    reading,
  );
  return [
    pageHeading("Import people", {
      about: "You see a dry run before anything is stored.",
      back: [link("/people"), "People"],
    }),
    div("card stack", fileDrop("A list of people.", check), columns, settings),
    outcome,
  ];
}
