// What the element shows: a view or a tile, and what its reader may do with it.

import { ask, graphql, refusal } from "../../api/client.js";
import { standing } from "../../ui/words.js";

/** @import { Action, ReportFilterInput, SavedViewFragment } from "generated/graphql" */

const ViewOrTile = graphql(`
  query ViewOrTile($id: ID!) {
    node(id: $id) {
      __typename
      ... on ReportView {
        ...SavedView
      }
      ... on Tile {
        title
        display
        reportFilters {
          column
          values
        }
        view {
          ...SavedView
        }
      }
    }
  }
  fragment SavedView on ReportView {
    id
    reportId
    name
    version
    display
    groupBy
    drillPath
    limit
    indicators {
      column
      aggregate
      countRowsOnce
    }
    filters {
      column
      operator
      values
    }
    dateRange {
      column
      from
      to
      relativeFrom {
        grain
        offset
      }
      relativeTo {
        grain
        offset
      }
    }
    dateGrains {
      column
      grain
    }
    sort {
      column
      aggregate
      descending
    }
  }
`);

const ReportOfView = graphql(`
  query ReportOfView($id: ID!) {
    node(id: $id) {
      ... on Report {
        myAccess {
          level
          controls
          actions
        }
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
      }
    }
  }
`);

/**
 * @typedef {object} Subject
 * @property {string} title
 * @property {unknown} display
 * @property {SavedViewFragment} [saved] Absent for a lent tile
 * @property {import("../../ui/filters-field.js").Column[]} columns Those that the reader may use in this view
 * @property {ReportFilterInput[]} reportFilters
 * @property {Action[]} actions
 * @property {(action: Action) => string | false} whyNot
 */

/** @type {(id: string) => Promise<Subject>} */
export async function loadSubject(id) {
  const { node } = await ask(ViewOrTile, { id });
  if (node.__typename === "ReportView") return ofView(node);
  if (node.__typename !== "Tile") throw refusal("NOT_FOUND", "This is not a view or a tile.");
  if (node.view) return ofView(node.view);
  if (!node.title) throw refusal("FORBIDDEN", "This tile shows a report that is not shared with you.");
  const whyNot = () =>
    "You see this through the dashboard only, which gives no controls. Its report is not shared with you.";
  return {
    title: node.title,
    display: node.display,
    columns: [],
    reportFilters: node.reportFilters ?? [],
    actions: [],
    whyNot,
  };
}

/** @type {(saved: SavedViewFragment, reportFilters: ReportFilterInput[]) => string[]} */
const ownColumns = ({ groupBy, drillPath, indicators }, reportFilters) => [
  ...groupBy,
  ...drillPath,
  ...[...indicators, ...reportFilters].map(({ column }) => column),
];

/** @type {(saved: SavedViewFragment) => Promise<Subject>} */
async function ofView(saved) {
  const { node: report } = await ask(ReportOfView, { id: saved.reportId });
  if (!("myAccess" in report)) throw refusal("NOT_FOUND", "This view has no report.");
  const { actions } = report.myAccess;
  const whyNot = (/** @type {Action} */ action) =>
    !actions.includes(action) &&
    `Your access to this report (${standing(report.myAccess).toLowerCase()}) does not allow this. Its owner can give you more.`;
  const [columns, reportFilters] = [report.columns ?? [], report.filters ?? []];
  // A report lists the columns of all its views. Below limited controls, one view does not give those of another.
  const own = ownColumns(saved, reportFilters);
  return {
    title: saved.name,
    display: saved.display,
    saved,
    columns: actions.includes("CUSTOM_DRILL_DOWN") ? columns : columns.filter(({ name }) => own.includes(name)),
    reportFilters,
    actions,
    whyNot,
  };
}
