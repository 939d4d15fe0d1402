import { badge } from "../../ui/badge.js";
import { button } from "../../ui/button.js";
import { h, muted } from "../../ui/dom.js";
import { counted, number } from "../../ui/format.js";
import { named } from "../../ui/named.js";
import { notice, inWords } from "../../ui/notice.js";
import { saveFile } from "../../ui/save-file.js";
import { table } from "../../ui/table.js";
import { invitationLink } from "./invitation.js";

/** @import { ImportedUserEffect, ImportedUsersFragment as Outcome } from "generated/graphql" */
/** @import { Child } from "../../ui/dom.js" */

const MOST_ROWS = 100;
/** @type {Record<ImportedUserEffect, () => HTMLElement>} */
const EFFECTS = {
  CREATED: () => badge("New", "good"),
  UPDATED: () => badge("Updated", "warning"),
  UNCHANGED: () => badge("Unchanged"),
};

/**
 * Text that a spreadsheet would run as a formula gets an apostrophe, as in the server's exports.
 * @type {(text: string) => string}
 */
const csvCell = (text) => `"${text.replace(/^(?=\s*[=+\-@]|[\t\r])/, "'").replaceAll('"', '""')}"`;

/** @type {(rows: Outcome["rows"]) => Child} */
function invitations(rows) {
  const lines = rows.flatMap(({ name, email, setPasswordToken: invitation }) =>
    invitation ? [[name ?? "", email ?? "", invitationLink(invitation.token), invitation.expiresAt]] : [],
  );
  const csv = () =>
    `\ufeff${[["Name", "E-mail", "Link", "Expires"], ...lines].map((line) => `${line.map(csvCell).join(",")}\r\n`).join("")}`;
  const download = button("Download the invitation links", {
    look: "primary",
    icon: "download",
    onClick: () => saveFile("invitations.csv", csv()),
  });
  return (
    lines.length > 0 &&
    notice(
      "warning",
      h(
        "p",
        {},
        "Bailiwick sends no e-mail. Download their links now and deliver them: they are gone when you leave this page.",
      ),
      download,
    )
  );
}

/** @type {(outcome: Outcome) => Child} */
export function importReport({ rows, stored, newGroups, ignoredColumns, warnings }) {
  const faulty = rows.filter(({ problem }) => problem);
  const count = (/** @type {ImportedUserEffect} */ wanted) =>
    number(rows.filter(({ effect }) => effect === wanted).length);
  const tally = `${count("CREATED")} new, ${count("UPDATED")} updated and ${count("UNCHANGED")} unchanged.`;
  const listed = faulty.length > 0 ? faulty : rows;
  return [
    faulty.length > 0
      ? notice(
          "bad",
          h("strong", {}, `${counted(faulty.length, "row has", "rows have")} a problem.`),
          " An import stores all rows or none, so mend the file and drop it again.",
        )
      : notice(
          "good",
          h("strong", {}, stored ? "The people are imported: " : "This is a dry run, and nothing is stored yet: "),
          tally,
        ),
    stored && invitations(rows),
    warnings.map((warning) => notice("warning", inWords(warning))),
    newGroups.length > 0 && notice("info", `New groups: ${newGroups.join(", ")}.`),
    ignoredColumns.length > 0 && notice("info", `Ignored columns: ${ignoredColumns.join(", ")}.`),
    table("Rows of the file", listed.slice(0, MOST_ROWS), [
      { title: "Line", cell: ({ line }) => line },
      { title: "Person", cell: ({ name, email }) => named("user", name ?? "No name", email) },
      {
        title: "Outcome",
        cell: ({ problem, effect, disabled }) =>
          problem ? inWords(problem) : [effect && EFFECTS[effect](), " ", disabled && badge("Deactivated", "bad")],
      },
    ]),
    listed.length > MOST_ROWS && muted(`These are the first ${MOST_ROWS} of ${number(listed.length)}.`),
  ];
}
