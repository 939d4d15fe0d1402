/** @import { Feature } from "generated/graphql" */

/** @type {Record<Feature, [label: string, hint: string]>} */
const WORDS = {
  WEB_PUBLISHING: ["Web publishing", "While it is off, nothing is published and links stop."],
  USER_IMPORT: ["User import", "Creating users from a file."],
  ALARMS: ["Alarms", "While it is off, none is evaluated."],
  API_TOKENS: ["API tokens", "While it is off, existing ones stop, and so do SCIM and the sessions that they opened."],
  SINGLE_SIGN_ON: ["Single sign-on", "While it is off, nobody signs in through a provider."],
  SCIM: ["SCIM", "Users and groups from a company’s directory."],
  IOT_CONSOLE: ["IoT console", "Turning it on creates its seven data sets."],
};

/** @type {[feature: Feature, label: string, hint: string][]} */
export const FEATURES = /** @type {Feature[]} */ (Object.keys(WORDS)).map((feature) => [feature, ...WORDS[feature]]);
