// Lost connections, slow answers and stray keys.

import assert from "node:assert/strict";
import { after, test } from "node:test";

import type { Page, WebSocketRoute } from "playwright-core";

import { startDemo } from "../demo";
import { apiAs, drop, follow, heading, open, openAs, pick, press, see, settled } from "./browser";

const demo = await startDemo();
after(demo.stop);

/** Lets the next request through, and loses its answer. */
function loseAnswerTo(page: Page, operation: string) {
  let isLost = false;
  return page.route("**/graphql", async (route) => {
    if (isLost || !route.request().postData()?.includes(operation)) return route.continue();
    isLost = true;
    await route.fetch();
    await route.fulfill({ body: "" });
  });
}

test("a socket that comes back takes nothing off the page", async (t) => {
  const ada = await openAs(t, demo.base, "Ada Admin");
  const sockets: WebSocketRoute[] = [];
  await ada.routeWebSocket("**/graphql", (socket) => void (socket.connectToServer(), sockets.push(socket)));
  await ada.goto(`${demo.base}/console/#/people/import`);
  await ada.reload();
  await drop(ada, "people.csv", "Email,Name\nann@acme.example,Ann Sample\n");
  await press(ada, "Import these people");
  await see(ada, "Download the invitation links");

  const lookedAgain = ada.waitForResponse((response) => response.request().postData()?.includes("WhoAmI") ?? false);
  await sockets[0]?.close();
  await (await lookedAgain).finished();
  await ada.evaluate("new Promise((done) => requestIdleCallback(done))");
  await settled(ada);
  assert.equal(await ada.getByText("Download the invitation links").count(), 1);
});

test("news of other access leaves what is half typed in a view", async (t) => {
  const [dan, api] = [await openAs(t, demo.base, "Dan Data"), await apiAs(demo.url, "dan")];
  await follow(dan, "Forecast 2027");
  const view = dan.locator("bailiwick-view", { hasText: "Revenue by region" });
  await press(view, "Filter");
  await press(view, "Add filter");
  await view.getByLabel("Values").fill("Nor");
  await settled(dan);
  const readAgain = dan.waitForResponse((response) => response.request().postData()?.includes("ViewResult") ?? false);
  await api('mutation { createDashboard(input: { name: "Elsewhere" }) { __typename } }');
  await readAgain;
  await settled(dan);
  assert.equal(await view.getByLabel("Values").inputValue(), "Nor");
});

test("a request that was refused is not repeated as the next user", async (t) => {
  const [page, { token }] = [await open(t, `${demo.base}/console/`), await apiAs(demo.url, "finn")];
  await heading(page, "Sign in");
  const outcome = await page.evaluate(`(async () => {
    const [{ ask }, { connect }] = await Promise.all([import("/console/api/client.js"), import("/console/api/connection.js")]);
    connect({ token: () => "old" });
    const asked = ask("{ me { name } }", {});
    connect({ token: () => "${token}" });
    return asked.catch((error) => error.code);
  })()`);
  assert.equal(outcome, "UNAUTHENTICATED");
});

test("an import whose answer is lost is not made twice", async (t) => {
  const dan = await openAs(t, demo.base, "Dan Data");
  const dialog = dan.getByRole("dialog");
  const importUnanswered = async () => {
    await drop(dan, "Twice.csv", "Shop,Takings\nHarbour,1\nMarket,2\n");
    await see(dialog, "2 rows in 2 columns can be imported.");
    await loseAnswerTo(dan, "ImportData");
    await press(dialog, "Import");
  };
  await importUnanswered();
  await see(dialog, "The server gave no answer");
  await press(dialog, "Import");
  await heading(dan, "Twice");
  await see(dan, /^2 rows$/);

  await importUnanswered();
  await see(dialog, "the rows may have been added");
  await press(dialog, "Import");
  await see(dialog, "The file must pass the check first.");
  await dan.reload();
  await see(dan, /^4 rows$/);
});

test("Enter in a picker opens it, and does not confirm the form", async (t) => {
  const ada = await openAs(t, demo.base, "Ada Admin");
  await follow(ada, "People");
  await follow(ada, "Cora Contractor");
  await press(ada, "Offboard");
  await see(ada, "They own nothing.");
  const sent: string[] = [];
  ada.on("request", (request) => sent.push(request.postData() ?? ""));
  await ada.keyboard.press("Enter");
  await ada.getByRole("option", { name: "Dan Data" }).waitFor();
  assert.deepEqual(
    sent.filter((body) => body.includes("DeleteUser")),
    [],
  );
});

test("shares cannot be edited while they are being saved", async (t) => {
  const erin = await openAs(t, demo.base, "Erin Editor");
  await follow(erin, "Forecast 2027");
  await press(erin, "Share");
  await pick(erin, "Add people or groups", "Finn Finance");
  await see(erin, "1 person gets more");
  let isInert: boolean | undefined;
  await erin.route("**/graphql", async (route) => {
    if (route.request().postData()?.includes("SaveShares"))
      isInert = await erin.locator(".shares").evaluate((list: HTMLElement) => list.inert);
    await route.continue();
  });
  await press(erin, "Save changes");
  await see(erin, "The changes are saved.");
  assert.equal(isInert, true);
});

test("a view that is only renamed stays as it was", async (t) => {
  const [dan, api] = [await openAs(t, demo.base, "Dan Data"), await apiAs(demo.url, "dan")];
  await drop(dan, "Parcels.csv", "Ordered,Shipped,Note,Weight\n2026-01-05,2026-01-07,a,1\n");
  await see(dan, "1 row in 4 columns");
  await press(dan, "Import");
  await heading(dan, "Parcels");
  const dataSet = dan.url().split("/").at(-1);
  const { report } = (
    await api(`mutation { createReport(input: { name: "Parcels", dataSetId: "${dataSet}" }) { report { id } } }`)
  ).createReport;
  const definition = `groupBy drillPath limit display textOrder indicators { column aggregate countRowsOnce } dateGrains { column grain }
    filters { column operator values } dateRange { column relativeTo { grain offset } } sort { column aggregate descending }`;
  const { view } = (
    await api(`mutation { addReportView(input: { reportId: "${report.id}", name: "Old", limit: 7, textOrder: NATURAL,
    groupBy: ["Ordered", "Shipped"], dateGrains: [{ column: "Ordered", grain: MONTH }], drillPath: ["Note"], display: { chart: "pie" },
    indicators: [{ column: "Weight", aggregate: AVERAGE }], sort: [{ column: "Weight", descending: true }],
    filters: [{ column: "Note", operator: NOT_IN, values: [null, "x, y"] }, { column: "Weight", operator: AT_MOST, values: [2.5] }],
    dateRange: { column: "Ordered", relativeTo: { grain: MONTH } } }) { view { id ${definition} } } }`)
  ).addReportView;

  await dan.goto(`${demo.base}/console/#/library/${report.id}`);
  await press(dan, "Edit view");
  await dan.getByLabel("Title of the view").fill("New");
  await press(dan, "Save for everyone");
  await dan.getByRole("heading", { name: "New" }).waitFor();
  assert.deepEqual((await api(`{ node(id: "${view.id}") { id ... on ReportView { ${definition} } } }`)).node, view);
});
