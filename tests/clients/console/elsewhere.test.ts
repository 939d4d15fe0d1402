// Other ways of serving it that the manual promises.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, request } from "node:http";
import type { AddressInfo } from "node:net";
import { test, type TestContext } from "node:test";

import { startDemo } from "../demo";
import { apiAs, follow, open, see } from "./browser";

async function listening(t: TestContext) {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close());
  return { server, origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

test("it works behind a proxy that adds a prefix and passes no sockets", async (t) => {
  const [demo, { server, origin }] = await Promise.all([startDemo(), listening(t)]);
  server.on("upgrade", (_, socket) => socket.destroy());
  server.on("request", (asked, response) => {
    const [, path] = /^\/prefix(\/.*)/.exec(asked.url ?? "") ?? [];
    if (!path) return void response.writeHead(404).end();
    const passed = request(demo.base + path, { method: asked.method, headers: asked.headers });
    passed.on("response", (answer) => answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)));
    asked.pipe(passed.on("error", () => response.destroy()));
  });
  const page = await open(t, `${origin}/prefix/console`, /^WebSocket connection/);
  t.after(demo.stop);
  await page.getByRole("button", { name: "Finn Finance" }).click();
  await follow(page, "Sales overview");
  await see(page, "Sum of Revenue");
});

test("a copy of its folder serves the elements while the console is off", async (t) => {
  const { server, origin } = await listening(t);
  const demo = await startDemo("--console", "false", "--cors-origins", origin);
  const erin = await apiAs(demo.url, "erin");
  const { resources } = await erin('{ resources(search: "Forecast") { nodes { id ... on Report { views { id } } } } }');
  const [{ id, views }] = resources.nodes;
  await erin(
    `mutation { setReportFilters(input: { reportId: "${id}", filters: [{ column: "Region" }] }) { __typename } }`,
  );
  const host = `<!doctype html><link rel="icon" href="data:,">
    <script type="module">
      import { connect } from "/copy/elements.js";
      connect({ api: "${demo.url}", token: () => "${erin.token}" });
    </script>
    <bailiwick-view id="given" view="${views[0].id}" report-filters='[{ "column": "Region", "values": ["North"] }]'></bailiwick-view>
    <bailiwick-view id="own" view="${views[0].id}"></bailiwick-view>
    <bailiwick-access resource="${id}" user="user:sam"></bailiwick-access>`;
  server.on("request", ({ url = "" }, response) => {
    const [, file] = /^\/copy\/(.+)/.exec(url) ?? [];
    response.setHeader("Content-Type", !file ? "text/html" : file.endsWith(".js") ? "text/javascript" : "text/css");
    response.end(file ? readFileSync(`../../console/${file}`) : host);
  });

  const page = await open(t, origin);
  t.after(demo.stop);
  await see(page.locator("#given"), "North");
  assert.deepEqual(await page.locator("#given .label").allTextContents(), ["North"]);
  await page.locator("#own .label", { hasText: "North" }).waitFor();
  await page.getByLabel("Region").selectOption("West");
  await page.locator("#own .label", { hasText: "North" }).waitFor({ state: "detached" });
  assert.deepEqual(await page.locator("#own .label").allTextContents(), ["West"]);
  await see(page, "Sam Sales is a viewer");
});
