// Sorting by a column and drilling into a row, as adjustments.

/** @import { SavedViewFragment, SortInput, ViewAdjustmentInput as Adjustment } from "generated/graphql" */
/** @import { Subject } from "./subject.js" */

/**
 * What each column of the result is, in its order.
 * @type {(saved: SavedViewFragment, adjust: Adjustment) => SortInput[]}
 */
function keysOf(saved, adjust) {
  const attributes = [
    ...(adjust.groupBy ?? saved.groupBy),
    ...saved.drillPath.slice(0, adjust.drillDown?.levels ?? 0),
    ...(adjust.customDrillDown ?? []),
  ];
  const indicators = [...(adjust.indicators ?? saved.indicators), ...(adjust.addIndicators ?? [])];
  return [
    ...attributes.map((column) => ({ column })),
    ...indicators.map(({ column, aggregate }) => ({ column, aggregate })),
  ];
}

/** @type {(subject: Subject, adjust: Adjustment, members: unknown[][], apply: (change: Adjustment) => unknown) => import("./figure.js").Controls} */
export function navigation({ saved, whyNot }, adjust, members, apply) {
  if (!saved) return {};
  const keys = keysOf(saved, adjust);
  const [order] = adjust.sort ?? saved.sort;
  const sorted = keys.findIndex(
    ({ column, aggregate }) => column === order?.column && (!order.aggregate || aggregate === order.aggregate),
  );

  const levels = (adjust.drillDown?.levels ?? 0) + 1;
  const depth = (adjust.groupBy ?? saved.groupBy).length + levels - 1;
  const into = (/** @type {number} */ row) => apply({ drillDown: { levels, members: members[row]?.slice(0, depth) } });
  return {
    drill: levels <= saved.drillPath.length ? { into, whyNot: whyNot("DRILL_DOWN") } : undefined,
    sorting: (index) => ({
      direction: index !== sorted ? undefined : order?.descending ? "descending" : "ascending",
      toggle: () =>
        apply({
          sort: keys
            .slice(index, index + 1)
            .map((key) => ({ ...key, descending: index === sorted && !order?.descending })),
        }),
      whyNot: whyNot("SORT"),
    }),
  };
}
