import { graphql } from "../../api/client.js";
import { subscribe } from "../../api/socket.js";
import { div, fill, h, muted } from "../../ui/dom.js";
import { counted, number } from "../../ui/format.js";

const ImportProgress = graphql(`
  subscription ImportProgress($dataSetId: ID!) {
    importProgress(dataSetId: $dataSetId) {
      writtenRows
      totalRows
    }
  }
`);

/** @type {(dataSetId: string, signal: AbortSignal) => HTMLElement} */
export function importProgress(dataSetId, signal) {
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
