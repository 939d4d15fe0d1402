import { ask, graphql } from "../../api/client.js";
import { digitsOf } from "../../api/json.js";
import { h, muted } from "../../ui/dom.js";
import { empty } from "../../ui/empty.js";
import { exactly, inLocalTime, moment, spaced } from "../../ui/format.js";
import { paged } from "../../ui/paged.js";
import { CONTROLS, KINDS, LEVELS, OPERATORS, ROLES } from "../../ui/words.js";
import { sentence } from "./sentences.js";

/** @import { AuditLogQueryVariables, LoggedFragment } from "generated/graphql" */

const AuditLog = graphql(`
  query AuditLog(
    $domainId: ID
    $actorId: ID
    $targetId: ID
    $kinds: [AuditEventKind!]
    $since: DateTime
    $until: DateTime
    $after: String
  ) {
    auditLog(
      domainId: $domainId
      actorId: $actorId
      targetId: $targetId
      kinds: $kinds
      since: $since
      until: $until
      first: 25
      after: $after
    ) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        ...Logged
      }
    }
  }
  fragment Logged on AuditEvent {
    id
    kind
    at
    before
    after
    actor {
      name
    }
    via {
      name
    }
    target {
      name
    }
    subject {
      name
    }
  }
`);

/**
 * Only under these keys, as a name that happens to be "OWNER" must stay as it is.
 * @type {Map<string, Map<string, string>>}
 */
const WORDS = new Map(
  Object.entries({ kind: KINDS, level: LEVELS, controls: CONTROLS, roles: ROLES, operator: OPERATORS }).map(
    ([key, words]) => [key, new Map(Object.entries(words))],
  ),
);

/** @type {(value: unknown) => [string, unknown][]} */
const entriesOf = (value) => (value instanceof Object ? Object.entries(value) : []);

/** @type {(value: unknown) => boolean} */
const isNothing = (value) =>
  value === null ||
  value === undefined ||
  (value instanceof Object && entriesOf(value).every(([, inner]) => isNothing(inner)));

/** @type {(key: string, value: unknown) => string} */
function worded(key, value) {
  if (isNothing(value)) return "none";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string" && key === "values") return exactly(value);
  if (typeof value === "string") return WORDS.get(key)?.get(value) ?? (key.endsWith("At") ? inLocalTime(value) : value);
  if (Array.isArray(value)) return value.map((item) => worded(key, item)).join(", ");
  const parts = entriesOf(value).filter(([, inner]) => !isNothing(inner));
  return digitsOf(value) ?? `(${parts.map(([name, inner]) => `${name}: ${worded(name, inner)}`).join("; ")})`;
}

/** @type {(event: LoggedFragment) => string[]} */
function differences({ before, after, target }) {
  const [was, is] = [new Map(entriesOf(before)), new Map(entriesOf(after))];
  return [...new Set([...was.keys(), ...is.keys()])].flatMap((key) => {
    const [from, to] = [worded(key, was.get(key)), worded(key, is.get(key))];
    const isSaid = key === "name" && !(before && after) && [from, to].includes(target.name);
    if (from === to || isSaid || ["ownerId", "dependantId"].includes(key)) return [];
    return [`${spaced(key)}: ${!after ? `was ${from}` : before ? `${from} → ${to}` : to}`];
  });
}

/** @type {(event: LoggedFragment) => HTMLElement} */
function line(event) {
  const details = [...differences(event), ...(event.via ? [`through ${event.via.name}`] : [])];
  return h(
    "li",
    { id: event.id },
    h("div", {}, h("p", {}, sentence(event)), details.length > 0 && muted(details.join(" · "))),
    muted(moment(event.at)),
  );
}

/** @type {(filter: () => AuditLogQueryVariables) => import("../../ui/paged.js").Paged} */
export function eventList(filter) {
  return paged({
    load: async (after) => (await ask(AuditLog, { ...filter(), after })).auditLog,
    show: ({ nodes }) => h("ol", { class: "events", "aria-label": "Events, newest first" }, nodes.map(line)),
    ifEmpty: () => empty("audit", "No events match", "Try another topic, person or span of days."),
  });
}
