import { iconButton } from "../ui/button.js";
import { div, h } from "../ui/dom.js";
import { icon } from "../ui/icon.js";
import { named } from "../ui/named.js";
import { address, link } from "./address.js";
import { SECTIONS } from "./routes.js";
import { endSession } from "./session.js";
import { site } from "./site.js";

/** @import { Domain, Me } from "./me.js" */

/** @type {() => HTMLElement} */
export const brand = () => div("brand", h("img", { src: "icon.svg", alt: "", width: 26, height: 26 }), "Bailiwick");

/** @type {(me: Me, domain?: Domain) => import("../ui/dom.js").Child} */
export function sidebar(me, domain) {
  const sections = SECTIONS.filter(({ isFor }) => isFor(me, domain !== undefined)).map(({ path, label, icon: name }) =>
    h("a", { href: link(path), "aria-current": address().path.startsWith(path) && "page" }, icon(name), label),
  );
  const visiting =
    !me.domain &&
    domain &&
    div(
      "visiting",
      h("span", {}, "In ", h("strong", {}, domain.name)),
      h("a", { href: link("/settings", null) }, "All domains"),
    );
  const signOut = async () => {
    await endSession();
    // The next person does not start on this one's page.
    history.replaceState(null, "", link("", null));
  };
  return [
    brand(),
    visiting,
    h("nav", { "aria-label": "Main" }, sections),
    site.graphiql && h("a", { class: "aside-link", href: "../" }, "Explore the API in GraphiQL"),
    div(
      "account",
      named("user", h("a", { href: link("/account") }, me.name), me.domain?.name ?? "All domains"),
      iconButton("Sign out", "signOut", { onClick: signOut }),
    ),
  ];
}
