import { ask, graphql } from "../../api/client.js";
import { link } from "../../app/address.js";
import { home } from "../../app/site.js";
import { button } from "../../ui/button.js";
import { card } from "../../ui/card.js";
import { copyField } from "../../ui/copy-field.js";
import { confirmRemoval } from "../../ui/dialog.js";
import { custom, div } from "../../ui/dom.js";
import { redraw } from "../../ui/focus.js";

const Publish = graphql(`
  mutation Publish($resourceId: ID!) {
    publish(input: { resourceId: $resourceId }) {
      token
    }
  }
`);

const Unpublish = graphql(`
  mutation Unpublish($resourceId: ID!) {
    unpublish(input: { resourceId: $resourceId }) {
      resource {
        id
      }
    }
  }
`);

/** @type {(resourceId: string, isPublished: boolean, mayPublish: boolean) => HTMLElement} */
function publicLink(resourceId, isPublished, mayPublish) {
  const container = div("stack");

  /** @type {(published: boolean, token?: string) => void} */
  function show(published, token) {
    const publish = async () => show(true, (await ask(Publish, { resourceId })).publish.token);
    const unpublish = () => ask(Unpublish, { resourceId }).then(() => show(false));
    const loss = "The present link stops working, for everyone who has it.";
    const whyNot = !mayPublish && "Public links are turned off in this domain.";
    const actions = published
      ? [
          button("Replace link", {
            whyNot,
            onClick: () => confirmRemoval("Replace the public link?", "Replace", publish, loss),
          }),
          button("Withdraw link", {
            onClick: () => confirmRemoval("Withdraw the public link?", "Withdraw", unpublish, loss),
          }),
        ]
      : button("Create link", { whyNot, onClick: publish });
    const about = published
      ? "Anyone who has the link can read this without signing in."
      : "A link would let anyone read this without signing in. Data that has row rules on is never shown.";
    redraw(
      container,
      card(
        { title: "Public link", about, actions },
        token && copyField("Link", home + link(`/published?token=${token}`, null), "It is shown only this once."),
      ),
    );
  }

  show(isPublished);
  return container;
}

/** @type {import("./index.js").Tab} */
export function tab(resource, { me }) {
  const isPublishable = "published" in resource && resource.myAccess.actions.includes("SHARE");
  return [
    div("card", custom("bailiwick-share", { resource: resource.id })),
    isPublishable && publicLink(resource.id, resource.published ?? false, me.capabilities.publish),
  ];
}
