import { ask, graphql } from "../../api/client.js";
import { button } from "../../ui/button.js";
import { card } from "../../ui/card.js";
import { confirmRemoval } from "../../ui/dialog.js";
import { div, h } from "../../ui/dom.js";
import { facts } from "../../ui/facts.js";
import { counted, number } from "../../ui/format.js";
import { notice } from "../../ui/notice.js";
import { savingSwitch } from "../../ui/switch.js";
import { ROLES } from "../../ui/words.js";
import { openAttributesCard } from "./open-attributes.js";
import { slugField } from "./slug-field.js";

const DomainOverview = graphql(`
  query DomainOverview($domainId: ID) {
    domain(domainId: $domainId) {
      id
      slug
      features
      webPublishingAllowed
      jobTitlesShown
      openAttributes
      limits {
        users
        storedRows
      }
      statistics {
        users
        activeUsers
        recentlySignedInUsers
        groups
        dataSets
        reports
        dashboards
        shares
        publishedItems
        storedRows
        usersByRole {
          role
          users
        }
      }
    }
  }
`);

const SetWebPublishing = graphql(`
  mutation SetWebPublishing($domainId: ID!, $allowed: Boolean!) {
    setWebPublishing(input: { domainId: $domainId, allowed: $allowed }) {
      domain {
        id
      }
    }
  }
`);

const SetJobTitlesShown = graphql(`
  mutation SetJobTitlesShown($domainId: ID!, $shown: Boolean!) {
    setJobTitlesShown(input: { domainId: $domainId, shown: $shown }) {
      domain {
        id
      }
    }
  }
`);

const DeleteContent = graphql(`
  mutation DeleteContent($domainId: ID!, $confirmSlug: String!) {
    deleteDomainContent(input: { domainId: $domainId, confirmSlug: $confirmSlug }) {
      deletedCount
    }
  }
`);

/** @type {(used: number, limit?: number | null) => import("../../ui/dom.js").Child} */
const outOf = (used, limit) => [
  number(used),
  typeof limit === "number" && h("span", { class: "muted" }, ` of ${number(limit)}`),
];

/** @type {import("../../app/routes.js").Page} */
export async function page({ domain, reload }) {
  const {
    id: domainId,
    slug,
    features,
    limits,
    statistics: counts,
    webPublishingAllowed,
    jobTitlesShown,
    openAttributes,
  } = (await ask(DomainOverview, { domainId: domain?.id })).domain;
  if (!counts) return undefined;

  const statistics = facts(
    [
      ["Users", outOf(counts.users, limits?.users)],
      ["Active users", number(counts.activeUsers)],
      ["Signed in lately", number(counts.recentlySignedInUsers)],
      ["Groups", number(counts.groups)],
      ["Stored rows", outOf(counts.storedRows, limits?.storedRows)],
      ["Data sets", number(counts.dataSets)],
      ["Reports", number(counts.reports)],
      ["Dashboards", number(counts.dashboards)],
      ["Shares", number(counts.shares)],
      ["Public links", number(counts.publishedItems)],
    ],
    "figures",
  );
  const byRole = h(
    "ul",
    { class: "lines-of" },
    counts.usersByRole.map(({ role, users }) => h("li", {}, ROLES[role], h("span", { class: "name" }, number(users)))),
  );
  const switches = [
    savingSwitch(
      "Public links",
      webPublishingAllowed,
      "Owners can publish a report or a dashboard. While this is off, existing links stop working too.",
      (allowed) => ask(SetWebPublishing, { domainId, allowed }),
    ),
    !features.includes("WEB_PUBLISHING") &&
      notice("info", "No link works for now, as a system administrator has turned this feature off."),
    savingSwitch(
      "Job titles",
      jobTitlesShown,
      "Users see one another’s job titles, which tells namesakes apart when they share.",
      (shown) => ask(SetJobTitlesShown, { domainId, shown }),
    ),
  ];
  const deleteContent = () => {
    const confirmation = slugField(slug);
    const all = `${counted(counts.dataSets, "data set")}, ${counted(counts.reports, "report")} and ${counted(counts.dashboards, "dashboard")}`;
    const onSubmit = () => ask(DeleteContent, { domainId, confirmSlug: confirmation.read() }).then(reload);
    confirmRemoval(
      "Delete all content?",
      "Delete all content",
      onSubmit,
      `This removes ${all} for good, with all rows, shares and comments, whoever owns them.`,
      confirmation,
    );
  };
  return [
    card({ title: "Statistics" }, statistics),
    div("columns", card({ title: "Publishing and sharing" }, switches), card({ title: "Users by role" }, byRole)),
    openAttributesCard(domainId, openAttributes, reload),
    card({
      title: "Delete all content",
      about: "Users, groups and the audit log stay.",
      actions: button("Delete all content", { onClick: deleteContent }),
    }),
  ];
}
