// From a file to rows: a dry run with its warnings, and then the import with its progress.

import { ask, graphql, hasCode, refusal, upload } from "../../api/client.js";
import { subscribe } from "../../api/socket.js";
import { go } from "../../app/address.js";
import { cancel, openDialog } from "../../ui/dialog.js";
import { div, fill, h, muted } from "../../ui/dom.js";
import { checkbox, selectField, textField } from "../../ui/fields.js";
import { form } from "../../ui/form.js";
import { counted, number } from "../../ui/format.js";
import { messageOf, notice } from "../../ui/notice.js";
import { readingFields, spellingFields } from "../../ui/reading-fields.js";
import { region } from "../../ui/region.js";
import { toast, toastFailure } from "../../ui/toast.js";
import { dryRun } from "./dry-run.js";
import { DeleteResource } from "./operations.js";

/** @import { ImportMode } from "generated/graphql" */

const CreateDataSet = graphql(`
  mutation CreateDataSet($name: String!) {
    createDataSet(input: { name: $name }) {
      dataSet {
        id
      }
    }
  }
`);

const NameDataSet = graphql(`
  mutation NameDataSet($id: ID!, $name: String!) {
    updateResource(input: { id: $id, name: $name }) {
      resource {
        id
      }
    }
  }
`);

const ImportData = graphql(`
  mutation ImportData($input: ImportDataInput!) {
    importData(input: $input) {
      ...Imported
    }
  }
  fragment Imported on ImportDataPayload {
    importedRows
    removedRows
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

const ImportProgress = graphql(`
  subscription ImportProgress($dataSetId: ID!) {
    importProgress(dataSetId: $dataSetId) {
      writtenRows
      totalRows
    }
  }
`);

/** @type {[ImportMode, string][]} */
const MODES = [
  ["APPEND", "Keep them, and add these"],
  ["REPLACE_ALL", "Replace them all"],
];

/** @type {(dataSetId: string, signal: AbortSignal) => HTMLElement} */
function progressOf(dataSetId, signal) {
  const [bar, words] = [h("progress", { "aria-label": "Import" }), muted("Sending and checking the file…")];
  subscribe(ImportProgress, {
    variables: () => ({ dataSetId }),
    signal,
    onEvent({ importProgress: { writtenRows, totalRows } }) {
      Object.assign(bar, { max: totalRows || 1, value: writtenRows });
      fill(words, `${number(writtenRows)} of ${counted(totalRows, "row")} written.`);
    },
  });
  return div("stack", bar, words);
}

/**
 * A dry run needs a data set, so a new one is made for it, and deleted again unless the import is made.
 * @param {File} file
 * @param {{ id: string, onImported: () => unknown }} [existing]
 * @returns {Promise<void>}
 */
export async function importData(file, existing) {
  const suggested = [...file.name.replace(/\.\w+$/, "").trim()].slice(0, 200).join("") || "Data";
  const name = textField("Name of the data set", { name: "name", required: true, value: suggested });
  const mode = selectField("The rows that it has", MODES, { onChange: () => check.reload() });
  const spelling = spellingFields();
  const reading = readingFields(spelling);
  const progress = div("stack");
  const made = existing
    ? Promise.resolve(existing.id)
    : ask(CreateDataSet, { name: suggested }).then(({ createDataSet }) => createDataSet.dataSet.id);
  /** @type {number[] | undefined} */
  let skipLines;
  /** @type {string | undefined} The settings whose dry run is on screen */
  let checked;
  /** @type {Promise<unknown> | undefined} */
  let importing;
  const settings = () => ({ mode: mode.read(), skipLines, ...reading.read(), ...spelling.read() });

  /** @type {import("../../ui/region.js").Region} */
  const check = region(async (reload) => {
    const tried = settings();
    checked = undefined;
    try {
      const outcome = (await upload(ImportData, { input: { ...tried, dataSetId: await made, file, dryRun: true } }))
        .importData;
      if (JSON.stringify(tried) === JSON.stringify(settings())) checked = JSON.stringify(tried);
      const suspects = skipLines ?? outcome.suspectLines;
      const onchange = () => ((skipLines = skipLines ? undefined : suspects), reload());
      const skipping =
        suspects.length > 0 &&
        checkbox(`Skip lines: ${suspects.join(", ")}`, skipLines !== undefined, { onchange, "data-key": "skip" });
      return [dryRun(outcome), skipping];
    } catch (error) {
      if (!hasCode(error, "BAD_USER_INPUT", "LIMIT_EXCEEDED")) throw error;
      reading.toggleAttribute("open", true);
      return notice("bad", messageOf(error));
    }
  });
  reading.addEventListener("change", () => ((skipLines = undefined), check.reload()));

  /** @type {() => Promise<void>} */
  async function store() {
    const [dataSetId, watching] = [await made, new AbortController()];
    try {
      if (!existing) await ask(NameDataSet, { id: dataSetId, name: name.read() });
      fill(progress, progressOf(dataSetId, watching.signal));
      const { importedRows } = (await upload(ImportData, { input: { ...settings(), dataSetId, file } })).importData;
      toast(`Imported ${counted(importedRows, "row")}.`);
    } finally {
      watching.abort();
      fill(progress);
    }
  }

  const dialog = openDialog(
    `Import ${file.name}`,
    (dialog) => {
      const onSubmit = async () => {
        if (checked !== JSON.stringify(settings())) throw refusal("CONFLICT", "The file must pass the check first.");
        await (importing = store());
        if (existing) existing.onImported();
        else if (progress.isConnected) go(`/library/${await made}`);
        dialog.close();
      };
      return form(
        { submit: "Import", onSubmit, otherActions: cancel(dialog) },
        existing ? mode : name,
        check,
        reading,
        progress,
      );
    },
    { wide: true },
  );

  await dialog.closed;
  // An import that is under way goes on. After a lost connection it may have been made, so then too the data set stays.
  const isRefused = (/** @type {unknown} */ error) => hasCode(error, "BAD_USER_INPUT", "LIMIT_EXCEEDED");
  const isUnused = (await importing?.then(() => false, isRefused)) ?? true;
  const id = await made.catch(() => undefined);
  if (!existing && isUnused && id)
    await ask(DeleteResource, { input: { id } }).catch((error) => toastFailure(document.body, error));
}
