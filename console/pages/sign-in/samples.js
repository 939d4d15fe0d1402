import { site } from "../../app/site.js";
import { card } from "../../ui/card.js";
import { h } from "../../ui/dom.js";
import { named } from "../../ui/named.js";
import { toastFailure } from "../../ui/toast.js";
import { signIn } from "./password.js";

/** @type {(account: import("../../app/site.js").SampleAccount) => HTMLElement} */
function sample(account) {
  const onclick = () => signIn(account).catch((error) => toastFailure(control, error));
  /** @type {HTMLElement} */
  const control = h("button", { type: "button", onclick }, named("user", account.name, account.part));
  return h("li", {}, control);
}

/**
 * Only the demo has any.
 * @type {() => import("../../ui/dom.js").Child}
 */
export function samples() {
  const domains = [...new Set(site.samples.map(({ domain }) => domain))];
  const lists = domains.map((domain) => [
    h("h3", { class: "muted" }, domain ? `In the domain ${domain}` : "In no domain"),
    h("ul", { class: "samples" }, site.samples.filter((account) => account.domain === domain).map(sample)),
  ]);
  return (
    domains.length > 0 &&
    card(
      {
        title: "Or be a sample person",
        about: "This is a demo. Start with Erin to share a report, or with Ada to administer.",
      },
      lists,
    )
  );
}
