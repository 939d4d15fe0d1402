import { ask } from "../../api/client.js";
import { onMyAccessChanged } from "../../api/my-access.js";
import { button } from "../../ui/button.js";
import { card } from "../../ui/card.js";
import { dataRows } from "../../ui/data-rows.js";
import { fileDrop } from "../../ui/file-drop.js";
import { counted } from "../../ui/format.js";
import { importData } from "../library/import-data.js";
import { existingDataSet } from "../library/import-target.js";
import { newReport } from "../library/new-report.js";
import { RowsOfDataSet } from "./operations.js";
import { stopped } from "./stopped.js";

/** @type {import("./index.js").Tab} */
export function tab(dataSet, { me, reload, signal }) {
  const { id, myAccess } = dataSet;
  const rowCount = "rowCount" in dataSet ? dataSet.rowCount : undefined;
  const isJoin = "join" in dataSet && Boolean(dataSet.join);
  const whyNot =
    !myAccess.actions.includes("BUILD_ON") && "You view it by your role. To build on it, ask its owner for a share.";
  const actions =
    me.capabilities.createReports && button("New report", { icon: "add", onClick: () => newReport(dataSet), whyNot });
  const about = isJoin ? "Joined from two other data sets." : typeof rowCount === "number" && counted(rowCount, "row");
  const stop = stopped(dataSet, reload);
  if (stop) return stop;
  const rows = dataRows(async (after) => (await ask(RowsOfDataSet, { dataSetId: id, after })).dataRows);
  onMyAccessChanged(signal, rows.reload);
  const takesRows = myAccess.actions.includes("EDIT") && !isJoin;
  return [
    takesRows && fileDrop("Import rows.", (file) => importData(file, existingDataSet(id, reload))),
    card({ title: "Rows", about, actions }, rows),
  ];
}
