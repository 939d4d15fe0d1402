// Passwords and tokens that change or end.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";

import type { Page } from "playwright-core";

import { BINARY, PASSWORD, startDemo, startEmpty } from "../demo";
import { apiAs, follow, heading, inspect, open, openAs, pick, press, see } from "./browser";

const demo = await startDemo();
after(demo.stop);

const NEW_PASSWORD = "another sample password";

/** Opens the account page, and gives its socket once that is subscribed. */
async function subscribedAccount(page: Page) {
  const opened = page.waitForEvent("websocket").then(async (socket) => {
    await socket.waitForEvent("framereceived", ({ payload }) => payload.includes("myAccessChanged"));
    return socket;
  });
  await page.goto(`${demo.base}/console/?again#/account`);
  await heading(page, "Your account");
  return opened;
}

test("a change of password leaves both tabs signed in and live, though its answer comes late", async (t) => {
  const sam = await openAs(t, demo.base, "Sam Sales");
  const [dialog, other] = [sam.getByRole("dialog"), await sam.context().newPage()];
  const sockets = await Promise.all([sam, other].map(subscribedAccount));
  // Any visit to the sign-in page, however short, would take these off the page.
  const shells = await Promise.all([sam, other].map((tab) => tab.locator(".shell").elementHandle()));

  await sam.bringToFront();
  await press(sam, "Change password");
  await dialog.getByLabel("Current password").fill("wrong");
  await dialog.getByLabel("New password", { exact: true }).fill(NEW_PASSWORD);
  await dialog.getByLabel("New password again").fill(NEW_PASSWORD);
  await press(dialog, "Change password");
  await dialog.getByRole("alert").waitFor();
  await inspect(sam, "change-password");

  const closed = Promise.all(sockets.map((socket) => socket.waitForEvent("close")));
  await sam.route("**/graphql", async (route) => {
    if (!route.request().postData()?.includes("ChangePassword")) return route.continue();
    const response = await route.fetch();
    await closed;
    // Long enough for a refresh with the old token to be refused.
    await setTimeout(500);
    await route.fulfill({ response });
  });
  await dialog.getByLabel("Current password").fill(PASSWORD);
  await press(dialog, "Change password");
  await see(sam, "Your password is changed.");

  const ada = await apiAs(demo.url, "ada");
  await ada('mutation { setRoles(input: { holderId: "user:sam", roles: [DATA_MANAGER] }) { roles } }');
  await Promise.all([sam, other].map((tab) => see(tab, "Data manager")));
  for (const shell of shells) assert.equal(await shell?.evaluate((node) => node.isConnected), true);
});

test("a promotion says whose password it removed, and makes a link for each", async (t) => {
  const [ada, uma] = await Promise.all([openAs(t, demo.base, "Ada Admin"), apiAs(demo.url, "uma")]);
  const create = async (name: string): Promise<string> => {
    const input = `{ name: "${name} Sample", email: "${name}@acme.example", password: "${PASSWORD}" }`;
    return (await uma(`mutation { createUser(input: ${input}) { user { id } } }`)).createUser.user.id;
  };
  const [ann, bo] = [await create("Ann"), await create("Bo"), await create("Cy")];
  const { id } = (await uma('mutation { createGroup(input: { name: "Helpdesk" }) { group { id } } }')).createGroup
    .group;
  await uma(`mutation { addGroupMembers(input: { groupId: "${id}", userIds: ["${ann}", "${bo}"] }) { __typename } }`);

  const saveOncePreviewed = async (submit: string) => {
    await ada.getByRole("dialog").locator(".region:not([aria-busy]) > *").first().waitFor();
    await press(ada.getByRole("dialog"), submit);
  };
  await ada.goto(`${demo.base}/console/#/people/groups/${id}`);
  await press(ada, "Change roles");
  await ada.getByLabel("User manager").check();
  await saveOncePreviewed("Save roles");
  const both = ada.getByRole("dialog", { name: "2 people have lost their password" });
  await see(both, "Ann Sample");
  await inspect(ada, "removed-passwords");
  await press(both, "Make a link for Bo Sample");
  const sent = ada.getByRole("dialog", { name: "Send this link to Bo Sample" });
  const invitation = await sent.getByLabel("Link", { exact: true }).inputValue();
  await press(sent, "Done");
  await press(both, "Done");

  await press(ada, "Add member");
  await pick(ada, "User", "Cy Sample");
  await saveOncePreviewed("Add");
  await see(ada.getByRole("dialog", { name: "1 person has lost their password" }), "Cy Sample");
  await ada.goto(`${demo.base}/console/#/audit`);
  await see(ada, "The password of Cy Sample was removed");

  await press(ada, "Sign out");
  await heading(ada, "Sign in");
  await ada.goto(invitation);
  await ada.getByLabel("Password again").fill(NEW_PASSWORD);
  await ada.getByLabel("Password", { exact: true }).fill(NEW_PASSWORD);
  await press(ada, "Set password");
  await ada.getByRole("link", { name: "Bo Sample" }).waitFor();
});

test("a token that a recovery suspended is shown as such, and works once it is resumed", async (t) => {
  const folder = mkdtempSync(`${tmpdir()}/recovery-`);
  const database = `sqlite://${folder}/bailiwick.sqlite`;
  const server = await startEmpty(database);
  const root = await open(t, `${server.base}/console/#/settings/service-accounts`);
  t.after(() => server.stop().then(() => rmSync(folder, { recursive: true })));
  const dialog = root.getByRole("dialog");
  const signIn = async (password: string) => {
    await root.getByLabel("E-mail").fill("admin@example.com");
    await root.getByLabel("Password").fill(password);
    await press(root, "Sign in");
  };

  await signIn(PASSWORD);
  await press(root, "New service account");
  await dialog.getByLabel("Name").fill("Billing");
  await press(dialog, "Save account");
  await press(root, "New token");
  await dialog.getByLabel("What it is for").fill("Invoices");
  await dialog.getByLabel("Scope").selectOption("Read only");
  await press(dialog, "Create token");
  const secret = await dialog.getByLabel("Token", { exact: true }).inputValue();
  await press(dialog, "Done");
  const refusalOfToken = async () => {
    const headers = { Authorization: `Bearer ${secret}` };
    const answer = await root.request.post(server.url, { headers, data: { query: "{ domains { totalCount } }" } });
    return (await answer.json()).errors?.[0].extensions.code;
  };

  const recover = ["recover", "--email", "admin@example.com", "--database-url", database];
  const [firstLine = ""] = execFileSync(BINARY, recover, { encoding: "utf8" }).split("\n");
  await see(root, "Your session has ended.");
  await signIn(firstLine.replace(/.* /, ""));
  await see(root.getByRole("row", { name: "Invoices" }), "Suspended");
  await inspect(root, "suspended-token");
  assert.equal(await refusalOfToken(), "UNAUTHENTICATED");

  await press(root, "Resume Invoices");
  await see(root, "Invoices is resumed.");
  assert.equal(await root.getByText(/suspend/i).count(), 0);
  assert.equal(await refusalOfToken(), undefined);
  await follow(root, "Audit");
  await see(root, "A recovery suspended the API token Invoices of Billing.");
  await see(root, "resumed the API token Invoices of Billing.");
  await root.screenshot({ path: "../../target/console/audit-recovery-light.png" });
});
