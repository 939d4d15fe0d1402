import { ask, graphql } from "../../api/client.js";
import { iconButton } from "../../ui/button.js";
import { card } from "../../ui/card.js";
import { confirmRemoval } from "../../ui/dialog.js";
import { div, h, muted } from "../../ui/dom.js";
import { proseField } from "../../ui/fields.js";
import { form } from "../../ui/form.js";
import { moment } from "../../ui/format.js";
import { named } from "../../ui/named.js";
import { paged } from "../../ui/paged.js";
import { toast } from "../../ui/toast.js";

const Comments = graphql(`
  query Comments($id: ID!, $after: String) {
    node(id: $id) {
      ... on Report {
        comments(first: 20, after: $after) {
          ...Remarks
        }
      }
      ... on Dashboard {
        comments(first: 20, after: $after) {
          ...Remarks
        }
      }
    }
  }
  fragment Remarks on CommentConnection {
    totalCount
    pageInfo {
      hasNextPage
      endCursor
    }
    nodes {
      id
      text
      createdAt
      author {
        id
        name
      }
    }
  }
`);

const AddComment = graphql(`
  mutation AddComment($input: AddCommentInput!) {
    addComment(input: $input) {
      comment {
        id
      }
    }
  }
`);

const DeleteComment = graphql(`
  mutation DeleteComment($id: ID!) {
    deleteComment(input: { id: $id }) {
      deletedId
    }
  }
`);

/** @type {(resource: import("./index.js").Resource, visit: import("../../app/routes.js").Visit) => HTMLElement} */
export function comments({ id, myAccess }, { me }) {
  /** @type {(comment: import("generated/graphql").RemarksFragment["nodes"][number]) => HTMLElement} */
  function remark({ id, text, createdAt, author }) {
    const name = author?.name ?? "A former user";
    const remove = () =>
      confirmRemoval(
        "Delete this comment?",
        "Delete",
        () => ask(DeleteComment, { id }).then(list.reload),
        `This removes what ${name} wrote, for everyone.`,
      );
    const mayDelete = author?.id === me.id || myAccess.level === "OWNER";
    return h(
      "li",
      {},
      div(
        "heading",
        named("user", name, moment(createdAt)),
        mayDelete && iconButton("Delete comment", "trash", { onClick: remove }),
      ),
      div("prose", text),
    );
  }

  /** @type {import("../../ui/paged.js").Paged} */
  const list = paged({
    async load(after) {
      const { node } = await ask(Comments, { id, after });
      return ("comments" in node && node.comments) || { nodes: [], totalCount: 0, pageInfo: { hasNextPage: false } };
    },
    show: ({ nodes }) => h("ul", { class: "stack comments" }, nodes.map(remark)),
    ifEmpty: () => muted("Nobody has commented yet."),
  });
  const text = proseField("Your comment", "", {
    name: "text",
    required: true,
    unlabelled: true,
    placeholder: "Write a comment",
  });
  const onSubmit = async () => {
    await ask(AddComment, { input: { resourceId: id, text: text.read() } });
    writer.reset();
    toast("Your comment is added.");
    await list.reload();
  };
  const writer = form({ submit: "Comment", onSubmit }, text);
  return card({ title: "Comments" }, list, myAccess.actions.includes("COMMENT") && writer);
}
