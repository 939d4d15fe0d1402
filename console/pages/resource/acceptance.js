// An owner takes on a report or a join that came to them, with its shares.

import { ask, graphql } from "../../api/client.js";
import { link } from "../../app/address.js";
import { button } from "../../ui/button.js";
import { h } from "../../ui/dom.js";
import { notice } from "../../ui/notice.js";

/** @import { Child } from "../../ui/dom.js" */
/** @import { Resource } from "./index.js" */

const ResumeData = graphql(`
  mutation ResumeData($resourceId: ID!) {
    resumeData(input: { resourceId: $resourceId }) {
      resource {
        id
      }
    }
  }
`);

/** @type {(resource: Resource, label: string, reload: () => unknown) => Child} */
export function acceptance({ id }, label, reload) {
  return [
    h(
      "p",
      {},
      "Once you accept it, its readers get its data through your access. First look at ",
      h("a", { href: link(`/library/${id}/share`) }, "who it is shared with"),
      ".",
    ),
    button(label, { onClick: () => ask(ResumeData, { resourceId: id }).then(reload) }),
  ];
}

/**
 * Asks the owner to accept a gift that shows data. A stopped gift has the notice of its stop instead.
 * @type {(resource: Resource, reload: () => unknown) => HTMLElement | undefined}
 */
export function giftNotice(resource, reload) {
  const isWorkingGift = "awaitsAcceptance" in resource && resource.awaitsAcceptance && !resource.dataStop;
  if (!isWorkingGift || resource.myAccess.level !== "OWNER") return undefined;
  return notice(
    "info",
    h(
      "p",
      {},
      h("strong", {}, "This was given to you. "),
      "Until you accept it, its data also depends on the giver’s access to the data set, and may stop if they lose that.",
    ),
    acceptance(resource, "Accept", reload),
  );
}
