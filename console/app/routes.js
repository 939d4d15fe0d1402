/** @import { Child } from "../ui/dom.js" */
/** @import { Domain, Me } from "./me.js" */

/**
 * @typedef {object} Visit
 * @property {Me} me
 * @property {Domain | undefined} domain Absent for a system administrator who is in none
 * @property {string[]} parts What the route's pattern captured
 * @property {URLSearchParams} query
 * @property {AbortSignal} signal Ends when the page goes or is loaded again
 * @property {() => Promise<void>} reload
 */
/** @typedef {(visit: Visit) => Child | Promise<Child>} Page */
/** @typedef {{ path: string, label: string, icon: import("../ui/icon.js").IconName, isFor: (me: Me, inDomain: boolean) => boolean }} Section */

/** @type {Section[]} */
export const SECTIONS = [
  { path: "/library", label: "Library", icon: "library", isFor: () => true },
  {
    path: "/people",
    label: "People",
    icon: "group",
    isFor: ({ capabilities }, inDomain) => inDomain && capabilities.createUsers,
  },
  {
    path: "/access",
    label: "Access",
    icon: "matrix",
    isFor: ({ capabilities }, inDomain) => inDomain && capabilities.administerDomain,
  },
  { path: "/audit", label: "Audit", icon: "audit", isFor: ({ capabilities }) => capabilities.administerDomain },
  {
    path: "/settings",
    label: "Settings",
    icon: "settings",
    isFor: ({ capabilities }) => capabilities.administerDomain,
  },
];

/**
 * A page's code is fetched when it is first opened.
 * @type {[pattern: RegExp, load: () => Promise<{ page: Page }>, takes?: keyof Me["capabilities"]][]}
 */
export const ROUTES = [
  [/^\/library$/, () => import("../pages/library/index.js")],
  [/^\/library\/([\w-]+)(?:\/(\w+))?$/, () => import("../pages/resource/index.js")],
  [/^\/people$/, () => import("../pages/people/users.js"), "createUsers"],
  [/^\/people\/groups$/, () => import("../pages/people/groups.js"), "managePeople"],
  [/^\/people\/groups\/([\w-]+)$/, () => import("../pages/people/group.js"), "managePeople"],
  [/^\/people\/users\/([\w-]+)$/, () => import("../pages/people/user.js"), "managePeople"],
  [/^\/people\/import$/, () => import("../pages/people/import.js"), "createUsers"],
  [/^\/access$/, () => import("../pages/matrix.js"), "administerDomain"],
  [/^\/audit$/, () => import("../pages/audit/index.js"), "administerDomain"],
  [/^\/settings(?:\/([\w-]+))?$/, () => import("../pages/settings/index.js"), "administerDomain"],
  [/^\/account$/, () => import("../pages/account.js")],
];
