import { h } from "../../ui/dom.js";
import { ROLES } from "../../ui/words.js";

/** @import { Role } from "generated/graphql" */
/** @typedef {{ role: Role, includedIn?: Role | null, group?: { name: string } | null }} RoleSource */

/** @type {(source: RoleSource) => string} */
function origin({ role, includedIn, group }) {
  if (role === "GENERAL_USER") return "every user has it";
  const way = group ? `through the group ${group.name}` : "given directly";
  return includedIn ? `part of ${ROLES[includedIn]}, ${way}` : way;
}

/** @type {(sources: RoleSource[]) => HTMLElement} */
export function roleSources(sources) {
  const lines = [...new Set(sources.map(({ role }) => role))].map((role) => {
    const origins = new Set(sources.filter((source) => source.role === role).map(origin));
    return h(
      "li",
      {},
      h("span", { class: "name" }, ROLES[role]),
      h("span", { class: "muted" }, [...origins].join("; ")),
    );
  });
  return h("ul", { class: "lines-of" }, lines);
}
