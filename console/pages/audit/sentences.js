// Each kind of event as a sentence, and the topic that it is filtered under.

import { h } from "../../ui/dom.js";

/** @import { AuditEventKind as Kind, LoggedFragment } from "generated/graphql" */

export const TOPICS = /** @type {const} */ ([
  "Sharing",
  "People and roles",
  "Content",
  "Sign-ins",
  "Credentials",
  "Settings",
]);

/** @type {Record<Kind, [topic: (typeof TOPICS)[number], sentence: string]>} */
const KINDS = {
  SHARED: ["Sharing", "{actor} shared {target} with {subject}."],
  UNSHARED: ["Sharing", "{actor} stopped sharing {target} with {subject}."],
  OWNERSHIP_TRANSFERRED: ["Sharing", "{actor} transferred {target} to {subject}."],
  TRANSFER_ACCEPTED: ["Sharing", "{actor} accepted {target}, with its shares."],
  PUBLISHED: ["Sharing", "{actor} made a public link to {target}."],
  UNPUBLISHED: ["Sharing", "{actor} withdrew the public link to {target}."],
  ROW_RULES_SET: ["Sharing", "{actor} saved the row rules of {target}."],
  ROW_RULE_ADDED: ["Sharing", "{actor} added a row rule for {subject} to {target}."],
  ROW_RULE_REMOVED: ["Sharing", "{actor} removed a row rule for {subject} from {target}."],
  DATA_HALTED: ["Sharing", "A transfer by {actor} left the data of {target} stopped."],
  DATA_RESUMED: ["Sharing", "{actor} resumed the data of {target}."],
  DATA_WITHHELD: ["Sharing", "{actor} withheld data, which concerns {target}."],
  DATA_RELEASED: ["Sharing", "{actor} released withheld data, which concerns {target}."],

  USER_CREATED: ["People and roles", "{actor} created the user {target}."],
  USER_UPDATED: ["People and roles", "{actor} changed the account of {target}."],
  USER_UNLOCKED: ["People and roles", "{actor} unlocked {target}."],
  USER_DELETED: ["People and roles", "{actor} deleted the user {target}[, with {subject} as successor]."],
  ROLES_SET: ["People and roles", "{actor} changed the roles of {target}."],
  ATTRIBUTES_SET: ["People and roles", "{actor} changed the attributes of {target}."],
  EXTERNAL_ID_SET: ["People and roles", "{actor} changed the external ID of {target}."],
  PROVISIONED: ["People and roles", "{actor} provisioned {target} from a directory."],
  PROVISIONING_UPDATED: ["People and roles", "{actor} changed the directory’s record of {target}."],
  DEPROVISIONED: ["People and roles", "{actor} removed {target} from the directory."],
  GROUP_CREATED: ["People and roles", "{actor} created the group {target}."],
  GROUP_RENAMED: ["People and roles", "{actor} renamed the group {target}."],
  GROUP_DELETED: ["People and roles", "{actor} deleted the group {target}."],
  MEMBER_ADDED: ["People and roles", "{actor} added {subject} to {target}."],
  MEMBER_REMOVED: ["People and roles", "{actor} removed {subject} from {target}."],

  RESOURCE_CREATED: ["Content", "{actor} created {target}."],
  RESOURCE_UPDATED: ["Content", "{actor} changed the name or description of {target}."],
  RESOURCE_DELETED: ["Content", "{actor} deleted {target}."],
  ROWS_CHANGED: ["Content", "{actor} changed the rows of {target}."],
  COLUMNS_CHANGED: ["Content", "{actor} changed a column of {target}."],
  TRANSLATIONS_CHANGED: ["Content", "{actor} changed the translations of {target}."],
  VIEWS_CHANGED: ["Content", "{actor} changed the views of {target}."],
  TILES_CHANGED: ["Content", "{actor} changed the tiles of {target}."],
  COMMENT_ADDED: ["Content", "{actor} commented on {target}."],
  COMMENT_DELETED: ["Content", "{actor} deleted a comment on {target}."],
  ALARM_CREATED: ["Content", "{actor} set the alarm {subject} on {target}."],
  ALARM_DELETED: ["Content", "{actor} removed the alarm {subject} from {target}."],
  ALARM_TRANSFERRED: ["Content", "{actor} passed the alarm {subject} on {target} to a successor."],
  ALARM_FIRED: ["Content", "An alarm[, {subject},] went off on {target}."],
  CONTENT_DELETED: ["Content", "{actor} deleted all content of {target}."],

  SIGNED_IN: ["Sign-ins", "{target} signed in[ with {subject}]."],
  SIGN_IN_FAILED: ["Sign-ins", "A sign-in was refused: {target}."],
  SIGNED_OUT: ["Sign-ins", "{target} signed out."],
  SESSION_OPENED: ["Sign-ins", "{actor} opened a session for {target}."],
  SESSIONS_ENDED: ["Sign-ins", "Sessions of {target} were ended[ by {actor}]."],
  REFRESH_TOKEN_REPLAYED: ["Sign-ins", "A used refresh token of {target} came back, which ended that session."],

  PASSWORD_SET: ["Credentials", "The password of {target} was set[ by {actor}]."],
  PASSWORD_REMOVED: ["Credentials", "The password of {target} was removed, as someone else may know it."],
  PASSWORD_TOKEN_ISSUED: ["Credentials", "{actor} made a link for {target} to choose a password."],
  TOKENS_ENDED: [
    "Credentials",
    "A promotion by {actor} ended tokens of {target}, or sessions that were opened for them.",
  ],
  API_TOKEN_CREATED: ["Credentials", "{actor} created the API token {subject} for {target}."],
  API_TOKEN_REVOKED: ["Credentials", "{actor} revoked the API token {subject} of {target}."],
  API_TOKEN_SUSPENDED: ["Credentials", "A recovery suspended the API token {subject} of {target}."],
  API_TOKEN_RESUMED: ["Credentials", "{actor} resumed the API token {subject} of {target}."],
  IDENTITY_LINKED: ["Credentials", "{target} was linked to an account at {subject}."],
  IDENTITY_UNLINKED: ["Credentials", "The link of {target} to {subject} ended."],
  ACCOUNT_RECOVERED: ["Credentials", "An operator recovered the account of {target}."],

  SERVICE_ACCOUNT_CREATED: ["Settings", "{actor} created the service account {target}."],
  SERVICE_ACCOUNT_UPDATED: ["Settings", "{actor} changed the service account {target}."],
  SERVICE_ACCOUNT_DELETED: ["Settings", "{actor} deleted the service account {target}."],
  IDENTITY_PROVIDER_CREATED: ["Settings", "{actor} added the provider {target}."],
  IDENTITY_PROVIDER_UPDATED: ["Settings", "{actor} changed the provider {target}."],
  IDENTITY_PROVIDER_DELETED: ["Settings", "{actor} removed the provider {target}."],
  DOMAIN_CREATED: ["Settings", "{actor} created the domain {target}."],
  DOMAIN_COPIED: ["Settings", "The domain {target} was copied in from another database."],
  DOMAIN_UPDATED: ["Settings", "{actor} changed the settings of {target}."],
  DOMAIN_DELETED: ["Settings", "{actor} deleted the domain {target}."],
  FEATURE_SET: ["Settings", "{actor} changed the features of {target}."],
  SETTINGS_UPDATED: ["Settings", "{actor} changed the global settings."],
};

/** @type {(topic: string) => Kind[]} */
export const kindsOf = (topic) => /** @type {Kind[]} */ (Object.keys(KINDS)).filter((kind) => KINDS[kind][0] === topic);

/** @type {(event: LoggedFragment) => string} */
function wording({ kind, actor, before }) {
  if (kind === "SHARED" && before) return "{actor} changed the share of {target} with {subject}.";
  // A recovery never has an actor.
  if (kind === "TOKENS_ENDED" && !actor) return "A recovery or a promotion ended tokens of {target}.";
  return KINDS[kind][1];
}

/**
 * What stands in brackets is left out if the event lacks its party.
 * @type {(event: LoggedFragment) => import("../../ui/dom.js").Child}
 */
export function sentence(event) {
  const { actor, target, subject } = event;
  /** @type {Record<string, string | undefined>} */
  const names = { actor: actor?.name, target: target.name, subject: subject?.name };
  const template = wording(event).replace(/\[([^\]]*\{(\w+)\}[^\]]*)\]/g, (_, part, party) =>
    names[party] ? part : "",
  );
  return template.split(/\{(\w+)\}/).map((part, index) => {
    if (index % 2 === 0) return part;
    const name = names[part];
    return name ? h("bdi", { class: "name" }, name) : part === "actor" ? "Bailiwick" : "someone";
  });
}
