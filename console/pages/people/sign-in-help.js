import { ask, graphql } from "../../api/client.js";
import { button } from "../../ui/button.js";
import { card } from "../../ui/card.js";
import { confirmRemoval } from "../../ui/dialog.js";
import { div, h } from "../../ui/dom.js";
import { notice } from "../../ui/notice.js";
import { toast } from "../../ui/toast.js";
import { newInvitation } from "./invitation.js";

const Unlock = graphql(`
  mutation Unlock($userId: ID!) {
    unlockUser(input: { userId: $userId }) {
      user {
        id
      }
    }
  }
`);

const EndSessions = graphql(`
  mutation EndSessions($userId: ID!) {
    endSessions(input: { userId: $userId }) {
      user {
        id
      }
    }
  }
`);

const ConfirmEmail = graphql(`
  mutation ConfirmEmail($userId: ID!, $email: String!) {
    confirmEmail(input: { userId: $userId, email: $email }) {
      user {
        id
      }
    }
  }
`);

/**
 * @param {{ id: string, name: string, email?: string | null, emailConfirmed?: boolean | null, hasPassword?: boolean | null, active?: boolean | null }} user
 * @param {string | false} whyNot
 * @param {() => unknown} reload
 * @returns {HTMLElement}
 */
export function signInHelp({ id: userId, name, email, emailConfirmed, hasPassword, active }, whyNot, reload) {
  const unlock = () => ask(Unlock, { userId }).then(() => toast(`The failed sign-ins of ${name} are forgiven.`));
  const endSessions = () => ask(EndSessions, { userId }).then(() => toast(`${name} is signed out everywhere.`));
  const confirm = button("I have checked it", {
    whyNot,
    onClick: () => ask(ConfirmEmail, { userId, email: email ?? "" }).then(reload),
  });
  return card(
    { title: "Signing in", about: "A new link replaces any earlier one." },
    emailConfirmed === false &&
      notice(
        "warning",
        h(
          "p",
          {},
          `They chose the address ${email} themselves. No directory or provider matches it until someone confirms it.`,
        ),
        confirm,
      ),
    div(
      "row",
      button(hasPassword ? "Make a reset link" : "Make an invitation link", {
        onClick: () => newInvitation(userId, name),
        whyNot: whyNot || (!active && "They are deactivated."),
      }),
      button("Unlock", { onClick: unlock, whyNot }),
      button("End sessions", {
        whyNot,
        onClick: () =>
          confirmRemoval(
            `Sign ${name} out everywhere?`,
            "End sessions",
            endSessions,
            "This ends all of their sessions. Their password and API tokens go on working.",
          ),
      }),
    ),
  );
}
