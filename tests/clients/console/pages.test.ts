// Every page that the stories do not pass, under axe's eyes.

import { after, test } from "node:test";

import { startDemo } from "../demo";
import { follow, heading, inspect, open, openAs, press, see } from "./browser";

const demo = await startDemo(
  "--public-url",
  "https://bailiwick.example",
  "--encryption-key",
  "a sample key of at least thirty-two bytes",
  "--graphiql-assets",
  "node_modules",
);
after(demo.stop);

test("the sign-in page, which links to GraphiQL and back", async (t) => {
  const page = await open(t, `${demo.base}/console`);
  await inspect(page, "sign-in");
  await follow(page, "Explore the API in GraphiQL");
  await follow(page, "Console");
  await heading(page, "Sign in");
});

test("an owner's pages", async (t) => {
  const erin = await openAs(t, demo.base, "Erin Editor");
  await inspect(erin, "library");
  await erin.getByRole("link", { name: /^3 / }).click();
  await inspect(erin, "report");
  await follow(erin, "Access");
  await erin.getByRole("button", { name: "Vic Viewer" }).click();
  await inspect(erin, "access");
  await follow(erin, "History");
  await inspect(erin, "history");

  await follow(erin, "Erin Editor");
  await inspect(erin, "account");
  await follow(erin, "Library");
  await erin.getByRole("link", { name: /^3 / }).waitFor();
  await erin.getByLabel("Kind").selectOption("Dashboards");
  await erin.getByRole("link", { name: /^3 / }).waitFor({ state: "detached" });
  await erin.getByRole("row").nth(1).getByRole("link").first().click();
  await inspect(erin, "dashboard");
});

test("a public link", async (t) => {
  const maker = await openAs(t, demo.base, "Gus Analyst");
  await maker.getByRole("row", { name: "Report ·" }).getByRole("link").first().click();
  await press(maker, "Share");
  await press(maker, "Create link");
  const visitor = await open(t, await maker.getByLabel("Link", { exact: true }).inputValue());
  await see(visitor, "Sum of Revenue");
  await inspect(visitor, "published");
  await press(maker, "Withdraw link");
  await press(maker.getByRole("dialog"), "Withdraw");
  await maker.getByRole("button", { name: "Create link" }).waitFor();
  await visitor.reload();
  await see(visitor, "This is not available");
});

test("an administrator's pages", async (t) => {
  const ada = await openAs(t, demo.base, "Ada Admin");
  const dialog = ada.getByRole("dialog");
  const visit = async (link: string, name: string) => {
    await ada.getByRole("link", { name: link, exact: true }).first().click();
    await inspect(ada, name);
  };
  await visit("Orders 2026", "data-set");
  await visit("People", "people");
  await visit("Nora North", "user");
  await visit("Managers", "group");
  await visit("Groups", "groups");
  await visit("Access", "matrix");
  await visit("Audit", "audit");
  await visit("Settings", "settings");

  await follow(ada, "Single sign-on");
  await press(ada, "Add a provider");
  const values = {
    Name: "Acme account",
    Issuer: "https://login.acme.example",
    "Client ID": "sample",
    "Client secret": "sample",
  };
  for (const [label, value] of Object.entries(values)) await dialog.getByLabel(label, { exact: true }).fill(value);
  await inspect(ada, "provider");
  await press(dialog, "Save provider");
  await ada.getByLabel("Redirect URI").waitFor();
  await inspect(ada, "sign-on");

  await follow(ada, "Service accounts");
  await press(ada, "New service account");
  await dialog.getByLabel("Name").fill("Directory");
  await press(dialog, "Save account");
  await press(ada, "New token");
  await dialog.getByLabel("What it is for").fill("Provisioning");
  await press(dialog, "Create token");
  await press(dialog, "Done");
  await inspect(ada, "service-accounts");
  await ada.goto(`${demo.base}/console/#/nowhere`);
  await inspect(ada, "not-found");
});

test("a system administrator's pages", async (t) => {
  const root = await openAs(t, demo.base, "Root");
  for (const [link, name] of [
    ["Settings", "domains"],
    ["Global settings", "global"],
    ["Administrators", "administrators"],
  ] as const) {
    await follow(root, link);
    await inspect(root, name);
  }
  await follow(root, "Domains");
  await follow(root, "Acme Outdoor (sample)");
  await follow(root, "Features and limits");
  await inspect(root, "features");
});
