import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";

import { type ExecutionResult, buildSchema } from "graphql";

import { PASSWORD, startDemo } from "./demo";
import { Generator, type Samples } from "./generator";
import { type Send, reference } from "./reference";

const DOCUMENTS = Number(process.env.DOCUMENTS ?? 400);
const schema = buildSchema(readFileSync("../../schema.graphql", "utf8"));
const demo = await startDemo();
after(demo.stop);

function sender(token?: string): Send {
  const headers = { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) };
  return async (request) => (await fetch(demo.url, { method: "POST", headers, body: JSON.stringify(request) })).json();
}

async function signIn(name: string): Promise<Send> {
  const input = { domain: "acme", email: `${name}@acme.example`, password: PASSWORD };
  const { data } = await sender()({ query: "mutation($input: LoginInput!) { login(input: $input) { accessToken } }", variables: { input } });
  return sender((data?.login as { accessToken: string }).accessToken);
}

async function samples(send: Send): Promise<Samples> {
  const query = "{ me { id groups { nodes { id } } } resources { nodes { id ... on Report { views { id } } ... on Dashboard { tiles { id } } } } }";
  const ids = JSON.stringify(await send({ query, variables: {} })).match(/(?<="id":")[^"]+/g) ?? [];
  const of = (...prefixes: string[]) => ids.filter((id) => prefixes.some((prefix) => id.startsWith(prefix)));
  const check = { resourceId: of("res")[0], action: "EDIT" };
  return { id: ids, resourceId: of("res"), dataSetId: of("res"), viewId: of("viw", "til"), first: [0, 1, 2, 2, 3, 3, -1], kind: ["DATA_SET", "REPORT", "DASHBOARD"], checks: [[check, check], check] };
}

const paths = ({ errors }: ExecutionResult) => (errors ?? []).map(({ path }) => String(path));

for (const [seed, name] of [[20_261, "erin"], [77_777, "ada"]] as const) {
  test(`generated documents get ${name} the answers that graphql-js gives`, async (t) => {
    const send = await signIn(name);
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
