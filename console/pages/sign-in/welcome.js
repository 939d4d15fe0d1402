// Where an invitation or a reset leads.

import { askWith, graphql } from "../../api/client.js";
import { address, link } from "../../app/address.js";
import { isSignedIn, tellServerOfSignOut } from "../../app/session.js";
import { div, fill, h, muted } from "../../ui/dom.js";
import { form } from "../../ui/form.js";
import { newPasswordField } from "../../ui/new-password-field.js";
import { messageOf, notice } from "../../ui/notice.js";
import { entrance } from "./entrance.js";
import { signIn } from "./password.js";

const ChoosePassword = graphql(`
  mutation ChoosePassword($input: RedeemSetPasswordTokenInput!) {
    redeemSetPasswordToken(input: $input) {
      user {
        email
        domain {
          slug
        }
      }
    }
  }
`);

/** @type {() => import("../../ui/dom.js").Child} */
export function page() {
  const token = address().query.get("token") ?? "";
  const password = newPasswordField("Password");

  const onSubmit = async () => {
    const chosen = password.read();
    const { user } = (await askWith(undefined, ChoosePassword, { input: { token, password: chosen } }))
      .redeemSetPasswordToken;
    if (isSignedIn()) await tellServerOfSignOut();
    history.replaceState(null, "", link("", null));
    await signIn({ domain: user.domain?.slug ?? null, email: user.email ?? "", password: chosen }).catch((error) => {
      const onward = h(
        "a",
        { href: link(`/library?domain=${user.domain?.slug ?? ""}`, null) },
        "Go to the sign-in page",
      );
      fill(content, notice("good", "Your password is set."), notice("warning", messageOf(error)), onward);
    });
  };
  const content = div(
    "stack",
    muted("This link works once. You are signed in as soon as you have a password."),
    isSignedIn() && notice("warning", "Whoever is signed in here now will be signed out."),
    form({ submit: "Set password", onSubmit }, password),
  );
  return entrance("Choose a password", content);
}
