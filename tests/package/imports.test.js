// Imports run one way.

import assert from "node:assert/strict";
import { test } from "node:test";
import { circle, faults, namesFromRoot } from "../../scripts/imports.js";

test("no crate and no top-level module imports one that imports it", () => {
  assert.deepEqual(faults(), []);
});

test("a circle is found, however its imports are written", () => {
  const source = "use crate::a::B;\nuse crate::{c::{D, E}, f};\nuse super::super::g; use super::h;";
  assert.deepEqual(namesFromRoot(source, 2).sort(), ["a", "c", "f", "g"]);
  const graph = (edges) => new Map(Object.entries(edges));
  assert.equal(circle(graph({ a: "bc", b: "c" })), undefined);
  assert.deepEqual(circle(graph({ a: "b", b: "c", c: "b" })), ["b", "c", "b"]);
});
