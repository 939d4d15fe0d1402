// Sharing gives away no more than was meant.

import assert from "node:assert/strict";
import { after, test } from "node:test";

import type { Page } from "playwright-core";

import { startDemo } from "../demo";
import { apiAs, follow, heading, inspect, openAs, pick, press, see } from "./browser";

const demo = await startDemo();
after(demo.stop);

const as = (handle: string) => apiAs(demo.url, handle);
const api = { dan: await as("dan"), erin: await as("erin") };
const find = async (name: string): Promise<string> =>
  (await api.dan(`{ resources(search: "${name}") { nodes { id } } }`)).resources.nodes[0].id;
const [sales, products] = [await find("Orders by category"), await find("Products")];

/** A report of Erin's, with a view for each definition. */
async function report(name: string, dataSet: string, ...views: string[]): Promise<string> {
  const { id } = (
    await api.erin(`mutation { createReport(input: { name: "${name}", dataSetId: "${dataSet}" }) { report { id } } }`)
  ).createReport.report;
  for (const view of views)
    await api.erin(`mutation { addReportView(input: { reportId: "${id}", ${view} }) { __typename } }`);
  return id;
}

const share = (owner: keyof typeof api, id: string, handle: string, terms: string) =>
  api[owner](
    `mutation { share(input: { grants: [{ resourceId: "${id}", granteeId: "user:${handle}", ${terms} }] }) { __typename } }`,
  );

async function save(page: Page, preview: string): Promise<void> {
  await see(page, preview);
  await press(page, "Save changes");
  await see(page, "The changes are saved.");
}

test("a new viewer has no controls, and a share is saved as the panel shows it", async (t) => {
  const id = await report("Terms", sales);
  const saved = async () =>
    (await api.erin(`{ node(id: "${id}") { ... on Report { shares { nodes { level controls expiresAt } } } } }`)).node
      .shares.nodes[0];
  const erin = await openAs(t, demo.base, "Erin Editor");
  const [level, lastDay] = [erin.getByLabel("Level of Finn Finance"), erin.getByLabel("Last day for Finn Finance")];
  await follow(erin, "Terms");
  await press(erin, "Share");
  await see(erin, /With limited controls or all controls.*the whole data set/);
  await pick(erin, "Add people or groups", "Finn Finance");
  await lastDay.fill("2999-06-15");
  await inspect(erin, "share-new-viewer");
  await save(erin, "Viewer, no controls");
  const { expiresAt, controls } = await saved();
  assert.match(`${controls} ${expiresAt}`, /^NO_CONTROLS 2999-06/);

  await level.selectOption("Editor");
  await save(erin, "1 person gets more");
  assert.deepEqual(await saved(), { level: "EDITOR", controls: null, expiresAt });
  await level.selectOption("Viewer");
  await lastDay.fill("");
  await save(erin, "1 person gets less");
  assert.deepEqual(await saved(), { level: "VIEWER", controls: "NO_CONTROLS", expiresAt: null });

  for (const renewal of ["2999-06-15", ""]) {
    const end = Date.now() + 2_000;
    await share("erin", id, "finn", `level: VIEWER, expiresAt: "${new Date(end).toISOString()}"`);
    await erin.waitForTimeout(end - Date.now());
    await erin.reload();
    await see(erin, "Expired");
    await level.selectOption("Editor");
    await see(erin, "“Last day” must be in the future.");
    await lastDay.fill(renewal);
    await save(erin, "1 person gets more");
    assert.deepEqual(await saved(), { level: "EDITOR", controls: null, expiresAt: renewal ? expiresAt : null });
  }

  await follow(erin.getByRole("main"), "Library");
  await follow(erin, "Sales overview");
  await press(erin, "Share");
  await see(erin, "the one with the fewest controls wins");
  assert.equal(await erin.getByText("the whole data set").count(), 0);
});

test("with minimal controls, a view offers only its own columns", async (t) => {
  const id = await report(
    "Two views",
    sales,
    'name: "Units", groupBy: ["Region"], drillPath: ["Product"], indicators: [{ column: "Units", aggregate: SUM }]',
    'name: "Money", groupBy: ["Category"], indicators: [{ column: "Revenue", aggregate: SUM }]',
  );
  await api.erin(
    `mutation { setReportFilters(input: { reportId: "${id}", filters: [{ column: "Channel" }] }) { __typename } }`,
  );
  await share("erin", id, "finn", "level: VIEWER, controls: MINIMAL_CONTROLS");
  const finn = await openAs(t, demo.base, "Finn Finance");
  await follow(finn, "Two views");
  const view = finn.locator("bailiwick-view", { hasText: "Sum of Units" });
  const offered = async () => {
    await press(view, "Indicators");
    await press(view, "Add indicator");
    return view.getByLabel("Of column").locator("option").allTextContents();
  };
  assert.deepEqual(await offered(), ["Region", "Channel", "Product", "Units"]);
  await view.getByLabel("Aggregate").selectOption("Distinct count");
  await view.getByLabel("Of column").selectOption("Channel");
  await press(view, "Apply");
  await press(view, "Distinct count of Channel");
  await view.locator("[aria-sort]", { hasText: "Channel" }).waitFor();

  await share("erin", id, "finn", "level: VIEWER, controls: LIMITED_CONTROLS");
  await see(finn.locator("h1 + p"), "Viewer, limited controls");
  assert.ok((await offered()).includes("Revenue"));
});

test("a gift waits for its new owner, and stops if its giver loses the data set first", async (t) => {
  await share("dan", products, "erin", "level: VIEWER");
  const view = 'name: "All", groupBy: ["Product"], indicators: []';
  const [first, second] = [await report("First gift", products, view), await report("Second gift", products, view)];
  await share("erin", first, "finn", "level: VIEWER");
  await api.erin(
    `mutation { transferOwnership(input: { resourceId: "${second}", newOwnerId: "user:dan" }) { __typename } }`,
  );
  const erin = await openAs(t, demo.base, "Erin Editor");
  await follow(erin, "First gift");
  await press(erin, "Transfer");
  const dialog = erin.getByRole("dialog");
  await see(dialog, "Until the new owner accepts it");
  await pick(dialog, "New owner", "Dan Data");
  await see(dialog, "1 person gets more");
  await inspect(erin, "transfer");
  await press(dialog, "Transfer");
  await see(erin, "First gift now belongs to Dan Data.");

  const dan = await openAs(t, demo.base, "Dan Data");
  await follow(dan, "First gift");
  await see(dan, "This was given to you.");
  await follow(dan, "who it is shared with");
  await see(dan.locator(".shares"), "Finn Finance");
  await inspect(dan, "gift");
  await press(dan, "Accept");
  await dan.getByText("This was given to you.").waitFor({ state: "detached" });
  await follow(dan, "History");
  await see(dan, "Dan Data accepted First gift, with its shares.");

  await api.dan(
    `mutation { share(input: { grants: [], remove: [{ resourceId: "${products}", granteeId: "user:erin" }] }) { __typename } }`,
  );
  await follow(dan.getByRole("main"), "Library");
  await follow(dan, "Second gift");
  await see(dan, "a gift whose giver has lost the data set");
  await inspect(dan, "gift-stopped");
  await press(dan, "Accept and resume");
  await see(dan, "Ridge tent");
});

test("an owner saves a rule on a closed attribute, and can try it once that is open", async (t) => {
  const ada = await openAs(t, demo.base, "Ada Admin");
  await follow(ada, "Settings");
  await press(ada, "Close region");
  await see(ada, "All attributes are closed.");

  const dan = await openAs(t, demo.base, "Dan Data");
  await follow(dan, "Orders 2026");
  await follow(dan, "Row rules");
  await press(dan, "Edit rules");
  await pick(dan, "User", "Wes West");
  await see(dan, /values of the attribute "region".*“Open attributes”.*can still be saved/);
  await press(dan, "Save rules");
  await see(dan, "The rules are saved.");
  await dan.getByRole("button", { name: "Edit rules" }).waitFor();
  await pick(dan, "User", "Wes West");
  await see(dan, "can still be saved");
  await inspect(dan, "closed-attribute");

  await press(ada, "Open an attribute");
  await ada.getByLabel("Name of the attribute").fill("region");
  await press(ada, "Open");
  await ada.getByRole("button", { name: "Close region" }).waitFor();
  await inspect(ada, "open-attributes");
  await follow(ada, "Audit");
  await see(ada, "open attributes: none → region");

  await dan.reload();
  await pick(dan, "User", "Wes West");
  await see(dan.getByRole("group", { name: "Rows" }), "West");
});

test("the spaces at the ends of a contained text are kept, and can be seen", async (t) => {
  const dan = await openAs(t, demo.base, "Dan Data");
  await follow(dan, "Forecast 2027");
  const view = dan.locator("bailiwick-view", { hasText: "Revenue by category" });
  await press(view, "Filter");
  await press(view, "Add filter");
  await view.getByLabel("Column").selectOption("Product");
  await view.getByLabel("Comparison").selectOption("contains, in any case");
  // Of the products that have a T, only "Ridge tent" has it after a space.
  await view.getByLabel("Values").fill(" T");
  await see(view, "Kitchen");
  await press(view, "Apply");
  await view.getByText("Kitchen").waitFor({ state: "detached" });
  await see(view, "Shelter");
  await press(view, "Filter");
  await see(view.locator(".chip"), "␣T");

  await follow(dan.getByRole("main"), "Library");
  await follow(dan, "Products");
  await heading(dan, "Products");
  await follow(dan, "Row rules");
  await press(dan, "Edit rules");
  await press(dan, "Add rule");
  await pick(dan, "For", "Finn Finance");
  await dan.getByLabel("Comparison").selectOption("contains");
  await dan.getByLabel("Values").fill("p ");
  await dan.keyboard.press("Enter");
  await see(dan.locator(".chip"), "p␣");
  await inspect(dan, "spaces");
  await press(dan, "Save rules");
  await see(dan, "Rows where Product contains “p␣”");
  await pick(dan, "User", "Finn Finance");
  await see(dan.getByRole("group", { name: "Rows" }), "Camp stove");
  assert.equal(await dan.getByText("Tarp").count(), 0);
  await follow(dan, "History");
  await see(dan, "values: p␣");
});
