import { go, link } from "../../app/address.js";
import { button } from "../../ui/button.js";
import { pageHeading } from "../../ui/page-heading.js";
import { tabs } from "../../ui/tabs.js";

/** @import { Child } from "../../ui/dom.js" */

/** @type {(visit: import("../../app/routes.js").Visit, current: "Users" | "Groups", mainAction: Child) => Child} */
export function peopleHeading({ me, domain }, current, mainAction) {
  const whyNot = !domain?.features.includes("USER_IMPORT") && "Importing users is turned off in this domain.";
  const actions = [button("Import", { icon: "upload", onClick: () => go("/people/import"), whyNot }), mainAction];
  const sections = [
    ["/people", "Users"],
    ["/people/groups", "Groups"],
  ].map(([path = "", label = ""]) => ({ href: link(path), label, isCurrent: label === current }));
  return [
    pageHeading("People", { about: `Who belongs to ${domain?.name}, and with which roles.`, actions }),
    me.capabilities.managePeople && tabs(sections),
  ];
}
