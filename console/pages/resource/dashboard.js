import { ask, graphql } from "../../api/client.js";
import { iconButton } from "../../ui/button.js";
import { confirmRemoval } from "../../ui/dialog.js";
import { custom, div } from "../../ui/dom.js";
import { empty } from "../../ui/empty.js";
import { exportButton } from "./actions.js";
import { comments } from "./comments.js";

const Tiles = graphql(`
  query Tiles($id: ID!) {
    node(id: $id) {
      ... on Dashboard {
        tiles {
          id
          title
        }
      }
    }
  }
`);

const DeleteTile = graphql(`
  mutation DeleteTile($id: ID!) {
    deleteTile(input: { id: $id }) {
      deletedId
    }
  }
`);

/** @type {import("./index.js").Tab} */
export async function tab(dashboard, visit) {
  const { node } = await ask(Tiles, { id: dashboard.id });
  const tiles = ("tiles" in node && node.tiles) || [];

  const cards = tiles.map(({ id, title }) => {
    const remove = () =>
      confirmRemoval(
        `Remove ${title ?? "this tile"}?`,
        "Remove",
        () => ask(DeleteTile, { id }).then(visit.reload),
        "This takes the tile off the dashboard. The view stays in its report.",
      );
    return div(
      "card",
      custom(
        "bailiwick-view",
        { view: id },
        dashboard.myAccess.actions.includes("EDIT") && iconButton("Remove tile", "trash", { onClick: remove }),
      ),
    );
  });
  const none = div(
    "card",
    empty(
      "DASHBOARD",
      "This dashboard has no tiles yet",
      "Open a report, and choose “Add to a dashboard” on one of its views.",
    ),
  );
  return [
    cards.length > 0
      ? [
          div(
            "actions",
            exportButton(dashboard, () => undefined),
          ),
          div("views", cards),
        ]
      : none,
    comments(dashboard, visit),
  ];
}
