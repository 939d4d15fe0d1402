import { ask, graphql } from "../../api/client.js";
import { badge } from "../../ui/badge.js";
import { button } from "../../ui/button.js";
import { cancel, openDialog } from "../../ui/dialog.js";
import { div } from "../../ui/dom.js";
import { checkboxes } from "../../ui/fields.js";
import { previewedForm } from "../../ui/previewed-form.js";
import { ROLES } from "../../ui/words.js";
import { showRemovedPasswords } from "./removed-passwords.js";

/** @import { Role } from "generated/graphql" */
/** @import { Visit } from "../../app/routes.js" */

const SetRoles = graphql(`
  mutation SetRoles($input: SetRolesInput!) {
    setRoles(input: $input) {
      passwordsRemoved
    }
  }
`);

/** @type {[role: Role, hint: string, isOrdinary: boolean][]} */
const ASSIGNABLE = [
  ["REPORT_EDITOR", "Creates reports and dashboards.", true],
  ["DATA_MANAGER", "Creates and joins data sets.", true],
  ["USER_CREATOR", "Invites and imports users.", false],
  ["USER_MANAGER", "Also manages ordinary accounts, and groups without roles.", false],
  ["IOT_ADMIN", "Uses the IoT console, where that feature is on.", false],
  ["DOMAIN_ADMIN", "Manages all people and roles, views every data set, and can transfer or delete anything.", false],
];

/** @type {(chosen: Role[], offersAll: boolean) => import("../../ui/fields.js").Field<Role[]>} */
export function rolesField(chosen, offersAll) {
  return checkboxes(
    "Roles",
    ASSIGNABLE.filter(([, , isOrdinary]) => offersAll || isOrdinary).map(([role, hint]) => [role, ROLES[role], hint]),
    chosen,
  );
}

/** @type {(roles?: Role[] | null) => HTMLElement} */
export const roleBadges = (roles) =>
  div(
    "badges",
    (roles ?? []).filter((role) => role !== "GENERAL_USER").map((role) => badge(ROLES[role])),
  );

/** @type {(holder: { id: string, name: string, roles?: Role[] | null }, visit: Visit) => HTMLElement} */
export function changeRolesButton({ id, name, roles }, { me, reload }) {
  const change = () =>
    openDialog(`Roles of ${name}`, (dialog) => {
      const field = rolesField(roles ?? [], true);
      const input = () => ({ holderId: id, roles: field.read() });
      const untouched = JSON.stringify(input());
      const changes = () => (JSON.stringify(input()) === untouched ? [] : [{ setRoles: input() }]);
      const onSubmit = async () => {
        const { passwordsRemoved } = (await ask(SetRoles, { input: input() })).setRoles;
        await reload();
        dialog.close();
        showRemovedPasswords(passwordsRemoved);
      };
      return previewedForm({ submit: "Save roles", onSubmit, changes, otherActions: cancel(dialog) }, field);
    });
  return button("Change roles", {
    onClick: change,
    whyNot: !me.capabilities.assignRoles && "Only an administrator can reassign roles.",
  });
}
