// From a file to rows: a dry run with its warnings, and then the import with its progress.

import { graphql, hasCode, refusal, upload } from "../../api/client.js";
import { button } from "../../ui/button.js";
import { cancel, openDialog } from "../../ui/dialog.js";
import { div, fill } from "../../ui/dom.js";
import { form } from "../../ui/form.js";
import { counted } from "../../ui/format.js";
import { messageOf, notice } from "../../ui/notice.js";
import { readingFields, spellingFields } from "../../ui/reading-fields.js";
import { region } from "../../ui/region.js";
import { toast, toastFailure } from "../../ui/toast.js";
import { dryRun } from "./dry-run.js";
import { importProgress } from "./import-progress.js";

const ImportData = graphql(`
  mutation ImportData($input: ImportDataInput!) {
    importData(input: $input) {
      ...Imported
    }
  }
  fragment Imported on ImportDataPayload {
    importedRows
    warnings
    suspectLines
    columns {
      name
      type
      role
      unit
    }
    brokenViews {
      viewName
      reportName
    }
  }
`);

/**
 * After any other failure, the import may have been made.
 * @type {(error: unknown) => boolean}
 */
const isAboutTheFile = (error) => hasCode(error, "BAD_USER_INPUT", "LIMIT_EXCEEDED");

/** @type {(file: File, target: import("./import-target.js").Target) => Promise<void>} */
export async function importData(file, target) {
  const spelling = spellingFields();
  const reading = readingFields(spelling);
  const progress = div("stack");
  /** @type {string | undefined} The settings whose dry run is on screen */
  let checked;
  /** @type {Promise<unknown> | undefined} */
  let importing;
  const settings = () => ({ ...target.way(), ...reading.read(), ...spelling.read() });
  const isChecked = () => checked === JSON.stringify(settings());

  /** @type {import("../../ui/region.js").Region} */
  const check = region(async () => {
    const tried = settings();
    checked = undefined;
    try {
      const input = { ...tried, dataSetId: await target.id(), file, dryRun: true };
      const outcome = (await upload(ImportData, { input })).importData;
      if (JSON.stringify(tried) === JSON.stringify(settings())) checked = JSON.stringify(tried);
      const suspects = outcome.suspectLines;
      const skipper = button(`Skip ${suspects.length === 1 ? "line" : "lines"} ${suspects.join(", ")}`, {
        onClick: () => reading.skip(suspects),
      });
      return [dryRun(outcome), suspects.length > 0 && div("row", skipper)];
    } catch (error) {
      if (!isAboutTheFile(error)) throw error;
      reading.toggleAttribute("open", true);
      return notice("bad", messageOf(error));
    }
  });
  target.field.addEventListener("change", () => isChecked() || check.reload());
  reading.addEventListener("change", check.reload);

  /** @type {() => Promise<void>} */
  async function store() {
    const [input, watching] = [{ ...settings(), dataSetId: await target.id(), file }, new AbortController()];
    await target.prepare?.();
    fill(progress, importProgress(input.dataSetId, watching.signal));
    try {
      toast(`Imported ${counted((await upload(ImportData, { input })).importData.importedRows, "row")}.`);
    } catch (error) {
      if (!hasCode(error, "UNAVAILABLE") || input.mode !== "APPEND") throw error;
      checked = undefined;
      throw refusal(
        "UNAVAILABLE",
        "No answer came, so the rows may have been added. Reload the page and look before you import the file again.",
      );
    } finally {
      watching.abort();
      fill(progress);
    }
  }

  /** @type {(dialog: import("../../ui/dialog.js").Dialog) => HTMLElement} */
  function content(dialog) {
    const onSubmit = async () => {
      if (!isChecked()) throw refusal("CONFLICT", "The file must pass the check first.");
      // An import goes on if its dialog is closed, and its end must then be told elsewhere.
      importing = store();
      importing.catch((error) => progress.isConnected || toastFailure(document.body, error));
      await importing;
      await target.show();
      dialog.close();
    };
    return form({ submit: "Import", onSubmit, otherActions: cancel(dialog) }, target.field, check, reading, progress);
  }

  await openDialog(`Import ${file.name}`, content, { wide: true }).closed;
  const isUnused = (await importing?.then(() => false, isAboutTheFile)) ?? true;
  if (isUnused) await target.abandon?.().catch((error) => toastFailure(document.body, error));
}
