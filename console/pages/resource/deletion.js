import { ask, graphql } from "../../api/client.js";
import { go } from "../../app/address.js";
import { confirmRemoval } from "../../ui/dialog.js";
import { h } from "../../ui/dom.js";
import { checkbox } from "../../ui/fields.js";
import { counted, number } from "../../ui/format.js";
import { notice } from "../../ui/notice.js";
import { toast } from "../../ui/toast.js";
import { KINDS } from "../../ui/words.js";
import { DeleteResource } from "../library/operations.js";

/** @import { Resource } from "./index.js" */

const ReachOfDataSet = graphql(`
  query ReachOfDataSet($dataSetId: ID!) {
    dataDependants(dataSetId: $dataSetId, first: 10) {
      totalCount
      nodes {
        kind
        name
        owner {
          name
        }
      }
    }
    dataReaders(dataSetId: $dataSetId, first: 0) {
      totalCount
    }
  }
`);

/** @type {Record<Resource["kind"], string>} */
const PARTS = {
  DATA_SET: "its rows, row rules and alarms",
  REPORT: "its views and comments, and the tiles that show those views",
  DASHBOARD: "its tiles and comments",
};

/** @type {(dataSetId: string) => Promise<import("../../ui/dom.js").Child>} */
async function builtOn(dataSetId) {
  const {
    dataDependants: { nodes, totalCount },
    dataReaders,
  } = await ask(ReachOfDataSet, { dataSetId });
  if (totalCount === 0) return undefined;
  const names = nodes.map(({ kind, name, owner }) => `${name ?? `a ${KINDS[kind].toLowerCase()}`} (${owner.name})`);
  const rest = totalCount > nodes.length ? `, and ${number(totalCount - nodes.length)} more` : "";
  return notice(
    "warning",
    h(
      "p",
      {},
      h("strong", {}, `${counted(dataReaders.totalCount, "person loses", "people lose")} this data.`),
      ` Built directly on it: ${names.join(", ")}${rest}.`,
    ),
    h(
      "p",
      {},
      "Those that you may delete are deleted too. The others stop for good, and so do all reports and tiles that depend on them.",
    ),
  );
}

/** @type {(resource: Resource) => Promise<void>} */
export async function confirmDeletion(resource) {
  const { id, kind, name, shares } = resource;
  const dependants = kind === "DATA_SET" && (await builtOn(id));
  const onSubmit = async () => {
    await ask(DeleteResource, { input: { id, cascade: Boolean(dependants) } });
    go("/library");
    toast(`${name} is deleted.`);
  };
  const own = `This removes the ${KINDS[kind].toLowerCase()} for good, with ${PARTS[kind]}.`;
  const shared = shares?.totalCount ? ` Its ${counted(shares.totalCount, "share goes", "shares go")} with it.` : "";
  const link = "published" in resource && resource.published ? " Its public link stops working." : "";
  const further = dependants && [dependants, checkbox("I accept that", false, { required: true })];
  confirmRemoval(`Delete ${name}?`, "Delete", onSubmit, own + shared + link, further);
}
