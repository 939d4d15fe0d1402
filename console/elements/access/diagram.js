import { accessBadge } from "../../ui/badge.js";
import { div, h, svg } from "../../ui/dom.js";
import { day, inLocalTime } from "../../ui/format.js";
import { icon } from "../../ui/icon.js";
import { KINDS, ROLES, standing } from "../../ui/words.js";

/** @import { ResourceKind, WhyFragment } from "generated/graphql" */
/** @typedef {WhyFragment["sources"][number]} Source */

/** @type {(source: Source) => [import("../../ui/icon.js").IconName, string]} */
function wayOf({ kind, group, role }) {
  if (kind === "GROUP_SHARE") return ["group", group?.name ?? "A group"];
  if (kind === "ROLE") return ["settings", role ? ROLES[role] : "A role"];
  return ["user", kind === "OWNERSHIP" ? "Owns it" : "Direct share"];
}

/**
 * Curves between one point and each of the rows, which are equally high.
 * @type {(sources: Source[], direction: "out" | "in") => SVGElement}
 */
function fan(sources, direction) {
  const middle = sources.length / 2;
  const curves = sources.map(({ decisive }, row) => {
    const [from, to] = direction === "out" ? [middle, row + 0.5] : [row + 0.5, middle];
    return svg("path", { d: `M0 ${from}C1 ${from} 1 ${to} 2 ${to}`, class: decisive && "decisive" });
  });
  return svg(
    "svg",
    { viewBox: `0 0 2 ${sources.length}`, preserveAspectRatio: "none", "aria-hidden": "true" },
    curves.reverse(),
  );
}

/** @type {(source: Source) => HTMLElement} */
function path(source) {
  const [name, way] = wayOf(source);
  const verdict = source.decisive ? [icon("check"), "Decides"] : "Overridden";
  return h(
    "li",
    { class: source.decisive && "decisive" },
    div(
      "step",
      h("span", { class: "name" }, icon(name), way),
      h("span", {}, standing(source), source.expiresAt && `, until ${day(source.expiresAt)}`),
      h("span", { class: "verdict" }, verdict),
    ),
  );
}

/**
 * From a user, through each of their groups and shares, to what they get.
 * @type {(user: string, resource: { name: string, kind: ResourceKind }, access: WhyFragment) => HTMLElement}
 */
export function diagram(user, resource, access) {
  const { sources, explanation } = access;
  const ways = sources.length > 0 ? sources.map(path) : h("li", {}, div("step", "Nothing gives access"));
  const picture = div(
    "diagram",
    div("step end", h("span", { class: "name" }, icon("user"), user)),
    div("fan", sources.length > 0 && fan(sources, "out")),
    h("ul", { "aria-label": "What applies" }, ways),
    div("fan", sources.length > 0 && fan(sources, "in")),
    div(
      "step end",
      h(
        "span",
        { class: "name" },
        icon(resource.kind),
        h("span", { class: "unseen" }, `${KINDS[resource.kind]} `),
        resource.name,
      ),
      accessBadge(access),
    ),
  );
  return h("figure", { class: "why" }, picture, h("figcaption", {}, inLocalTime(explanation)));
}
