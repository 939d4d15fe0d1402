import { h } from "../../ui/dom.js";
import { notice } from "../../ui/notice.js";
import { DATA_STOPS } from "../../ui/words.js";
import { acceptance } from "./acceptance.js";

/**
 * Says why a report or a join shows no data, if that is so.
 * @type {(resource: import("./index.js").Resource, reload: () => unknown) => HTMLElement | undefined}
 */
export function stopped(resource, reload) {
  const stop = "dataStop" in resource && resource.dataStop;
  if (!stop) return undefined;
  const mayResume = stop === "AWAITING_RESUME" && resource.myAccess.level === "OWNER";
  return notice(
    "warning",
    h("p", {}, h("strong", {}, "Its data is stopped. "), DATA_STOPS[stop]),
    mayResume && acceptance(resource, "Accept and resume", reload),
  );
}
