import { div } from "../../ui/dom.js";
import { eventList } from "../audit/events.js";

/** @type {import("./index.js").Tab} */
export const tab = ({ id }) =>
  div(
    "card",
    eventList(() => ({ targetId: id })),
  );
