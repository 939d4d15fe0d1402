import { ask, graphql } from "../../api/client.js";
import { button } from "../../ui/button.js";
import { card } from "../../ui/card.js";
import { formDialog } from "../../ui/dialog.js";
import { div } from "../../ui/dom.js";
import { facts } from "../../ui/facts.js";
import { textField } from "../../ui/fields.js";
import { moment } from "../../ui/format.js";

/** @import { User } from "generated/graphql" */
/** @import { Visit } from "../../app/routes.js" */
/** @typedef {Pick<User, "id" | "name" | "email" | "jobTitle" | "phone" | "language" | "timeZone" | "externalId" | "lastSignInAt">} Profile */

const UpdateProfile = graphql(`
  mutation UpdateProfile($input: UpdateProfileInput!) {
    updateProfile(input: $input) {
      user {
        id
      }
    }
  }
`);

/** @type {(user: Profile, visit: Visit) => void} */
function edit(user, { me, reload }) {
  const name = textField("Name", { name: "name", required: true, value: user.name });
  const email = textField("E-mail", { name: "email", inputmode: "email", required: true, value: user.email });
  const password = textField("Your password", {
    name: "currentPassword",
    type: "password",
    autocomplete: "current-password",
    hint: "Only to change your address.",
  });
  const jobTitle = textField("Job title", { name: "jobTitle", value: user.jobTitle });
  const phone = textField("Phone", { name: "phone", type: "tel", value: user.phone });
  const language = textField("Language of data", {
    name: "language",
    value: user.language,
    hint: "Such as cs or pt-BR.",
  });
  const timeZone = textField("Time zone", { name: "timeZone", value: user.timeZone, hint: "Such as Europe/Prague." });

  const onSubmit = () => {
    const address = email.read() !== user.email && {
      email: email.read(),
      currentPassword: password.read() || undefined,
    };
    const optional = {
      jobTitle: jobTitle.read() || null,
      phone: phone.read() || null,
      language: language.read() || null,
      timeZone: timeZone.read() || null,
    };
    return ask(UpdateProfile, { input: { userId: user.id, name: name.read(), ...address, ...optional } }).then(reload);
  };
  formDialog(
    "Edit profile",
    { submit: "Save profile", onSubmit },
    name,
    email,
    user.id === me.id && password,
    div("fields", jobTitle, phone),
    div("fields", language, timeZone),
  );
}

/** @type {(user: Profile, visit: Visit, whyNot?: string | false) => HTMLElement} */
export function profileCard(user, visit, whyNot) {
  return card(
    { title: "Profile", actions: button("Edit profile", { onClick: () => edit(user, visit), whyNot }) },
    facts([
      ["E-mail", user.email],
      ["Job title", user.jobTitle],
      ["Phone", user.phone],
      ["Language of data", user.language],
      ["Time zone", user.timeZone],
      ["External ID", user.externalId],
      ["Last sign-in", user.lastSignInAt ? moment(user.lastSignInAt) : "Never"],
    ]),
  );
}
