import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { type ExecutionResult, buildSchema } from "graphql";

import { PASSWORD, startDemo, startOnPostgres } from "./demo";
import { Generator, type Samples } from "./generator";
import { type Send, reference } from "./reference";

const DOCUMENTS = Number(process.env.DOCUMENTS ?? 400);
const schema = buildSchema(readFileSync("../../schema.graphql", "utf8"));

function sender(url: string, token?: string): Send {
  const headers = { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) };
  return async (request) => (await fetch(url, { method: "POST", headers, body: JSON.stringify(request) })).json();
}

async function signIn(url: string, name: string, password: string): Promise<Send> {
  const input = { domain: "acme", email: `${name}@acme.example`, password };
  const { data } = await sender(url)({ query: "mutation($input: LoginInput!) { login(input: $input) { accessToken } }", variables: { input } });
  return sender(url, (data?.login as { accessToken: string }).accessToken);
}

async function samples(send: Send): Promise<Samples> {
  const query = "{ me { id groups { nodes { id } } } resources { nodes { id ... on Report { views { id } } ... on Dashboard { tiles { id } } } } }";
  const ids = JSON.stringify(await send({ query, variables: {} })).match(/(?<="id":")[^"]+/g) ?? [];
  const of = (...prefixes: string[]) => ids.filter((id) => prefixes.some((prefix) => id.startsWith(prefix)));
  const check = { resourceId: of("res")[0], action: "EDIT" };
  return { id: ids, resourceId: of("res"), dataSetId: of("res"), viewId: of("viw", "til"), first: [0, 1, 2, 2, 3, 3, -1], kind: ["DATA_SET", "REPORT", "DASHBOARD"], checks: [[check, check], check] };
}

const paths = ({ errors }: ExecutionResult) => (errors ?? []).map(({ path }) => String(path));

const postgres = process.env.BAILIWICK_TEST_POSTGRES;
const runs = [
  { seed: 20_261, name: "erin", password: PASSWORD, on: "SQLite", start: startDemo },
  { seed: 77_777, name: "ada", password: PASSWORD, on: "SQLite", start: startDemo },
  { seed: 4_242, name: "owner", password: "a sample password", on: "PostgreSQL", start: postgres && (() => startOnPostgres(postgres)) },
];

for (const { seed, name, password, on, start } of runs) {
  test(`generated documents get ${name} the answers that graphql-js gives, on ${on}`, async (t) => {
    if (!start) return t.skip("BAILIWICK_TEST_POSTGRES is not set");
    const { url, stop } = await start();
    t.after(stop);
    const send = await signIn(url, name, password);
    const [expect, generator] = [reference(schema, send), new Generator(schema, await samples(send), seed)];
    const seen = { refused: 0, failedInPart: 0, whole: 0 };

    for (let number = 0; number < DOCUMENTS; number++) {
      const request = generator.request();
      const [actual, expected] = await Promise.all([send(request), expect(request)]);
      const context = JSON.stringify({ number, request, actual, expected });
      // As text, so that the order of fields counts too.
      assert.equal(JSON.stringify(actual.data), JSON.stringify(expected.data), context);
      if (expected.data === undefined) {
        assert.equal(actual.errors?.[0]?.extensions.code, "BAD_USER_INPUT", context);
        seen.refused++;
      } else {
        // graphql-js drops the errors inside what an earlier one has made null.
        assert.deepEqual(paths(expected).filter((path) => !paths(actual).includes(path)), [], context);
        assert.equal(actual.errors === undefined, expected.errors === undefined, context);
        seen[actual.errors ? "failedInPart" : "whole"]++;
      }
    }
    t.diagnostic(JSON.stringify(seen));
    assert.ok(Object.values(seen).every((count) => count > DOCUMENTS / 20), JSON.stringify(seen));
  });
}
