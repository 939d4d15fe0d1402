// The data set that a file goes into.

import { ask, graphql } from "../../api/client.js";
import { go } from "../../app/address.js";
import { div } from "../../ui/dom.js";
import { selectField, textField } from "../../ui/fields.js";
import { counted } from "../../ui/format.js";
import { notice } from "../../ui/notice.js";
import { region } from "../../ui/region.js";
import { DeleteResource } from "./operations.js";

/** @typedef {Pick<import("generated/graphql").ImportDataInput, "mode" | "addColumns" | "redefineColumns">} Way */

/**
 * @typedef {object} Target
 * @property {HTMLElement} field What the user says about it
 * @property {() => Promise<string>} id
 * @property {() => Way} way
 * @property {() => Promise<unknown>} [prepare] Just before the import
 * @property {() => unknown} show After it
 * @property {() => Promise<unknown>} [abandon] If there was none
 */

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

const StoredRows = graphql(`
  query StoredRows($id: ID!) {
    dataRows(dataSetId: $id, first: 0) {
      totalCount
    }
  }
`);

/** @type {[Way, string][]} */
const WAYS = [
  [{ mode: "APPEND" }, "Add the file’s rows"],
  [{ mode: "APPEND", addColumns: true }, "Add the file’s rows, and add columns"],
  [{ mode: "REPLACE_ALL" }, "Replace all rows"],
  [{ mode: "REPLACE_ALL", redefineColumns: true }, "Replace all rows, and redefine columns"],
];

/** @type {(id: string, reload: () => unknown) => Target} */
export function existingDataSet(id, reload) {
  const way = selectField("What to do", WAYS, { onChange: () => loss.reload() });
  /** @type {import("../../ui/region.js").Region} */
  const loss = region(async () => {
    if (way.read().mode !== "REPLACE_ALL") return undefined;
    const { totalCount } = (await ask(StoredRows, { id })).dataRows;
    return (
      totalCount > 0 &&
      notice("warning", `This removes the ${counted(totalCount, "row")} that the data set has now, for good.`)
    );
  });
  loss.ariaLive = "polite";
  return { field: div("stack", way, loss), id: async () => id, way: way.read, show: reload };
}

/**
 * A dry run needs a data set, so one is made for it, and deleted again if no import follows.
 * @type {(file: File) => Target}
 */
export function newDataSet(file) {
  const suggested = [...file.name.replace(/\.\w+$/, "").trim()].slice(0, 200).join("") || "Data";
  const field = textField("Name of the data set", { name: "name", required: true, value: suggested });
  /** @type {Promise<string> | undefined} */
  let made;
  const create = async () => (await ask(CreateDataSet, { name: suggested })).createDataSet.dataSet.id;
  const id = () => (made = made?.catch(create) ?? create());
  return {
    field,
    id,
    // So that a second try, after an answer that was lost, does not double the rows.
    way: () => ({ mode: "REPLACE_ALL" }),
    prepare: async () => ask(NameDataSet, { id: await id(), name: field.read() }),
    // Someone who has closed the dialog has moved on.
    show: async () => field.isConnected && go(`/library/${await id()}`),
    abandon: async () =>
      made?.then(
        (id) => ask(DeleteResource, { input: { id } }),
        () => undefined,
      ),
  };
}
