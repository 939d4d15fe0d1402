import { refusal } from "../../api/client.js";
import { link } from "../../app/address.js";
import { pageHeading } from "../../ui/page-heading.js";
import { tabs } from "../../ui/tabs.js";

/** @typedef {{ path?: string, label: string, load: () => Promise<{ page: import("../../app/routes.js").Page }> }} Section */

/** @type {Section} */
const SERVICE_ACCOUNTS = {
  path: "service-accounts",
  label: "Service accounts",
  load: () => import("./service-accounts.js"),
};

/** @type {Section[]} */
const OF_DOMAIN = [
  { label: "General", load: () => import("./general.js") },
  { path: "sign-on", label: "Single sign-on", load: () => import("./sign-on.js") },
  SERVICE_ACCOUNTS,
];

/** @type {Section} */
const FEATURES = { path: "features", label: "Features and limits", load: () => import("./features.js") };

/** @type {Section[]} */
const OF_INSTALLATION = [
  { label: "Domains", load: () => import("./domains.js") },
  { path: "global", label: "Global settings", load: () => import("./global.js") },
  { path: "administrators", label: "Administrators", load: () => import("./administrators.js") },
  SERVICE_ACCOUNTS,
];

/** @type {import("../../app/routes.js").Page} */
export async function page(visit) {
  const {
    me: { capabilities },
    domain,
    parts: [path],
  } = visit;
  const sections = domain
    ? [...OF_DOMAIN, ...(capabilities.administerInstallation ? [FEATURES] : [])]
    : OF_INSTALLATION;
  const current = sections.find((section) => section.path === path);
  if (!current) throw refusal("NOT_FOUND", "There are no such settings here.");
  return [
    pageHeading("Settings", {
      about: domain ? `${domain.name}, which signs in as “${domain.slug}”.` : "The whole installation.",
    }),
    tabs(
      sections.map((section) => ({
        href: link(`/settings${section.path ? `/${section.path}` : ""}`),
        label: section.label,
        isCurrent: section === current,
      })),
    ),
    await (await current.load()).page(visit),
  ];
}
