import { ask, graphql } from "../../api/client.js";
import { reportFilters } from "../../elements/view/report-filters.js";
import { loadSubject } from "../../elements/view/subject.js";
import { button, iconButton } from "../../ui/button.js";
import { confirmRemoval, formDialog } from "../../ui/dialog.js";
import { custom, div } from "../../ui/dom.js";
import { empty } from "../../ui/empty.js";
import { picker } from "../../ui/picker.js";
import { toast } from "../../ui/toast.js";
import { AddView } from "../library/operations.js";
import { resourcesFor } from "../library/resource-search.js";
import { viewFields } from "../library/view-fields.js";
import { exportButton } from "./actions.js";
import { comments } from "./comments.js";
import { stopped } from "./stopped.js";

/** @import { ReportFilterInput } from "generated/graphql" */
/** @typedef {{ id: string, name: string, version: number }} View */

const ReportContents = graphql(`
  query ReportContents($id: ID!) {
    node(id: $id) {
      ... on Report {
        columns {
          name
          label
          type
          role
        }
        filters {
          column
          values
        }
        views {
          id
          name
          version
        }
      }
    }
  }
`);

const UpdateView = graphql(`
  mutation UpdateView($input: UpdateReportViewInput!) {
    updateReportView(input: $input) {
      view {
        id
      }
    }
  }
`);

const DeleteView = graphql(`
  mutation DeleteView($id: ID!, $version: Int!) {
    deleteReportView(input: { id: $id }, expectedVersion: $version) {
      deletedId
    }
  }
`);

const AddTile = graphql(`
  mutation AddTile($input: AddTileInput!) {
    addTile(input: $input) {
      tile {
        id
      }
    }
  }
`);

/** @type {(view: View, isOwner: boolean) => void} */
function addToDashboard({ id, name }, isOwner) {
  const hint = isOwner
    ? "On a dashboard of your own, all of its readers see this view, even those without access to the report."
    : "Only readers who can view this report will see it there.";
  const dashboard = picker("Dashboard", resourcesFor("DASHBOARD", "EDIT"), { required: true, hint });
  const onSubmit = async () => {
    await ask(AddTile, { input: { dashboardId: dashboard.read() ?? "", viewId: id } });
    toast(`${name} is on the dashboard.`);
  };
  formDialog(`Add ${name} to a dashboard`, { submit: "Add", onSubmit }, dashboard);
}

/** @type {import("./index.js").Tab} */
export async function tab(report, visit) {
  const { node } = await ask(ReportContents, { id: report.id });
  const contents = "views" in node ? node : undefined;
  const [columns, views, filters] = [contents?.columns ?? [], contents?.views ?? [], contents?.filters ?? []];
  const { actions, level } = report.myAccess;
  const stop = stopped(report, visit.reload);
  if (stop) return [stop, comments(report, visit)];

  const addView = () => {
    const fields = viewFields(columns);
    formDialog(
      "New view",
      {
        submit: "Add view",
        wide: true,
        onSubmit: () => ask(AddView, { input: { reportId: report.id, ...fields.read() } }).then(visit.reload),
      },
      fields,
    );
  };
  const editView = async (/** @type {View} */ { id }) => {
    const { saved } = await loadSubject(id);
    const fields = viewFields(columns, saved);
    const onSubmit = () =>
      ask(UpdateView, { input: { id, expectedVersion: saved?.version, ...fields.read() } }).then(visit.reload);
    formDialog("Edit view", { submit: "Save for everyone", wide: true, onSubmit }, fields);
  };
  const deleteView = (/** @type {View} */ { id, name, version }) =>
    confirmRemoval(
      `Delete ${name}?`,
      "Delete",
      () => ask(DeleteView, { id, version }).then(visit.reload),
      "This removes the view for everyone, and every tile that shows it. The data stays.",
    );

  /** @type {ReportFilterInput[]} */
  let chosen = filters;
  const elements = views.map((view) =>
    custom(
      "bailiwick-view",
      { view: view.id, "report-filters": JSON.stringify(chosen) },
      actions.includes("ADD_TO_DASHBOARD") &&
        iconButton("Add to a dashboard", "DASHBOARD", { onClick: () => addToDashboard(view, level === "OWNER") }),
      actions.includes("EDIT") && [
        iconButton("Edit view", "edit", { onClick: () => editView(view) }),
        iconButton("Delete view", "trash", { onClick: () => deleteView(view) }),
      ],
    ),
  );
  const choose = (/** @type {ReportFilterInput[]} */ values) => {
    chosen = values;
    elements.forEach((element) => element.setAttribute("report-filters", JSON.stringify(values)));
  };
  const adder =
    actions.includes("EDIT") &&
    button("Add view", {
      icon: "add",
      onClick: addView,
      whyNot: columns.length === 0 && "Its data set has no columns yet.",
    });
  if (!views[0])
    return [div("card", empty("REPORT", "This report has no views yet", undefined, adder)), comments(report, visit)];
  return [
    div(
      "heading above-views",
      await reportFilters(views[0].id, filters, choose),
      div(
        "row",
        exportButton(report, () => chosen),
        adder,
      ),
    ),
    div(
      "views",
      elements.map((element) => div("card", element)),
    ),
    comments(report, visit),
  ];
}
