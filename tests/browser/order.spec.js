// Verdicts about order and size: cases of equality, where a claim is true, and bounds.

import { sheetText, where } from "./board.js";
import { button, expect, open, test, verdict } from "./fixtures.js";
import { stepUntil } from "./steps.js";

const TRIANGLE = "triangle A(0, 0) B(6, 0) C(2, 4)\n";

/** How far the triangle on the screen is from having these two sides equal, as a share of one. */
async function imbalance(page, ...sides) {
  const length = async (side) => {
    const [p, q] = await Promise.all([...side].map((name) => where(page, name)));
    return Math.hypot(p[0] - q[0], p[1] - q[1]);
  };
  const [first, second] = await Promise.all(sides.map(length));
  return Math.abs(first / second - 1);
}

test("an inequality names its case of equality, which loads", async ({ page, site }) => {
  await open(page, site, `${TRIANGLE}prove circumradius(A, B, C) >= 2*inradius(A, B, C)`);
  await expect(verdict(page)).toHaveText(/^Proved.*with equality just when ABC is equilateral\.$/);
  await button(page, "Load a case of equality").click();
  await expect.poll(() => imbalance(page, "AB", "AC")).toBeLessThan(0.01);
  await expect.poll(() => imbalance(page, "AB", "BC")).toBeLessThan(0.01);
});

test("a partly true claim offers the hypothesis that proves it", async ({ page, site }) => {
  const claim = "prove area(P, A, B) + area(P, B, C) + area(P, C, A) = area(A, B, C)";
  await open(page, site, `${TRIANGLE}P = (2, 1)\n${claim}`);
  await expect(verdict(page)).toHaveText(/^Partly true: it is true when P is inside/);
  await page.getByRole("button", { name: /^Assume P is inside/ }).click();
  await expect(verdict(page)).toHaveText(/^Proved/);
  expect(await sheetText(page)).toContain("assume inside(P, A, B, C)");
});

test("a counterexample is loaded with the values of both sides", async ({ page, site }) => {
  await open(page, site, `${TRIANGLE}prove |AC| + |BC| < |AB|`);
  await expect(verdict(page)).toHaveText(/^False/);
  await button(page, "Load a counterexample").click();
  await expect(page.locator("porism-figure")).toContainText("|AC| + |BC| = 10.13 and |AB| = 6");
});

test("bounds are exact, and the figure that reaches one loads", async ({ page, site }) => {
  const right = "triangle A(0, 0) B(5, 0) C(1, 2)\nassume CA ⊥ CB\n";
  await open(page, site, `${right}bounds((|CA| + |CB|)/|AB|)`);
  const answers = page.locator("porism-answers");
  await expect(answers.locator(".value annotation")).toContainText("\\sqrt{2}");
  await expect(answers).toContainText("approached and never reached");
  await button(page, "Load a figure with the greatest value").click();
  await expect.poll(() => imbalance(page, "CA", "CB")).toBeLessThan(0.01);
});

test("a proof by cases draws the region and marks the present cell", async ({ page, site }) => {
  const positive = "ring QQ[x, y, z]\nassume x > 0\nassume y > 0\nassume z > 0\n";
  const schur = "x*(x - y)*(x - z) + y*(y - z)*(y - x) + z*(z - x)*(z - y) >= 0";
  await open(page, site, `${positive}prove ${schur}`);
  await stepUntil(page, "This case is impossible");
  const picture = page.getByRole("img", { name: "The region and its cells" });
  await expect(picture.locator("text")).toHaveText(["x", "y", "z"]);
  await expect(picture.locator("path.present").first()).toBeVisible();
});
