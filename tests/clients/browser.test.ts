import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { after, test } from "node:test";

import { launch } from "./chromium";
import { PASSWORD, startDemo } from "./demo";

const browser = await launch();
after(() => browser.close());

test("a newcomer signs in and runs the example tabs without pasting a token", async (t) => {
  const { base, stop } = await startDemo("--graphiql-assets", "node_modules");
  const page = await browser.newPage({ viewport: { width: 1500, height: 850 } });
  t.after(() => page.close().then(stop));
  const problems: string[] = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  const run = async (tab: string, expected: string) => {
    await page.getByRole("tab", { name: tab }).click();
    await page.locator(".graphiql-query-editor", { hasText: tab }).waitFor();
    await page.locator(".graphiql-execute-button").click();
    await page.locator(".result-window", { hasText: expected }).waitFor();
  };

  await page.goto(base);
  await page.getByText("Not signed in").waitFor();
  // As the README tells it: nothing is clicked before the button.
  await page.locator(".graphiql-execute-button").click();
  await page.locator(".result-window", { hasText: "accessToken" }).waitFor();
  await page.getByText("Signed in as Erin Editor").waitFor();
  await run("WhatCanISee", "Erin Editor owns this report.");
  await run("Preview", "GAIN");
  await run("ShareAReport", "Finance");
  await run("AuditLog", "SHARED");
  await run("Dashboard", "Revenue by region");
  await run("WhyNoFilters", "the lowest control type wins");
  await page.screenshot({ path: "../../target/graphiql.png" });

  await page.getByRole("button", { name: "Add tab" }).click();
  await page.locator(".graphiql-query-editor .CodeMirror", { hasText: "Welcome to GraphiQL" }).click();
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.insertText("subscription Live { myAccessChanged { initial } }");
  await run("Live", '"initial": true');
  assert.deepEqual(problems, []);
  assert.doesNotMatch(await page.evaluate(() => JSON.stringify({ ...localStorage })), new RegExp(PASSWORD));
});

test("by default the page pins the same packages on a CDN", async (t) => {
  const { base, stop } = await startDemo();
  const page = await browser.newPage();
  t.after(() => page.close().then(stop));
  // Answered from node_modules, so nothing leaves this machine.
  await page.route(/^https:/, async (route) => {
    const [, name, version, file] = /\/npm\/([^@]+)@([^/]+)\/(.+)/.exec(route.request().url()) ?? [];
    assert.equal((await import(`./node_modules/${name}/package.json`)).default.version, version);
    await route.fulfill({ path: `node_modules/${name}/${file}`, headers: { "Access-Control-Allow-Origin": "*" } });
  });
  await page.goto(base);
  await page.getByRole("tab", { name: "SignIn" }).waitFor();
});

test("a page on another port reaches the API only if its origin is listed", async (t) => {
  const site = createServer((_, response) => response.end("<title>A frontend</title>")).listen(0, "127.0.0.1");
  await once(site, "listening");
  t.after(() => site.close());
  const origin = `http://127.0.0.1:${(site.address() as AddressInfo).port}`;
  for (const [flags, expected] of [[[], "blocked"], [["--cors-origins", "https://app.example"], "blocked"], [["--cors-origins", origin], "Query"]] as const) {
    const [{ url, stop }, page] = await Promise.all([startDemo(...flags), browser.newPage()]);
    await page.goto(origin);
    const headers = { "Content-Type": "application/json", Authorization: "Bearer sample" };
    const outcome = await page.evaluate(
      ({ url, headers }) =>
        fetch(url, { method: "POST", headers, body: '{ "query": "{ __typename }" }' }).then(
          async (response) => response.headers.has("x-request-id") && (await response.json()).data.__typename,
          () => "blocked",
        ),
      { url, headers },
    );
    await page.close().then(stop);
    assert.equal(outcome, expected);
  }
});
