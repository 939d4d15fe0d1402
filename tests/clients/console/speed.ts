// For the benchmark: prints how long each page takes, from a reload until nothing on it is still loading.

import assert from "node:assert/strict";

import { launch } from "../chromium";

const [base = "", domain = "", email = "", password = ""] = process.argv.slice(2);
const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
await page.goto(`${base}/console/`);
for (const [label, value] of Object.entries({ Domain: domain, "E-mail": email, Password: password }))
  await page.getByLabel(label).fill(value);
await page.keyboard.press("Enter");
await page.getByRole("heading", { name: "Library" }).waitFor();

const LOADED_AT = `new Promise((done) => {
  const roots = () => [document, ...[...document.querySelectorAll("bailiwick-share, bailiwick-access, bailiwick-view")].map((element) => element.shadowRoot)];
  const isLoaded = () => document.querySelector("main > *") && roots().every((root) => root && !root.querySelector("[aria-busy], .skeleton"));
  const look = () => (isLoaded() ? done(performance.now()) : requestAnimationFrame(look));
  look();
})`;

async function time(name: string, path: string): Promise<void> {
  const times: number[] = [];
  for (let round = 0; round < 3; round++) {
    await page.goto("about:blank");
    await page.goto(`${base}/console/#${path}`, { waitUntil: "commit" });
    times.push(Math.round(await page.evaluate<number>(LOADED_AT)));
    assert.deepEqual(await page.getByRole("alert").allTextContents(), [], name);
  }
  console.log(`${name}: ${times[0]} ms, then ${Math.max(...times.slice(1))} ms`);
}

async function firstListed(): Promise<string> {
  return (await page.locator("tbody a").first().getAttribute("href"))?.slice(1) ?? assert.fail();
}

await time("Library", "/library");
await time("Library, all in the domain", "/library?show=ALL");
await time("The same, searched and by last change", "/library?show=ALL&search=margin&order=UPDATED_AT_DESC");
for (const [kind, name, tabs] of [
  ["REPORT", "Report", ["", "share", "access", "history"]],
  ["DATA_SET", "Data set", ["", "rules", "readers"]],
] as const) {
  await page.goto(`${base}/console/#/library?show=${kind === "REPORT" ? "OWNED" : "ALL"}&kind=${kind}`);
  await page.reload();
  const resource = await firstListed();
  for (const tab of tabs) await time(`${name}, ${tab || "content"}`, `${resource}/${tab}`);
}
await time("People, by last sign-in", "/people?order=LAST_SIGN_IN_AT_DESC");
await time("A user", await firstListed());
await time("Groups", "/people/groups");
await time("A group", await firstListed());
await time("The matrix", "/access");
await time("Audit", "/audit");
await time("Settings, with statistics", "/settings");
await browser.close();
