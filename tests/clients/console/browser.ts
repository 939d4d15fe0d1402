// One browser for a file's tests. A page fails its test by an error, a breach of its policy or a call to elsewhere.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, type TestContext } from "node:test";

import type { AxeResults } from "axe-core";
import type { Locator, Page } from "playwright-core";

import { launch } from "../chromium";
import { PASSWORD } from "../demo";

const browser = await launch();
after(() => browser.close());

export async function open(t: TestContext, url: string, expectedError?: RegExp): Promise<Page> {
  const context = await browser.newContext({ viewport: { width: 1360, height: 860 }, locale: "en-US" });
  context.setDefaultTimeout(20_000);
  const problems: string[] = [];
  context.on("weberror", (error) => problems.push(String(error.error().stack)));
  context.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  context.on(
    "request",
    (request) => /^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url()) || problems.push(request.url()),
  );
  t.after(async () => {
    const seen = problems.filter((problem) => !expectedError?.test(problem));
    await context.close();
    assert.deepEqual(seen, []);
  });
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

/** The console, after one click on a sample person. */
export async function openAs(t: TestContext, base: string, name: string): Promise<Page> {
  const page = await open(t, `${base}/console`);
  await page.getByRole("button", { name }).click();
  await heading(page, "Library");
  return page;
}

export const heading = (page: Page, name: string) =>
  page.getByRole("heading", { name, exact: true, level: 1 }).waitFor();
export const press = (within: Page | Locator, name: string) =>
  within.getByRole("button", { name, exact: true }).click();
export const follow = (within: Page | Locator, name: string) => within.getByRole("link", { name, exact: true }).click();
export const see = (within: Page | Locator, text: string | RegExp) => within.getByText(text).first().waitFor();

export async function pick(within: Page | Locator, label: string, name: string): Promise<void> {
  await within.getByRole("combobox", { name: label, exact: true }).fill(name);
  await within.getByRole("listbox").getByRole("option", { name }).first().click();
}

export async function drop(page: Page, name: string, content: string): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ([name, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], name));
      return transfer;
    },
    [name, content] as const,
  );
  await page.getByText("Drop a CSV or Excel file here").dispatchEvent("drop", { dataTransfer });
}

export async function downloaded(page: Page, action: () => Promise<void>): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return readFileSync(await download.path(), "utf8");
}

export async function settled(page: Page): Promise<void> {
  await page.locator("h1").waitFor();
  await page.locator("[aria-busy], .skeleton").first().waitFor({ state: "detached" });
}

const AXE = readFileSync("node_modules/axe-core/axe.min.js", "utf8");

/** Has axe look at the page as it stands, wide in light and narrow in dark. Pictures of both go to target/console. */
export async function inspect(page: Page, name: string): Promise<void> {
  const wide = page.viewportSize() ?? assert.fail();
  if (await page.evaluate("!window.axe")) await page.evaluate(AXE);
  for (const [colorScheme, size] of [
    ["dark", { width: 375, height: 740 }],
    ["light", wide],
  ] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize(size);
    await page.evaluate("new Promise(requestAnimationFrame)");
    await settled(page);
    const { violations } = await page.evaluate<AxeResults>("axe.run({ preload: false, resultTypes: ['violations'] })");
    const fullPage = (await page.getByRole("dialog").count()) === 0;
    await page.screenshot({ path: `../../target/console/${name}-${colorScheme}.png`, fullPage });
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
    assert.deepEqual(found, [], `${name}, ${colorScheme}`);
    assert.equal(await page.evaluate("document.documentElement.scrollWidth"), size.width, `${name} scrolls sideways`);
  }
}

/** The API as a sample person, for what happens elsewhere while a page is open. */
export async function apiAs(url: string, handle: string) {
  const send = async (query: string, token = "") => {
    const headers = { "Content-Type": "application/json", Authorization: `Bearer ${token}` };
    const { data, errors } = await (
      await fetch(url, { method: "POST", headers, body: JSON.stringify({ query }) })
    ).json();
    assert.equal(errors, undefined);
    return data;
  };
  const input = `{ domain: "acme", email: "${handle}@acme.example", password: "${PASSWORD}" }`;
  const token: string = (await send(`mutation { login(input: ${input}) { accessToken } }`)).login.accessToken;
  return Object.assign((query: string) => send(query, token), { token });
}
