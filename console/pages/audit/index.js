import { ask, download, graphql } from "../../api/client.js";
import { subscribe } from "../../api/socket.js";
import { remember, remembered } from "../../app/address.js";
import { badge } from "../../ui/badge.js";
import { button } from "../../ui/button.js";
import { div, fill, h } from "../../ui/dom.js";
import { checkbox, selectField, textField } from "../../ui/fields.js";
import { endOfDay, startOfDay } from "../../ui/format.js";
import { pageHeading } from "../../ui/page-heading.js";
import { optionOf, users } from "../../ui/people-search.js";
import { picker } from "../../ui/picker.js";
import { saveFile } from "../../ui/save-file.js";
import { eventList } from "./events.js";
import { kindsOf, TOPICS } from "./sentences.js";

const LatestEvent = graphql(`
  query LatestEvent($domainId: ID) {
    auditLog(domainId: $domainId, first: 1) {
      pageInfo {
        endCursor
      }
    }
  }
`);

const NameOfActor = graphql(`
  query NameOfActor($id: ID!) {
    node(id: $id) {
      ... on User {
        name
      }
    }
  }
`);

const AuditEvents = graphql(`
  subscription AuditEvents($domainId: ID, $after: String) {
    auditEvents(domainId: $domainId, after: $after) {
      cursor
    }
  }
`);

/** An import makes thousands of events at once. */
const PAUSE_MS = 500;

/** @type {(id: string) => Promise<import("../../ui/people-search.js").Party>} */
async function actorWith(id) {
  const found = await ask(NameOfActor, { id }).catch(() => undefined);
  return { id, isGroup: false, name: found && "name" in found.node ? found.node.name : "A former user" };
}

/** @type {import("../../app/routes.js").Page} */
export async function page({ domain, query, signal }) {
  const [domainId, actorId] = [domain?.id, query.get("actor")];
  let cursor = (await ask(LatestEvent, { domainId })).auditLog.pageInfo.endCursor;

  const refresh = () => {
    remember({ topic: topic.read(), actor: actor.read()?.id, from: from.read(), to: to.read() });
    return events.restart();
  };
  /** @type {import("../../ui/fields.js").Field<string | undefined>} */
  const topic = selectField(
    "Topic",
    [[undefined, "All"], ...TOPICS.map((name) => /** @type {[string, string]} */ ([name, name]))],
    { value: remembered("topic", TOPICS), onChange: refresh },
  );
  const actor = picker("Done by", users(domainId), {
    placeholder: "Anyone",
    chosen: actorId ? optionOf(await actorWith(actorId)) : undefined,
    onChange: refresh,
  });
  const from = textField("From", { type: "date", max: "9999-12-30", value: query.get("from"), onchange: refresh });
  const to = textField("To", { type: "date", max: "9999-12-30", value: query.get("to"), onchange: refresh });
  /** @type {import("../../ui/paged.js").Paged} */
  const events = eventList(() => {
    const [chosen, first, last] = [topic.read(), from.read(), to.read()];
    return {
      domainId,
      actorId: actor.read()?.id,
      kinds: chosen ? kindsOf(chosen) : undefined,
      since: first ? startOfDay(first) : undefined,
      until: last ? endOfDay(last) : undefined,
    };
  });

  // An event only prompts a reload, so the server alone decides what passes the filters.
  const live = checkbox("Show new events as they happen", true, { onchange: () => live.read() && events.reload() });
  const state = h("span", { role: "status" });
  let isDue = false;
  subscribe(AuditEvents, {
    variables: () => ({ domainId, after: cursor }),
    signal,
    onState: (socket) => fill(state, socket === "open" ? badge("Connected", "good") : badge("Reconnecting", "warning")),
    onEvent({ auditEvents }) {
      cursor = auditEvents.cursor;
      if (isDue || !live.read()) return;
      isDue = true;
      setTimeout(() => ((isDue = false), signal.aborted || events.reload()), PAUSE_MS);
    },
  });

  const review = async () =>
    saveFile("access-review.csv", await download(`downloads/access-review.csv?domainId=${domainId}`));
  const actions = domain && button("Download the access review", { icon: "download", onClick: review });
  const about = domain
    ? "Every change and every sign-in. The access review lists who can view what now, and why."
    : "What has happened in the installation. Each domain has a log of its own.";
  return [
    pageHeading("Audit", { about, actions }),
    div("card stack", div("fields", topic, domain && actor, from, to), div("row", live, state), events),
  ];
}
