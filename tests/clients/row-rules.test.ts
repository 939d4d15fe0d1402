import assert from "node:assert/strict";
import { after, test } from "node:test";

import { startDemo } from "./demo";
import { follow } from "./guide";

const demo = await startDemo();
after(demo.stop);

test("the guide to row rules prints what it says", () => {
  const { printed, promised } = follow("../../docs/row-rules.md", demo.base);
  assert.deepEqual(printed, promised);
});
