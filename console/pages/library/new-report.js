import { ask, graphql, refusal } from "../../api/client.js";
import { go } from "../../app/address.js";
import { formDialog } from "../../ui/dialog.js";
import { muted } from "../../ui/dom.js";
import { textField } from "../../ui/fields.js";
import { notice } from "../../ui/notice.js";
import { picker } from "../../ui/picker.js";
import { region } from "../../ui/region.js";
import { AddView, DeleteResource } from "./operations.js";
import { resourcesFor } from "./resource-search.js";
import { viewFields } from "./view-fields.js";

const ColumnsOfDataSet = graphql(`
  query ColumnsOfDataSet($id: ID!) {
    node(id: $id) {
      ... on DataSet {
        columns {
          name
          label
          type
          role
        }
      }
    }
  }
`);

const CreateReport = graphql(`
  mutation CreateReport($input: CreateReportInput!) {
    createReport(input: $input) {
      report {
        id
      }
    }
  }
`);

/** @type {(source?: { id: string, name: string }) => void} */
export function newReport(source) {
  /** @type {ReturnType<typeof viewFields> | undefined} */
  let view;
  const name = textField("Name of the report", { name: "name", required: true });
  const chosen = source && { value: source.id, icon: /** @type {const} */ ("DATA_SET"), name: source.name };
  const dataSet = picker("Data set", resourcesFor("DATA_SET", "BUILD_ON"), {
    required: true,
    chosen,
    onChange: () => firstView.reload(),
  });

  /** @type {import("../../ui/region.js").Region} */
  const firstView = region(async () => {
    const id = dataSet.read();
    view = undefined;
    if (!id) return muted("You can build on a data set that you own, or that is shared with you.");
    const { node } = await ask(ColumnsOfDataSet, { id });
    if (id !== dataSet.read()) return undefined;
    const columns = ("columns" in node && node.columns) || [];
    return columns.length > 0
      ? (view = viewFields(columns))
      : notice("warning", "This data set has no columns to show.");
  });

  const onSubmit = async () => {
    const [dataSetId, definition] = [dataSet.read(), view?.read()];
    if (!dataSetId || !definition) throw refusal("BAD_USER_INPUT", "Choose a data set that has columns.");
    const { id } = (await ask(CreateReport, { input: { name: name.read(), dataSetId } })).createReport.report;
    try {
      await ask(AddView, { input: { reportId: id, ...definition } });
    } catch (error) {
      // The form is one step to its user, so a refused view leaves no report behind.
      await ask(DeleteResource, { input: { id } });
      throw error;
    }
    go(`/library/${id}`);
  };
  formDialog("New report", { submit: "Create report", onSubmit, wide: true }, name, dataSet, firstView);
}
