import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";

import WebSocket from "ws";

import { startDemo } from "./demo";
import { Backend, type Records } from "./example/backend";
import { reportPages } from "./example/library";
import { Session } from "./example/session";
import { follow } from "./guide";

const demo = await startDemo();
after(demo.stop);

const guide = follow("../../docs/integrating.md", demo.base, 'echo "$KEY"');
const token = guide.printed.pop() ?? "";
const backend = new Backend(demo.url, token);

test("the guide's commands print what it says", () => {
  assert.equal(guide.printed.length, 2);
  assert.deepEqual(guide.printed, guide.promised);
});

async function ask(query: string) {
  const headers = { "Content-Type": "application/json", Authorization: `Bearer ${token}` };
  return (await fetch(demo.url, { method: "POST", headers, body: JSON.stringify({ query }) })).json();
}

test("the README's requests work as they stand", async () => {
  const [, block = ""] = /```graphql\n([^]*?)```/.exec(readFileSync("../../README.md", "utf8")) ?? [];
  const answers = [];
  for (const query of block.split("\n\n")) answers.push(await ask(query));
  assert.deepEqual(answers.map((answer) => answer.errors), [undefined, undefined, undefined]);
  assert.deepEqual(answers[1].data, { checkAccess: [true] });
});

test("a backend mirrors, checks and signs in by its own IDs", async () => {
  const person = (id: string, teamIds: string[], hasLeft = false) => ({ id, name: `Sample ${id}`, email: `${id}@host.example`, teamIds, hasLeft });
  const records: Records = {
    teams: [{ id: "authors", name: "Authors" }],
    people: [person("p1", []), person("ž2", ["authors"]), person("p3", []), person("p4", ["authors"], true)],
    boards: [{ id: "b1", title: "Tickets", authorId: "p1", teamIds: ["authors"] }],
    successorId: "p3",
  };
  assert.equal(await backend.mirror(records), 7);
  assert.equal(await backend.mirror(records), 0);
  const viewers = () => Promise.all(["p1", "ž2", "p3", "p4", "undefined"].map((id) => backend.may(id, "VIEW", "b1")));
  assert.deepEqual(await viewers(), [true, true, false, false, false]);
  assert.deepEqual(await backend.boardsOf("ž2"), ["b1"]);
  await assert.rejects(backend.boardsOf("undefined"), /does not exist/);

  await ask('mutation { setRoles(input: { holderId: "user:ž2", roles: [DATA_MANAGER] }) { roles } }');
  records.people[1] = person("ž2", []);
  assert.equal(await backend.mirror(records), 1);
  assert.deepEqual(await viewers(), [true, false, false, false, false]);
  const { data } = await ask('{ node(id: "user:ž2") { ... on User { roles } } }');
  assert.deepEqual(data.node.roles, ["GENERAL_USER", "DATA_MANAGER"]);

  records.people[0] = person("p1", [], true);
  records.boards = [{ id: "b1", title: "Old tickets", authorId: "p1", teamIds: [] }];
  assert.equal(await backend.mirror(records), 2);
  assert.deepEqual(await viewers(), [false, false, true, false, false]);

  const browser = new Session(demo.url, WebSocket);
  browser.tokens = await backend.signIn("vic");
  assert.equal((await reportPages(browser.client, 50).next()).value.length, 10);
  await assert.rejects(backend.signIn("p1"), /deactivated/);
});
