// People against resources. It is a window that moves over both lists, and asks only for the cells in it.

import "../elements.js";

import { ask, graphql } from "../api/client.js";
import { link, remember, remembered } from "../app/address.js";
import { accessBadge } from "../ui/badge.js";
import { openDialog } from "../ui/dialog.js";
import { custom, div, h } from "../ui/dom.js";
import { empty } from "../ui/empty.js";
import { searchField, selectField } from "../ui/fields.js";
import { icon } from "../ui/icon.js";
import { pageHeading } from "../ui/page-heading.js";
import { Pager } from "../ui/pager.js";
import { region } from "../ui/region.js";
import { choices, CONTROLS, KINDS, LEVELS } from "../ui/words.js";

/** @import { AccessLevel, ResourceKind } from "generated/graphql" */
/** @import { Standing } from "../ui/words.js" */
/** @typedef {{ id: string, name: string }} Named */

const MatrixAxes = graphql(`
  query MatrixAxes(
    $domainId: ID
    $who: String
    $what: String
    $kind: ResourceKind
    $rows: Int!
    $columns: Int!
    $afterUser: String
    $afterResource: String
  ) {
    users(domainId: $domainId, search: $who, active: true, first: $rows, after: $afterUser) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        email
      }
    }
    inventory(domainId: $domainId, search: $what, kind: $kind, first: $columns, after: $afterResource) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        kind
      }
    }
  }
`);

const MatrixCells = graphql(`
  query MatrixCells($userIds: [ID!]!, $resourceIds: [ID!]!) {
    accessMatrix(userIds: $userIds, resourceIds: $resourceIds) {
      level
      controls
    }
  }
`);

/** In pixels, as in pages.css. `around` is what the rest of the page takes. */
const SIZES = { row: 38, column: 102, names: 112, around: 370 };
/** @type {Record<string, [down: number, right: number] | undefined>} */
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** @type {(user: Named, resource: Named, access: Standing, isFirst: boolean) => HTMLElement} */
function cell(user, resource, access, isFirst) {
  const explain = () =>
    openDialog(
      `${user.name} and ${resource.name}`,
      () => custom("bailiwick-access", { resource: resource.id, user: user.id }),
      { wide: true },
    );
  const level = h("span", { class: access.level === "NONE" && "unseen" }, LEVELS[access.level]);
  const words = [
    level,
    " ",
    access.controls && h("small", {}, CONTROLS[access.controls]),
    h("span", { class: "unseen" }, `: ${user.name} on ${resource.name}`),
  ];
  const attributes = { type: "button", tabindex: isFirst ? 0 : -1, "data-level": access.level, onclick: explain };
  return h("td", {}, h("button", attributes, words));
}

/**
 * The grid is one stop for Tab, and the arrow keys move within it.
 * @type {(event: KeyboardEvent & { target: HTMLElement, currentTarget: HTMLTableSectionElement }) => void}
 */
function move(event) {
  const [step, from] = [STEPS[event.key], event.target.closest("td")];
  if (!step || !from) return;
  const row = /** @type {HTMLTableRowElement} */ (from.parentElement).sectionRowIndex;
  const next = event.currentTarget.rows[row + step[0]]?.cells[from.cellIndex + step[1]]?.querySelector("button");
  event.preventDefault();
  if (!next) return;
  event.currentTarget.querySelector("[tabindex='0']")?.setAttribute("tabindex", "-1");
  next.tabIndex = 0;
  next.focus();
}

/** @type {(width: number) => [rows: number, columns: number]} */
function sizeFor(width) {
  const between = (/** @type {number} */ least, /** @type {number} */ count) =>
    Math.min(Math.max(Math.floor(count), least), 30);
  return [between(8, (innerHeight - SIZES.around) / SIZES.row), between(2, (width - SIZES.names) / SIZES.column)];
}

/** @type {import("../app/routes.js").Page} */
export function page({ domain, query, signal }) {
  const [people, resources] = [new Pager(), new Pager()];
  /** @type {ReturnType<typeof sizeFor> | undefined} */
  let size;
  const refresh = (/** @type {Pager} */ pager) => () => {
    remember({ who: who.read(), what: what.read(), kind: kind.read() });
    pager.rewind();
    return grid.reload();
  };
  const who = searchField("Search people", query.get("who") ?? "", refresh(people));
  const what = searchField("Search resources", query.get("what") ?? "", refresh(resources));
  /** @type {import("../ui/fields.js").Field<ResourceKind | undefined>} */
  const kind = selectField("Kind", [[undefined, "All kinds"], ...choices(KINDS)], {
    unlabelled: true,
    value: remembered("kind", ["DATA_SET", "REPORT", "DASHBOARD"]),
    onChange: refresh(resources),
  });

  /** @type {import("../ui/region.js").Region} */
  const grid = region(async (reload) => {
    // It has no width until it is on the page.
    await new Promise(requestAnimationFrame);
    const [rows, columns] = (size = sizeFor(grid.clientWidth));
    const filters = { domainId: domain?.id, who: who.read(), what: what.read(), kind: kind.read() };
    const { users, inventory } = await ask(MatrixAxes, {
      ...filters,
      rows,
      columns,
      afterUser: people.after,
      afterResource: resources.after,
    });
    if (users.nodes.length === 0 || inventory.nodes.length === 0)
      return empty("matrix", users.nodes.length === 0 ? "No people match" : "No resources match");
    const { accessMatrix } = await ask(MatrixCells, {
      userIds: users.nodes.map(({ id }) => id),
      resourceIds: inventory.nodes.map(({ id }) => id),
    });

    const heads = inventory.nodes.map(({ id, name, kind }) =>
      h("th", { scope: "col" }, icon(kind), h("a", { href: link(`/library/${id}/access`), title: name }, name)),
    );
    const lines = users.nodes.map((user, row) => {
      const cells = inventory.nodes.map((resource, column) =>
        cell(user, resource, accessMatrix[row]?.[column] ?? { level: "NONE" }, row + column === 0),
      );
      return h(
        "tr",
        {},
        h("th", { scope: "row" }, h("a", { href: link(`/people/users/${user.id}`), title: user.email }, user.name)),
        cells,
      );
    });
    const head = h("thead", {}, h("tr", {}, h("th", { scope: "col" }, h("span", { class: "unseen" }, "User")), heads));
    /** @type {AccessLevel[]} */
    const levels = ["OWNER", "EDITOR", "VIEWER", "NONE"];
    return [
      h(
        "table",
        { class: "matrix", "aria-label": "Access of each user to each resource" },
        head,
        h("tbody", { onkeydown: move }, lines),
      ),
      div(
        "heading",
        div(
          "row",
          levels.map((level) => accessBadge({ level })),
        ),
        people.controls(users, reload, "people"),
        resources.controls(inventory, reload, "resources"),
      ),
    ];
  });
  addEventListener("resize", () => String(size) !== String(sizeFor(grid.clientWidth)) && grid.reload(), { signal });

  const about = "What each active user gets on each resource. Choose a cell to see why.";
  return [pageHeading("Access", { about }), div("card stack", div("filters", who, what, kind), grid)];
}
