import assert from "node:assert/strict";
import { after, test } from "node:test";

import { PASSWORD, startDemo } from "../demo";
import { apiAs, downloaded, drop, follow, heading, inspect, open, openAs, pick, press, see, settled } from "./browser";

const demo = await startDemo();
after(demo.stop);

const SALES = `Day,Shop,Takings
2026-01-05,<img src=x onerror=alert(1)>,10.5
2026-02-05,Harbour,20
2026-03-05,Harbour,1234567890123.456
2026-03-06,Market,5
,Total,1234567890158.956
`;

test("a newcomer goes from a file to a shared report, and a second share takes a control away", async (t) => {
  const dan = await openAs(t, demo.base, "Dan Data");
  const dialog = dan.getByRole("dialog");
  await drop(dan, "Takings.csv", SALES);
  await see(dialog, "5 rows in 3 columns can be imported.");
  await inspect(dan, "import-data");
  await dialog.getByText("How the file is read").click();
  await dialog.getByLabel("Skip lines").fill("2-4");
  await dan.keyboard.press("Tab");
  await see(dialog, "2 rows in 3 columns can be imported.");
  await dialog.getByLabel("Skip lines").fill("");
  await dan.keyboard.press("Tab");
  await see(dialog, "5 rows in 3 columns can be imported.");
  await press(dialog, "Skip line 6");
  await see(dialog, "4 rows in 3 columns can be imported.");
  await press(dialog, "Import");
  await heading(dan, "Takings");
  await see(dan, "1,234,567,890,123.456");

  await press(dan, "New report");
  await dialog.getByLabel("Name of the report").fill("Shops");
  await dialog.getByLabel("Title of the view").fill("By shop");
  await inspect(dan, "new-report");
  await press(dialog, "Create report");
  await heading(dan, "Shops");
  await see(dan, "1,234,567,890,143.456");
  await see(dan, "<img src=x onerror=alert(1)>");

  await press(dan, "Add view");
  await dialog.getByLabel("Title of the view").fill("By month");
  await dialog.getByLabel("Show as").selectOption("Line chart");
  await dialog.getByRole("combobox", { name: "Group by" }).selectOption("Day");
  await press(dialog, "Add view");
  await dan.getByRole("img", { name: "Sum of Takings from 2026-01-01 to 2026-03-01" }).waitFor();
  await inspect(dan, "new-views");

  await press(dan, "Share");
  await pick(dan, "Add people or groups", "Finance");
  await press(dan, "Discard");
  // By keyboard alone.
  await dan.getByRole("combobox", { name: "Add people or groups" }).focus();
  await dan.keyboard.type("Sales");
  await dan.getByRole("option", { name: "Sales Group", selected: true }).waitFor();
  await dan.keyboard.press("Enter");
  await dan.getByLabel("Controls of Sales").focus();
  await dan.keyboard.press("Home");
  await see(dan.locator(".moves"), "Viewer, all controls");
  await see(dan, "2 people get more");
  for (let presses = 0; (await dan.locator("button:focus", { hasText: "Save changes" }).count()) === 0; presses++) {
    assert.ok(presses < 20);
    await dan.keyboard.press("Tab");
  }
  await dan.keyboard.press("Enter");
  await see(dan, "The changes are saved.");

  await pick(dan, "Add people or groups", "Contractors");
  const loss = dan.locator(".notice", { hasText: "1 person gets less" });
  await see(loss, /Vic Viewer.*the lowest control type wins/);
  await see(dan.locator(".notice", { hasText: "1 person gets more" }), "Cora Contractor");
  await inspect(dan, "share");
  await press(dan, "Save changes");
  await see(dan, "The changes are saved.");

  const vic = await open(t, `${demo.base}/console/`);
  await vic.getByLabel("Domain").fill("acme");
  await vic.getByLabel("E-mail").fill("vic@acme.example");
  await vic.getByLabel("Password").fill(PASSWORD);
  await vic.keyboard.press("Enter");
  await follow(vic, "Shops");
  await vic.reload();
  const view = vic.locator("bailiwick-view", { hasText: "By shop" });
  const filter = (disabled: boolean) => view.getByRole("button", { name: "Filter", exact: true, disabled });
  await filter(true).hover();
  await see(view, "Your access to this report (viewer, no controls) does not allow this.");

  // A removal and an addition in one preview, and Vic's open page follows.
  await press(dan, "Remove Contractors");
  await pick(dan, "Add people or groups", "Finn Finance");
  await see(dan.locator(".notice", { hasText: "1 person gets less" }), "Cora Contractor");
  await see(dan, "2 people get more");
  await press(dan, "Save changes");
  await see(vic.locator("h1 + p"), "Viewer, all controls");
  await settled(vic);
  await filter(false).click();
  await press(view, "Add filter");
  await view.getByLabel("Column").selectOption("Shop");
  await view.getByLabel("Values").fill("Market");
  await press(view, "Apply");
  await view.getByText("Harbour").waitFor({ state: "detached" });
  assert.match(
    await downloaded(vic, () => press(view, "Export view")),
    /^\ufeff"Shop","SUM\(Takings\)"\r\n"Market","5"\r\n$/,
  );
  await vic.getByLabel("Your comment").fill("<b>Thanks</b>");
  await press(vic, "Comment");
  await see(vic.locator(".comments"), "<b>Thanks</b>");

  await press(dan, "Remove Sales");
  await see(dan, "2 people get less");
  await press(dan, "Save changes");
  await see(vic, "This is not available");
  assert.equal(await vic.getByText("Market").count(), 0);
});

test("a file that is refused or given up leaves no data set behind", async (t) => {
  const dan = await openAs(t, demo.base, "Dan Data");
  await drop(dan, "Unsure.csv", "When,Count\n03/04/2026,1\n");
  await see(dan.getByRole("alert"), "“Date order”");
  await dan.getByLabel("Date order").selectOption("Day first");
  await see(dan, "1 row in 2 columns can be imported.");
  const deleted = dan.waitForResponse((response) => response.request().postData()?.includes("deleteResource") ?? false);
  await dan.keyboard.press("Escape");
  await deleted;
  const { resources } = await (await apiAs(demo.url, "dan"))('{ resources(search: "Unsure") { totalCount } }');
  assert.equal(resources.totalCount, 0);
});

test("an owner edits row rules, tries them as a user, and stops what is built on the data", async (t) => {
  const dan = await openAs(t, demo.base, "Dan Data");
  await follow(dan, "Orders 2026");
  await follow(dan, "Row rules");
  await pick(dan, "User", "Wes West");
  await see(dan, /Wes West gets the rows where "Region" is "West"/);
  await inspect(dan, "row-rules");

  await press(dan, "Edit rules");
  await dan.getByLabel("Compared with").selectOption("a given value");
  await dan.getByLabel("Values").fill("South");
  await press(dan, "Try them as a user");
  await see(dan.getByRole("group", { name: "Rows" }), "South");
  await inspect(dan, "row-rules-editor");
  await press(dan, "Save rules");
  await see(dan, "Rows where Region is “South”");

  await follow(dan, "Readers");
  await see(dan.getByRole("row", { name: "Nora North" }), "Some rows");
  await inspect(dan, "readers");
  await dan.getByRole("button", { name: "Stop" }).first().click();
  await press(dan.getByRole("dialog"), "Stop");
  await dan.getByRole("button", { name: "Release" }).waitFor();
});

test("replacing rows and deleting a data set say what they remove", async (t) => {
  const dan = await openAs(t, demo.base, "Dan Data");
  const dialog = dan.getByRole("dialog");
  await follow(dan, "Products");
  await drop(dan, "Products.csv", "Product,Colour\nTarp,Green\n");
  await dialog.getByRole("alert").waitFor();
  await dialog.getByLabel("What to do").selectOption("Replace all rows, and redefine columns");
  await see(dialog, "This removes the 5 rows that the data set has now");
  await see(dialog, "1 row in 2 columns can be imported.");
  await press(dialog, "Cancel");

  await press(dan, "Delete");
  await see(dialog, /lose this data. Built directly on it: Orders by category \(Dan Data\)/);
  await inspect(dan, "delete");
  await dialog.getByLabel("I accept that").check();
  await press(dialog, "Delete");
  await see(dan.getByRole("row", { name: "Forecast 2027" }), "Stopped");
});
