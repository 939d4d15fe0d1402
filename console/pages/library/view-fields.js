import { div } from "../../ui/dom.js";
import { readable, selectField, textField } from "../../ui/fields.js";
import { filtersField } from "../../ui/filters-field.js";
import { groupingField } from "../../ui/grouping-field.js";
import { indicatorsField } from "../../ui/indicators-field.js";
import { lookOf } from "../../elements/view/figure.js";

/** @import { AddReportViewInput, DateGrain, IndicatorInput, SavedViewFragment } from "generated/graphql" */
/** @import { Column } from "../../ui/filters-field.js" */

/** @type {[DateGrain | undefined, string][]} */
const GRAINS = [
  [undefined, "As they are"],
  ["DAY", "By day"],
  ["WEEK", "By week"],
  ["MONTH", "By month"],
  ["QUARTER", "By quarter"],
  ["YEAR", "By year"],
];

/**
 * A new view's form starts with one that shows something.
 * @type {(columns: Column[]) => { groupBy: string[], indicators: IndicatorInput[] }}
 */
function suggestion(columns) {
  const attribute =
    columns.find(({ role, type }) => role === "ATTRIBUTE" && type === "TEXT") ??
    columns.find(({ role }) => role === "ATTRIBUTE");
  const figure = columns.find(({ role }) => role === "INDICATOR");
  const column = (figure ?? columns[0])?.name;
  return {
    groupBy: attribute ? [attribute.name] : [],
    indicators: column ? [{ column, aggregate: figure ? "SUM" : "COUNT" }] : [],
  };
}

/**
 * What the form does not show of a saved view, it keeps as far as that still fits.
 * @type {(columns: Column[], saved?: SavedViewFragment) => import("../../ui/fields.js").Field<Omit<AddReportViewInput, "reportId">>}
 */
export function viewFields(columns, saved) {
  const start = saved ?? suggestion(columns);
  const isDate = (/** @type {string} */ name) =>
    columns.some((column) => column.name === name && column.type.startsWith("DATE"));
  const name = textField("Title of the view", { required: true, value: saved?.name });
  const chart = selectField(
    "Show as",
    [
      ["bar", "Bar chart"],
      ["line", "Line chart"],
      ["table", "Table"],
    ],
    { value: saved ? lookOf(saved.display) : "bar" },
  );
  const savedGrain = saved ? saved.dateGrains[0]?.grain : "MONTH";
  const grain = selectField("Group dates", GRAINS, { value: savedGrain });
  const groupBy = groupingField("Group by", columns, start.groupBy);
  const indicators = indicatorsField("Indicators", columns, start.indicators);
  const filters = filtersField(columns, saved?.filters ?? []);
  const drillPath = groupingField("Drill down into", columns, saved?.drillPath ?? []);

  const read = () => {
    const [attributes, measures, period] = [groupBy.read(), indicators.read(), grain.read()];
    const kept = saved && period === savedGrain ? [...saved.groupBy, ...saved.drillPath] : [];
    const grainOf = (/** @type {string} */ column) =>
      kept.includes(column) ? saved?.dateGrains.find((old) => old.column === column)?.grain : period;
    const dates = [...new Set([...attributes, ...drillPath.read()])].filter(isDate);
    const isShown = (/** @type {SavedViewFragment["sort"][number]} */ { column, aggregate }) =>
      (!aggregate && attributes.includes(column)) ||
      measures.some((measure) => measure.column === column && (!aggregate || measure.aggregate === aggregate));
    const isRanking = chart.read() === "bar" && !attributes.some(isDate);
    const largestFirst = measures
      .slice(0, isRanking ? 1 : 0)
      .map(({ column, aggregate }) => ({ column, aggregate, descending: true }));
    const keepsDisplay = saved && lookOf(saved.display) === chart.read();
    return {
      name: name.read(),
      groupBy: attributes,
      indicators: measures,
      filters: filters.read(),
      drillPath: drillPath.read(),
      dateGrains: dates
        .map((column) => ({ column, grain: grainOf(column) }))
        .flatMap(({ column, grain }) => (grain ? [{ column, grain }] : [])),
      sort: saved ? saved.sort.filter(isShown) : largestFirst,
      display: keepsDisplay
        ? undefined
        : { ...(saved?.display instanceof Object && saved.display), chart: chart.read() },
    };
  };
  const hasDates = columns.some(({ name }) => isDate(name));
  return readable(
    div("stack", name, div("fields", chart, hasDates && grain), groupBy, indicators, filters, drillPath),
    read,
  );
}
