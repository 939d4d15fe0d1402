// <bailiwick-view view="…" report-filters="…">: a view or a tile, with the controls that its reader has.

import { ask, graphql, refusal } from "../../api/client.js";
import { parse } from "../../api/json.js";
import { button, iconButton } from "../../ui/button.js";
import { dataRows } from "../../ui/data-rows.js";
import { div, h } from "../../ui/dom.js";
import { redraw } from "../../ui/focus.js";
import { form } from "../../ui/form.js";
import { member } from "../../ui/format.js";
import { region } from "../../ui/region.js";
import { saveFile } from "../../ui/save-file.js";
import { defineElement } from "../define.js";
import { figure, lookOf } from "./figure.js";
import { navigation } from "./navigation.js";
import { PANELS } from "./panels.js";
import { reportFilters } from "./report-filters.js";
import { loadSubject } from "./subject.js";

/** @import { ReportFilterInput, ViewAdjustmentInput as Adjustment } from "generated/graphql" */
/** @import { Child } from "../../ui/dom.js" */
/** @import { Subject } from "./subject.js" */
/** @typedef {{ adjust: Adjustment, filters?: ReportFilterInput[], mode: "Chart" | "Table" | "Rows", panel?: import("./panels.js").Panel }} State */

const ViewResult = graphql(`
  query ViewResult($viewId: ID!, $adjust: ViewAdjustmentInput!) {
    viewData(viewId: $viewId, adjust: $adjust) {
      columns
      rows
      members
      units
      warnings
      truncated
      restricted
    }
  }
`);

const SourceRows = graphql(`
  query SourceRows($viewId: ID!, $adjust: ViewAdjustmentInput!, $after: String) {
    sourceData(viewId: $viewId, adjust: $adjust, first: 10, after: $after) {
      columns
      restricted
      totalCount
      nodes {
        values
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const ExportView = graphql(`
  query ExportView($viewId: ID!, $adjust: ViewAdjustmentInput!) {
    exportView(viewId: $viewId, adjust: $adjust) {
      filename
      content
    }
  }
`);

/** @type {(host: HTMLElement) => ReportFilterInput[] | undefined} */
function filtersGivenTo(host) {
  const given = host.getAttribute("report-filters");
  try {
    return given ? /** @type {ReportFilterInput[]} */ (parse(given)) : undefined;
  } catch {
    throw refusal("BAD_USER_INPUT", "The attribute report-filters is not JSON.");
  }
}

/** @type {(viewId: string, subject: Subject, host: HTMLElement) => HTMLElement & { refresh: () => unknown }} */
function view(viewId, subject, host) {
  const { title, saved, whyNot } = subject;
  const look = lookOf(subject.display);
  /** @type {State} */
  const state = { adjust: {}, mode: look === "table" ? "Table" : "Chart" };
  const variables = () => ({
    viewId,
    adjust: { ...state.adjust, reportFilters: filtersGivenTo(host) ?? state.filters },
  });

  /** @type {(change: Partial<State>) => Promise<void>} */
  async function update(change) {
    Object.assign(state, change);
    showControls();
    if (Object.keys(change).some((key) => key !== "panel")) await result.reload();
  }

  const result = region(async () => {
    if (state.mode === "Rows") {
      const { adjust } = variables();
      return dataRows(
        async (after) => (await ask(SourceRows, { viewId, adjust: { ...adjust, sort: undefined }, after })).sourceData,
      );
    }
    const { viewData } = await ask(ViewResult, variables());
    const controls = navigation(subject, state.adjust, viewData.members, (change) =>
      update({ adjust: { ...state.adjust, ...change } }),
    );
    return figure(viewData, state.mode === "Chart" ? look : "table", controls);
  });

  /** @type {() => HTMLElement} */
  function toolbar() {
    /** @type {State["mode"][]} */
    const modes = look === "table" ? ["Table", "Rows"] : ["Chart", "Table", "Rows"];
    const modeButton = (/** @type {State["mode"]} */ mode) =>
      button(mode, {
        onClick: () => update({ mode }),
        whyNot: mode === "Rows" && whyNot("VIEW_SOURCE_DATA"),
        attributes: { "aria-pressed": String(mode === state.mode) },
      });
    const panelButtons = PANELS.map((panel) =>
      iconButton(panel.label, panel.icon, {
        onClick: () => update({ panel: state.panel === panel ? undefined : panel }),
        whyNot: whyNot(panel.action),
        attributes: { "aria-expanded": String(state.panel === panel) },
      }),
    );
    const exportFile = async () => {
      const { exportView } = await ask(ExportView, variables());
      saveFile(exportView.filename, exportView.content);
    };
    const exporter = iconButton("Export view", "download", { onClick: exportFile, whyNot: whyNot("EXPORT_VIEW") });
    return div("toolbar", div("segments", modes.map(modeButton)), div("tools", panelButtons, exporter));
  }

  /** @type {() => Child} */
  function panel() {
    if (!state.panel || !saved) return undefined;
    const fields = state.panel.fields({ ...subject, saved }, state.adjust);
    const onSubmit = () => update({ adjust: { ...state.adjust, ...fields.read() }, panel: undefined });
    return div(
      "panel",
      form(
        { submit: "Apply", onSubmit, otherActions: button("Cancel", { onClick: () => update({ panel: undefined }) }) },
        fields,
      ),
    );
  }

  /** @type {() => Child} */
  function adjustedNote() {
    const within = state.adjust.drillDown?.members?.map(member).join(" › ");
    const reset = button("Reset", { look: "link", icon: "undo", onClick: () => update({ adjust: {} }) });
    return (
      Object.keys(state.adjust).length > 0 &&
      div("row muted", within ? `Within ${within}.` : "Adjusted, for you alone.", reset)
    );
  }

  const controls = div("stack");
  const showControls = () => redraw(controls, toolbar(), panel(), adjustedNote());
  showControls();
  const ownFilters = region(async () => {
    const hasOwn = !host.getAttribute("report-filters") && subject.reportFilters.length > 0;
    return hasOwn && reportFilters(viewId, state.filters ?? subject.reportFilters, (filters) => update({ filters }));
  });
  const element = div(
    "view",
    div("heading", h("h2", {}, title), div("row", h("slot"))),
    subject.reportFilters.length > 0 && ownFilters,
    controls,
    result,
  );
  const refresh = () => {
    // Suggested values may be of rows that the reader has just lost.
    controls.querySelectorAll("datalist").forEach((list) => list.replaceChildren());
    ownFilters.reload();
    result.reload();
  };
  return Object.assign(element, { refresh });
}

defineElement("bailiwick-view", {
  subject: "view",
  options: ["report-filters"],
  start(id, host) {
    /** @type {{ basis: string, element: ReturnType<typeof view> } | undefined} */
    let shown;
    return async () => {
      const subject = await loadSubject(id);
      // What a reader has adjusted or half typed lasts as long as the rights and the view that it rests on.
      const basis = JSON.stringify(subject);
      if (shown?.basis === basis && shown.element.isConnected) shown.element.refresh();
      else shown = { basis, element: view(id, subject, host) };
      return shown.element;
    };
  },
});
