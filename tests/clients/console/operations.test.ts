import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";

import { buildSchema, getOperationAST, NoDeprecatedCustomRule, parse, specifiedRules, validate } from "graphql";

test("each operation is valid by itself, uses nothing deprecated, and makes at most one mutation", () => {
  const schema = buildSchema(readFileSync("../../schema.graphql", "utf8"));
  const files = readdirSync("../../console", { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".js"),
  );
  const sources = files.flatMap((file) => [
    ...readFileSync(`../../console/${file}`, "utf8").matchAll(/graphql\(`([^`]*)`\)/g),
  ]);
  assert.ok(sources.length > 90, `only ${sources.length} were found`);
  for (const [, source = ""] of sources) {
    const document = parse(source);
    assert.deepEqual(validate(schema, document, [...specifiedRules, NoDeprecatedCustomRule]).map(String), [], source);
    // The client repeats a request whose token was refused.
    const operation = getOperationAST(document);
    assert.ok(operation?.operation !== "mutation" || operation.selectionSet.selections.length === 1, source);
  }
});
