import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";

import WebSocket from "ws";

import { startDemo } from "./demo";
import { Backend, type Records } from "./example/backend";
import { reportPages } from "./example/library";
import { Session } from "./example/session";

const demo = await startDemo();
after(demo.stop);

/** Runs a page's shell blocks against the demo, and returns the lines that they print. */
function follow(page: string, afterwards = ""): string[] {
  const blocks = [...readFileSync(page, "utf8").matchAll(/```sh\n([^]*?)```/g)].map((match) => match[1] ?? "");
  const script = blocks.filter((block) => !block.includes("cargo")).join("").replaceAll("http://127.0.0.1:8080", demo.base);
  return execFileSync("bash", ["-euo", "pipefail", "-c", script + afterwards], { encoding: "utf8" }).trim().split("\n");
}

const [token = "", ...printed] = follow("../../docs/integrating.md", 'echo "$KEY"').reverse();
const backend = new Backend(demo.url, token);

test("the guide's commands print what it says", () => {
  const guide = readFileSync("../../docs/integrating.md", "utf8");
  assert.equal(printed.length, 2);
  for (const line of printed) assert.ok(guide.includes(`# ${line}\n`), line);
});

test("the README's requests work as they stand", async () => {
  const [, block = ""] = /```graphql\n([^]*?)```/.exec(readFileSync("../../README.md", "utf8")) ?? [];
  const answers = [];
  for (const query of block.split("\n\n")) {
    const headers = { "Content-Type": "application/json", Authorization: `Bearer ${token}` };
    answers.push(await (await fetch(demo.url, { method: "POST", headers, body: JSON.stringify({ query }) })).json());
  }
  assert.deepEqual(answers.map((answer) => answer.errors), [undefined, undefined, undefined]);
  assert.deepEqual(answers[1].data, { checkAccess: [true] });
});

test("a backend mirrors, checks and signs in by its own IDs", async () => {
  const person = (id: string, teamIds: string[], hasLeft = false) => ({ id, name: `Sample ${id}`, email: `${id}@host.example`, teamIds, hasLeft });
  const records: Records = {
    teams: [{ id: "t1", name: "Support" }],
    people: [person("p1", []), person("ž2", ["t1"]), person("p3", [])],
    boards: [{ id: "b1", title: "Tickets", authorId: "p1", teamIds: ["t1"] }],
    successorId: "p3",
  };
  assert.equal(await backend.mirror(records), 6);
  assert.equal(await backend.mirror(records), 0);
  const viewers = () => Promise.all(["p1", "ž2", "p3", "undefined"].map((id) => backend.may(id, "VIEW", "b1")));
  assert.deepEqual(await viewers(), [true, true, false, false]);
  assert.deepEqual(await backend.boardsOf("ž2"), ["b1"]);
  await assert.rejects(backend.boardsOf("undefined"), /does not exist/);

  records.people[0] = person("p1", [], true);
  records.boards = [{ id: "b1", title: "Old tickets", authorId: "p1", teamIds: [] }];
  assert.equal(await backend.mirror(records), 2);
  assert.deepEqual(await viewers(), [false, false, true, false]);

  const browser = new Session(demo.url, WebSocket);
  browser.tokens = await backend.signIn("vic");
  assert.equal((await reportPages(browser.client, 50).next()).value.length, 10);
  await assert.rejects(backend.signIn("p1"), /deactivated/);
});
