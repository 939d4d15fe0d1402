import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { test } from "node:test";

import { startDemo } from "../demo";
import { apiAs, inspect, open, pick, press, see } from "./browser";

test("the guide's page, on another port, uses the three elements", async (t) => {
  const host = createServer().listen(0, "127.0.0.1");
  await once(host, "listening");
  const origin = `http://127.0.0.1:${(host.address() as AddressInfo).port}`;
  const demo = await startDemo("--cors-origins", origin);
  const erin = await apiAs(demo.url, "erin");
  const { resources } = await erin('{ resources(search: "Forecast") { nodes { id ... on Report { views { id } } } } }');
  const [{ id, views }] = resources.nodes;

  const guide = /```html\n([^]*?)```/.exec(readFileSync("../../docs/frontend.md", "utf8"))?.[1] ?? "";
  assert.ok(guide.trim().split("\n").length <= 10);
  const body = guide
    .replace("https://bailiwick.example.com", demo.base)
    .replaceAll("resource:42", id)
    .replace("viw_…", views[0].id);
  // The first token is refused, as one that has run out would be.
  const tokens = ["old", erin.token];
  host.on("request", (request, response) => {
    response.setHeader("Content-Type", "text/html; charset=utf-8");
    response.setHeader(
      "Content-Security-Policy",
      `default-src 'self' ${demo.base} ws:; script-src 'unsafe-inline' ${demo.base}; style-src 'nonce-own'`,
    );
    const own = body.replace("<style>", '<style nonce="own"> body { background: Canvas; }');
    response.end(
      request.url === "/bailiwick-token"
        ? tokens.shift()
        : `<!doctype html><html lang="en"><meta name="color-scheme" content="light dark"><title>A host</title><main><h1>A host</h1>${own}</main>`,
    );
  });

  const page = await open(t, origin);
  t.after(() => Promise.all([host.close(), demo.stop()]));
  const [share, access, view] = ["share", "access", "view"].map((name) => page.locator(`bailiwick-${name}`));
  assert.ok(share && access && view);
  await see(view, "Sum of Revenue");
  await see(access, "Erin Editor owns this report.");

  await pick(share, "Add people or groups", "Finance");
  await see(share, "Finn Finance");
  const save = share.getByRole("button", { name: "Save changes" });
  assert.equal(await save.evaluate((button) => getComputedStyle(button).backgroundColor), "rgb(15, 118, 110)");
  await inspect(page, "host");
  const told = page.evaluate(
    () => new Promise((tell) => addEventListener("bailiwick-shared", (event) => tell((event as CustomEvent).detail))),
  );
  await save.click();
  assert.deepEqual(await told, { resourceId: id });
  await access.getByRole("button", { name: "Finn Finance" }).click();
  await see(access, 'through the share with the group "Finance"');

  await press(view, "North");
  await see(view, "Within North.");
  assert.deepEqual(tokens, []);

  // Another user signs in to the host.
  const { token } = await apiAs(demo.url, "finn");
  await page.evaluate(
    `import("${demo.base}/console/elements.js").then(({ connect }) => connect({ token: () => "${token}" }))`,
  );
  await see(share, "Only its owner, Erin Editor, can share this.");
  await see(access, "Finn Finance is a viewer");
  assert.equal(await access.getByRole("button", { name: "Erin Editor" }).count(), 0);

  // What a user was shown goes when their session does.
  await see(view, "Sum of Revenue");
  await (
    await apiAs(demo.url, "ada")
  )('mutation { setUserActive(input: { userId: "user:finn", active: false }) { __typename } }');
  await view.getByRole("alert").waitFor();
  assert.equal(await view.getByText("Sum of Revenue").count(), 0);
});
