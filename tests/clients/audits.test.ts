import assert from "node:assert/strict";
import { test } from "node:test";

import { buildClientSchema, buildSchema, findBreakingChanges, getIntrospectionQuery, validateSchema } from "graphql";
import { auditServer } from "graphql-http";
import { readFileSync } from "node:fs";

import { startDemo } from "./demo";

test("all 61 audits of graphql-http pass without a sign-in", async (t) => {
  const { url, stop } = await startDemo();
  t.after(stop);
  const results = await auditServer({ url });
  assert.deepEqual(results.flatMap((result) => (result.status === "ok" ? [] : [`${result.name}: ${result.reason}`])), []);
  assert.equal(results.length, 61);
});

test("the fullest introspection query fits the limits and describes schema.graphql", async (t) => {
  const { url, stop } = await startDemo();
  t.after(stop);
  const query = getIntrospectionQuery({ specifiedByUrl: true, directiveIsRepeatable: true, schemaDescription: true, inputValueDeprecation: true, oneOf: true });
  const response = await fetch(url, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify({ query }) });
  const { data, errors } = await response.json();
  assert.equal(errors, undefined);
  const [served, committed] = [buildClientSchema(data), buildSchema(readFileSync("../../schema.graphql", "utf8"))];
  assert.deepEqual(validateSchema(served), []);
  assert.deepEqual(findBreakingChanges(committed, served).filter(({ type }) => !type.startsWith("DIRECTIVE")), []);
});
