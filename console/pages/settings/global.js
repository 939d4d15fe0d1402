import { ask, graphql } from "../../api/client.js";
import { div } from "../../ui/dom.js";
import { checkboxes, numberField } from "../../ui/fields.js";
import { form } from "../../ui/form.js";
import { labelOf } from "../../ui/notice.js";
import { toast } from "../../ui/toast.js";
import { FEATURES } from "./feature-words.js";

const GlobalSettings = graphql(`
  query GlobalSettings {
    settings {
      passwordMinLength
      lockoutAttempts
      lockoutMinutes
      accessTokenMinutes
      sessionIdleMinutes
      sessionMaxMinutes
      setPasswordTokenMinutes
      defaultFeatures
    }
  }
`);

const UpdateSettings = graphql(`
  mutation UpdateSettings($input: UpdateSettingsInput!) {
    updateSettings(input: $input) {
      settings {
        passwordMinLength
      }
    }
  }
`);

/**
 * Each is labelled as a refusal names it, and explained by its hint.
 * @type {[Exclude<keyof import("generated/graphql").UpdateSettingsInput, "defaultFeatures">, string][]}
 */
const NUMBERS = [
  ["passwordMinLength", "The fewest characters that a new password can have."],
  ["setPasswordTokenMinutes", "How long an invitation or a reset link lasts."],
  ["lockoutAttempts", "How many wrong passwords lock an account."],
  ["lockoutMinutes", "The time in which those are counted."],
  ["accessTokenMinutes", "How long an access token lasts."],
  ["sessionIdleMinutes", "How long an unused session lasts."],
  ["sessionMaxMinutes", "How long any session lasts."],
];

/** @type {import("../../app/routes.js").Page} */
export async function page({ reload }) {
  const { settings } = await ask(GlobalSettings, {});
  const numbers = NUMBERS.map(([name, hint]) => ({
    name,
    field: numberField(labelOf(name), { name, hint, required: true, value: settings[name] }),
  }));
  const features = checkboxes("Features of a new domain", FEATURES, settings.defaultFeatures);
  const onSubmit = async () => {
    // Only what was changed, so that a colleague's change to the rest stays.
    const changed = numbers
      .filter(({ name, field }) => field.read() !== settings[name])
      .map(({ name, field }) => [name, field.read()]);
    const isAsBefore = String(features.read().toSorted()) === String(settings.defaultFeatures.toSorted());
    await ask(UpdateSettings, {
      input: { ...Object.fromEntries(changed), defaultFeatures: isAsBefore ? undefined : features.read() },
    });
    toast("The settings are saved, and hold on every node.");
    await reload();
  };
  return div(
    "card",
    form(
      { submit: "Save settings", onSubmit },
      div(
        "columns",
        div(
          "stack",
          numbers.map(({ field }) => field),
        ),
        features,
      ),
    ),
  );
}
