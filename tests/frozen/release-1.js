// A program that was written against the first release. It is frozen: if it fails, so will a user's.

import assert from "node:assert/strict";
import { run, steps } from "porism";

const sheet = "title Midline\ntriangle A B C\nprove midpoint(A, B) = midpoint(B, A)\nprove AB = AC";
const { title, notes, results } = await run(sheet, { timeout: 60 });
assert.deepEqual([title, notes], ["Midline", []]);
const [holds, fails] = results;
assert.deepEqual(
  [holds.line, holds.kind, holds.value, holds.drawn],
  [3, "verdict", "proved", true],
);
assert.ok(holds.headline.startsWith("Proved") && holds.question.length > 0);
assert.ok(Array.isArray(holds.conditions) && Array.isArray(holds.explanation));
assert.deepEqual([fails.value, fails.counterexample.failing], ["false", "real"]);
assert.deepEqual([fails.counterexample.values.length, fails.counterexample.spots.length], [3, 3]);

const ring = await run("ring QQ[x, y] lex\ngroebner(xy - 1, x - y)\nsolve(x - 1, y)", {
  exact: true,
});
const [basis, points] = ring.results;
assert.equal(ring.ring, "QQ[x, y] lex");
assert.deepEqual(basis.value, ["y^2 - 1", "x - y"]);
assert.deepEqual([basis.function, basis.is_basis, basis.verified], ["groebner", true, "exact"]);
assert.deepEqual([points.value, points.complex_solutions], [[[1, 0]], 1]);
assert.deepEqual(points.solutions.rows[0].exact[0], { text: "1", latex: "1" });

const { error } = await run("ring QQ[x]\nx + y");
assert.deepEqual(
  [error.line, error.column, error.from, error.to, error.quote],
  [2, 5, 15, 16, "y"],
);

const told = [];
for await (const step of steps("groebner(x^2 - y, xy - 1)", { timeout: 60 })) told.push(step);
assert.ok(told.length > 3);
for (const [number, step] of told.entries()) {
  assert.deepEqual([step.line, step.number], [1, number]);
  assert.ok(step.text.startsWith(step.title) && step.route.length > 0);
}
await assert.rejects(
  steps("x +").next(),
  (why) => why instanceof SyntaxError && why.cause.line === 1,
);

console.log("It runs.");
