// What a public link shows to anyone.

import { askWith, graphql } from "../api/client.js";
import { address } from "../app/address.js";
import { figure, lookOf } from "../elements/view/figure.js";
import { card } from "../ui/card.js";
import { div, h } from "../ui/dom.js";
import { empty } from "../ui/empty.js";
import { pageHeading } from "../ui/page-heading.js";
import { region } from "../ui/region.js";

const Published = graphql(`
  query Published($token: String!) {
    publication(token: $token) {
      name
      description
      views {
        name
        display
        data {
          columns
          rows
          members
          units
          warnings
          truncated
          restricted
        }
      }
    }
  }
`);

/** @type {() => import("../ui/dom.js").Child} */
export function page() {
  const content = region(async () => {
    const { name, description, views } = (
      await askWith(undefined, Published, { token: address().query.get("token") ?? "" })
    ).publication;
    document.title = name;
    const cards = views.map(({ name, display, data }) => card({ title: name }, data && figure(data, lookOf(display))));
    return [
      pageHeading(name, { about: description }),
      cards.length > 0 ? div("views", cards) : empty("REPORT", "There is nothing to show"),
    ];
  });
  return h("main", {}, content);
}
