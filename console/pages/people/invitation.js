import { ask, graphql } from "../../api/client.js";
import { link } from "../../app/address.js";
import { home } from "../../app/site.js";
import { button } from "../../ui/button.js";
import { copyField } from "../../ui/copy-field.js";
import { openDialog } from "../../ui/dialog.js";
import { div, h } from "../../ui/dom.js";
import { moment } from "../../ui/format.js";

const NewInvitation = graphql(`
  mutation NewInvitation($userId: ID!) {
    createSetPasswordToken(input: { userId: $userId }) {
      setPasswordToken {
        token
        expiresAt
      }
    }
  }
`);

/** @type {(token: string) => string} */
export const invitationLink = (token) => home + link(`/welcome?token=${token}`, null);

/** @type {(name: string, invitation?: { token: string, expiresAt: string } | null) => void} */
export function showInvitation(name, invitation) {
  if (!invitation) return;
  openDialog(`Send this link to ${name}`, ({ close }) => [
    h(
      "p",
      {},
      "Bailiwick sends no e-mail. Whoever opens this link chooses the account’s password. It works once, until ",
      moment(invitation.expiresAt),
      ".",
    ),
    copyField("Link", invitationLink(invitation.token), "It is shown only this once."),
    div("actions", button("Done", { look: "primary", onClick: close })),
  ]);
}

/** @type {(userId: string, name: string) => Promise<void>} */
export async function newInvitation(userId, name) {
  showInvitation(name, (await ask(NewInvitation, { userId })).createSetPasswordToken.setPasswordToken);
}
