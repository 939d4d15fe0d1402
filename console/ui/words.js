// The API's enums in plain words. A value that the schema gains is a type error until it has some.

/** @import * as Schema from "generated/graphql" */

/** @type {Record<Schema.AccessLevel, string>} */
export const LEVELS = { OWNER: "Owner", EDITOR: "Editor", VIEWER: "Viewer", NONE: "No access" };

/** @type {Record<Schema.ControlType, string>} */
export const CONTROLS = {
  ALL_CONTROLS: "All controls",
  LIMITED_CONTROLS: "Limited controls",
  MINIMAL_CONTROLS: "Minimal controls",
  NO_CONTROLS: "No controls",
};

/** @type {Record<Schema.ResourceKind, string>} */
export const KINDS = { DATA_SET: "Data set", REPORT: "Report", DASHBOARD: "Dashboard" };

/** @type {Record<Schema.Role, string>} */
export const ROLES = {
  GENERAL_USER: "General user",
  REPORT_EDITOR: "Report editor",
  DATA_MANAGER: "Data manager",
  USER_CREATOR: "User creator",
  USER_MANAGER: "User manager",
  IOT_ADMIN: "IoT administrator",
  DOMAIN_ADMIN: "Domain administrator",
  SYSTEM_ADMIN: "System administrator",
};

/** @type {Record<Schema.Aggregate, string>} */
export const AGGREGATES = {
  SUM: "Sum",
  AVERAGE: "Average",
  COUNT: "Count",
  COUNT_DISTINCT: "Distinct count",
  MIN: "Least",
  MAX: "Greatest",
};

/** @type {Record<Schema.FilterOperator, string>} */
export const OPERATORS = {
  IN: "is",
  NOT_IN: "is not",
  LESS_THAN: "is less than",
  AT_MOST: "is at most",
  AT_LEAST: "is at least",
  GREATER_THAN: "is greater than",
  CONTAINS: "contains",
  CONTAINS_IGNORING_CASE: "contains, in any case",
};

/** @type {Record<Schema.DataStop, string>} */
export const DATA_STOPS = {
  SOURCE_DELETED: "A data set that it is built on has been deleted.",
  SOURCE_UNSHARED: "Its owner can no longer use a data set that it is built on.",
  AWAITING_RESUME:
    "It waits for its owner to accept it. Either it was stopped when it or a source changed owners, or it was a gift whose giver has lost the data set.",
  SOURCE_STOPPED: "It is built on a joined data set that is stopped.",
  SOURCE_WITHHELD: "The owner of a data set that it is built on has stopped it.",
};

/** @typedef {{ level: Schema.AccessLevel, controls?: Schema.ControlType | null }} Standing */

/** @type {(standing: Standing) => string} */
export const standing = ({ level, controls }) =>
  controls ? `${LEVELS[level]}, ${CONTROLS[controls].toLowerCase()}` : LEVELS[level];

/**
 * @template {string} Value
 * @param {Record<Value, string>} words
 * @param {Value[]} [only]
 * @returns {[Value, string][]}
 */
export function choices(words, only = /** @type {Value[]} */ (Object.keys(words))) {
  return only.map((value) => [value, words[value]]);
}
