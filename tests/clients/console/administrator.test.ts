import assert from "node:assert/strict";
import { after, test } from "node:test";

import { startDemo } from "../demo";
import { apiAs, downloaded, drop, follow, heading, inspect, open, openAs, pick, press, see } from "./browser";

const demo = await startDemo();
after(demo.stop);

test("an administrator imports, invites and offboards, and the log tells of it as it happens", async (t) => {
  const ada = await openAs(t, demo.base, "Ada Admin");
  const [dialog, log] = [ada.getByRole("dialog"), await ada.context().newPage()];
  await log.goto(`${demo.base}/console/#/audit`);
  await log.getByLabel("Topic").selectOption("People and roles");
  await ada.bringToFront();

  await follow(ada, "People");
  await press(ada, "Import");
  await drop(ada, "people.csv", "Email,Name,Groups\nnot an address,Ann Sample,Sales\n");
  await see(ada, "1 row has a problem.");
  await ada.getByRole("button", { name: "Import these people", disabled: true }).waitFor();
  await drop(
    ada,
    "people.csv",
    "Email,Name,Groups\nann@acme.example,=Ann Sample,Sales\nbo@acme.example,Bo Sample,Interns\n",
  );
  await see(ada, "nothing is stored yet: 2 new");
  await see(ada, "New groups: Interns.");
  await inspect(ada, "import-people");
  await press(ada, "Import these people");
  const links = await downloaded(ada, () => press(ada, "Download the invitation links"));
  assert.match(links, /\r\n"'=Ann Sample","ann@acme.example","http:[^"]+#\/welcome\?token=/);
  await see(log, "Ada Admin added Bo Sample to Interns.");

  await follow(ada.getByRole("navigation", { name: "Main" }), "People");
  await press(ada, "Invite");
  await dialog.getByLabel("Name").fill("<i>Cy</i> Sample");
  await dialog.getByLabel("E-mail").fill("ann@acme.example");
  await dialog.getByLabel("Report editor").check();
  await press(dialog, "Create invitation");
  await dialog.getByRole("alert").waitFor();
  await inspect(ada, "invite");
  await dialog.getByLabel("E-mail").fill("cy@acme.example");
  await press(dialog, "Create invitation");
  const invitation = await dialog.getByLabel("Link", { exact: true }).inputValue();
  await press(dialog, "Done");
  await ada.locator("button:focus", { hasText: "Invite" }).waitFor();

  const cy = await open(t, invitation);
  await inspect(cy, "welcome");
  await cy.getByLabel("Password", { exact: true }).fill("a sample of a password");
  await cy.getByLabel("Password again").fill("a sample of a password");
  await press(cy, "Set password");
  await see(cy, "Your library is empty");
  await inspect(cy, "library-empty");
  assert.equal(await cy.getByRole("link", { name: "People" }).count(), 0);

  await follow(ada, "Erin Editor");
  await see(ada, "through the group Analysts");
  await press(ada, "Offboard");
  await pick(dialog, "Successor", "Cy");
  await see(dialog, /will stop showing data/);
  await inspect(ada, "offboard");
  await pick(dialog, "Successor", "Dan Data");
  await see(dialog, /\d+ resources will pass to Dan Data/);
  assert.equal(await dialog.getByText("will stop showing data").count(), 0);
  await press(dialog, "Delete the account");
  await heading(ada, "People");
  await see(log, "Ada Admin deleted the user Erin Editor, with Dan Data as successor.");
  const review = await downloaded(log, () => press(log, "Download the access review"));
  assert.ok(review.includes("Dan Data") && !review.includes("Erin Editor"));

  // A role comes to an open page, and a deactivation ends it.
  await follow(ada, "<i>Cy</i> Sample");
  await press(ada, "Change roles");
  await dialog.getByLabel("Domain administrator").check();
  await see(dialog, "gains of access");
  await press(dialog, "Save roles");
  await cy.getByRole("link", { name: "People" }).waitFor();
  await press(ada, "Deactivate");
  await press(dialog, "Deactivate");
  await see(cy, "Your session has ended.");
});

test("a user manager is told why a control is not theirs", async (t) => {
  const uma = await openAs(t, demo.base, "Uma Usermanager");
  await follow(uma, "People");
  await press(uma, "Name");
  await uma.getByRole("row").nth(1).getByText("Wes West").waitFor();
  await follow(uma, "Ada Admin");
  await uma.getByRole("button", { name: "Offboard", disabled: true }).hover();
  await see(uma, "Only an administrator can manage an account with roles beyond");
  await uma.goto(`${demo.base}/console/#/audit`);
  await see(uma, "Your roles do not reach this page");
});

test("the matrix asks for what is on screen, and a cell explains itself", async (t) => {
  const ada = await openAs(t, demo.base, "Ada Admin");
  const asked = ada.waitForRequest((request) => request.postData()?.includes("accessMatrix") ?? false);
  await follow(ada, "Access");
  const { userIds, resourceIds } = (await asked).postDataJSON().variables;
  await see(ada, /Resources 1–/);
  const cells = ada.locator("td button");
  assert.equal(await cells.count(), userIds.length * resourceIds.length);
  const last = (await cells.last().boundingBox()) ?? assert.fail();
  assert.ok(last.x + last.width <= 1360 && last.y + last.height <= 860);

  await ada.getByLabel("Search people").fill("Vic");
  await ada.getByRole("link", { name: "Ada Admin" }).nth(1).waitFor({ state: "detached" });
  await cells.first().focus();
  for (const key of ["ArrowRight", "ArrowRight", "Enter"]) await ada.keyboard.press(key);
  await see(ada.getByRole("dialog").locator("li", { hasText: "Decides" }), "Viewer, no controls");
  await see(ada.getByRole("dialog").locator("li", { hasText: "Overridden" }), "Direct share");
  await inspect(ada, "matrix-cell");
});

test("a system administrator makes a domain, limits it and deletes it", async (t) => {
  const root = await openAs(t, demo.base, "Root");
  const dialog = root.getByRole("dialog");
  await follow(root, "Settings");
  await press(root, "New domain");
  const values = {
    Name: "Initech (sample)",
    "Short name": "ini-tech",
    "Its first administrator’s name": "Ida Sample",
    "Their e-mail": "ida@initech.example",
  };
  for (const [label, value] of Object.entries(values)) await dialog.getByLabel(label, { exact: true }).fill(value);
  await press(dialog, "Create domain");
  await press(dialog, "Done");
  await follow(root, "Initech (sample)");
  await follow(root, "Features and limits");
  await root.getByLabel("User import").uncheck();
  await see(root, "User import: off.");
  await root.getByLabel("Users", { exact: true }).fill("5");
  await press(root, "Save limits");
  await see(root, "The limits are saved.");
  await follow(root, "General");
  await see(root, "1 of 5");
  await follow(root, "People");
  await root.getByRole("button", { name: "Import", disabled: true }).waitFor();

  await root.goBack();
  await follow(root, "Features and limits");
  await press(root, "Delete");
  await see(dialog, "with its 1 user, its 0 resources and its audit log");
  await dialog.getByRole("textbox").fill("ini-tech");
  await press(dialog, "Delete the domain");
  await see(root, "Acme Outdoor (sample)");
  assert.equal(await root.getByText("Initech").count(), 0);
});

test("an old access token is renewed, and signing out holds in every tab and on the server", async (t) => {
  const sam = await openAs(t, demo.base, "Sam Sales");
  // Waiting for it to run out would take a quarter of an hour.
  await sam.evaluate(() => {
    const key = "bailiwick /console/";
    localStorage.setItem(key, JSON.stringify({ ...JSON.parse(localStorage.getItem(key) ?? ""), accessToken: "old" }));
  });
  const other = await sam.context().newPage();
  await other.goto(`${demo.base}/console/#/account`);
  await see(other, "sam@acme.example");
  await press(other, "Sign out");
  await Promise.all([heading(sam, "Sign in"), heading(other, "Sign in")]);
  const { auditLog } = await (
    await apiAs(demo.url, "ada")
  )("{ auditLog(kinds: [SIGNED_OUT]) { nodes { target { name } } } }");
  assert.deepEqual(auditLog.nodes, [{ target: { name: "Sam Sales" } }]);
});
