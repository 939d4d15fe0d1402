// Handing over and offboarding. Each shows its dry run before it can be confirmed.

import { ask, graphql, hasCode, refusal } from "../../api/client.js";
import { go } from "../../app/address.js";
import { confirmRemoval } from "../../ui/dialog.js";
import { h } from "../../ui/dom.js";
import { checkbox } from "../../ui/fields.js";
import { counted } from "../../ui/format.js";
import { messageOf, notice } from "../../ui/notice.js";
import { only, users } from "../../ui/people-search.js";
import { picker } from "../../ui/picker.js";
import { region } from "../../ui/region.js";
import { toast } from "../../ui/toast.js";

/** @import { Visit } from "../../app/routes.js" */
/** @typedef {{ id: string, name: string }} Named */
/** @typedef {{ successorId?: string, passAlarms: boolean, dryRun: boolean }} Terms */
/** @typedef {{ transferredCount?: number | null, stoppedCount?: number | null, stopped?: { name: string }[] | null, passedAlarmCount?: number | null, deletedAlarmCount?: number | null, remainingAlarmCount?: number }} Outcome */

const HandOver = graphql(`
  mutation HandOver($input: HandOverInput!) {
    handOver(input: $input) {
      transferredCount
      stoppedCount
      stopped {
        name
      }
      passedAlarmCount
      remainingAlarmCount
    }
  }
`);

const DeleteUser = graphql(`
  mutation DeleteUser($input: DeleteUserInput!) {
    deleteUser(input: $input) {
      transferredCount
      stoppedCount
      stopped {
        name
      }
      passedAlarmCount
      deletedAlarmCount
    }
  }
`);

/** @type {(outcome: Outcome, successor?: Named) => import("../../ui/dom.js").Child} */
function consequences(
  { transferredCount, stoppedCount, stopped, passedAlarmCount, deletedAlarmCount, remainingAlarmCount },
  successor,
) {
  const names = stopped?.length ? ` Among them: ${stopped.map(({ name }) => name).join(", ")}.` : "";
  const alarms = (/** @type {number | null | undefined} */ count, /** @type {string} */ fate) =>
    !!count && h("p", {}, `${counted(count, "alarm")} will ${fate}.`);
  return [
    notice(
      "info",
      h(
        "p",
        {},
        transferredCount
          ? `${counted(transferredCount, "resource")} will pass to ${successor?.name}, and any public links to them are withdrawn.`
          : "They own nothing.",
      ),
      alarms(passedAlarmCount, `pass to ${successor?.name}`),
      alarms(deletedAlarmCount, "be deleted"),
      alarms(remainingAlarmCount, "stay theirs"),
    ),
    !!stoppedCount &&
      notice(
        "warning",
        h("strong", {}, `${counted(stoppedCount, "report or join", "reports or joins")} will stop showing data.`),
        `${names} Have their data sets shared with ${successor?.name} first.`,
      ),
  ];
}

/**
 * @param {object} action
 * @param {string} action.title
 * @param {string} action.submit
 * @param {string} action.about
 * @param {(terms: Terms) => Promise<Outcome>} action.run
 * @param {() => unknown} action.onDone
 * @param {Named} user
 * @param {Visit} visit
 * @returns {void}
 */
function confirmLeaving({ title, submit, about, run, onDone }, user, { domain }) {
  /** @type {string | undefined} The terms whose dry run is on screen */
  let shown;
  const successor = picker(
    "Successor",
    only(users(domain?.id, true), ({ id }) => id !== user.id),
    { onChange: () => outcome.reload() },
  );
  const passAlarms = checkbox("Pass their alarms on too", true, { onchange: () => outcome.reload() });
  const terms = () => ({
    successorId: successor.read()?.id,
    passAlarms: successor.read() !== undefined && passAlarms.read(),
  });

  /** @type {import("../../ui/region.js").Region} */
  const outcome = region(async () => {
    const [tried, chosen] = [terms(), successor.read()];
    shown = undefined;
    try {
      const result = await run({ ...tried, dryRun: true });
      if (JSON.stringify(tried) === JSON.stringify(terms())) shown = JSON.stringify(tried);
      return consequences(result, chosen);
    } catch (error) {
      if (hasCode(error, "UNAVAILABLE")) throw error;
      return notice(chosen ? "warning" : "info", messageOf(error));
    }
  });
  outcome.ariaLive = "polite";
  const onSubmit = async () => {
    if (shown !== JSON.stringify(terms()))
      throw refusal("CONFLICT", "Nothing has been done. Look at the message above first.");
    await run({ ...terms(), dryRun: false });
    await onDone();
  };
  confirmRemoval(title, submit, onSubmit, about, successor, passAlarms, outcome);
}

/** @type {(user: Named, visit: Visit) => void} */
export function handOver(user, visit) {
  const run = async (/** @type {Terms} */ { successorId, ...terms }) => {
    if (!successorId) throw refusal("BAD_USER_INPUT", "Choose a successor to see what would happen.");
    return (await ask(HandOver, { input: { userId: user.id, successorId, ...terms } })).handOver;
  };
  const about = `All that ${user.name} owns moves to the successor. Their account stays, with only what shares give it.`;
  const onDone = () => visit.reload().then(() => toast(`The work of ${user.name} is handed over.`));
  confirmLeaving(
    { title: `Hand over the work of ${user.name}?`, submit: "Hand over", about, run, onDone },
    user,
    visit,
  );
}

/** @type {(user: Named, visit: Visit) => void} */
export function offboard(user, visit) {
  const run = async (/** @type {Terms} */ terms) =>
    (await ask(DeleteUser, { input: { id: user.id, ...terms } })).deleteUser;
  const about =
    "This removes the account for good, with its shares, tokens and the row rules that name it. What they own goes to the successor. Their comments stay without an author, and the audit log keeps their name.";
  const onDone = () => {
    go(visit.domain ? "/people" : "/settings/administrators");
    toast(`${user.name} is deleted.`);
  };
  confirmLeaving({ title: `Offboard ${user.name}?`, submit: "Delete the account", about, run, onDone }, user, visit);
}
