// The data set that a file goes into.

import { ask, graphql } from "../../api/client.js";
import { go } from "../../app/address.js";
import { selectField, textField } from "../../ui/fields.js";
import { DeleteResource } from "./operations.js";

/** @import { ImportMode } from "generated/graphql" */

/**
 * @typedef {object} Target
 * @property {HTMLElement} field What the user says about it
 * @property {() => Promise<string>} id
 * @property {() => ImportMode} mode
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

/** @type {[ImportMode, string][]} */
const MODES = [
  ["APPEND", "Keep them, and add these"],
  ["REPLACE_ALL", "Replace them all"],
];

/** @type {(id: string, show: () => unknown) => Target} */
export function existingDataSet(id, show) {
  const field = selectField("The rows that it has", MODES);
  return { field, id: async () => id, mode: field.read, show };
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
    mode: () => "REPLACE_ALL",
    prepare: async () => ask(NameDataSet, { id: await id(), name: field.read() }),
    show: async () => go(`/library/${await id()}`),
    abandon: async () =>
      made?.then(
        (id) => ask(DeleteResource, { input: { id } }),
        () => undefined,
      ),
  };
}
