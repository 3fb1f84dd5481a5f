// Loci and envelopes: the tool, the curve on the board, motion, and what the answer offers.

import { board, choice, clickPoints, dragPoint, gap, settled, sheetText, where } from "./board.js";
import {
  button,
  expect,
  expectNoViolation,
  formulas,
  open,
  position,
  test,
  verdict,
} from "./fixtures.js";

const WHEEL = `O = point(0, 0)\nA = point(2, 0)\nM = on(circle(O, A)) near (1.2, 1.6)
P = midpoint(A, M)\n`;
const PAIR = "A = point(0, 0)\nB = point(4, 0)\nP = point(1, 3)\n";

const answers = (page) => page.locator("porism-answers");
const traced = (page) => board(page).locator(".locus .traced");

async function takeLocusTool(page) {
  await button(page, "More").click();
  await choice(page, "Locus").click();
}

/** How far a place on the screen is from the traced arcs, in pixels. */
async function distanceToTrace(page, [x, y]) {
  const box = await board(page).boundingBox();
  const numbers = (await traced(page).getAttribute("d")).match(/-?[\d.]+/g).map(Number);
  const corners = numbers.flatMap((x, i) => (i % 2 ? [] : [[box.x + x, box.y + numbers[i + 1]]]));
  const toSide = ([u, v], i) => {
    const [du, dv] = [corners[i][0] - u, corners[i][1] - v];
    const share = ((x - u) * du + (y - v) * dv) / (du * du + dv * dv || 1);
    const t = Math.min(1, Math.max(0, share));
    return gap([x, y], [u + t * du, v + t * dv]);
  };
  return Math.min(...corners.slice(1).map(toSide));
}

test("the tool traces a point, and the curve follows a drag", async ({ page, site }) => {
  await open(page, site, WHEEL);
  await takeLocusTool(page);
  await clickPoints(page, "O");
  await expect(page.locator("porism-figure")).toContainText("O can go anywhere");
  await clickPoints(page, "P");
  await expect(answers(page)).toContainText("the circle with diameter OA");
  const equations = async () => (await formulas(answers(page))).join();
  await expect.poll(equations).toContain("x^2+y^2-2x=0");
  await expect(board(page).locator(".locus .whole")).toHaveAttribute("d", /^M/);
  await expectNoViolation(page);

  const [x, y] = await where(page, "A");
  await dragPoint(page, "A", [x - 60, y - 50], { release: false });
  await expect.poll(async () => gap(await where(page, "A"), [x, y])).toBeGreaterThan(60);
  await expect.poll(async () => distanceToTrace(page, await where(page, "P"))).toBeLessThan(2);
  await page.mouse.up();
  await expect.poll(equations).not.toContain("x^2+y^2-2x=0");

  await button(page, "Claim this of every such figure").click();
  await expect(verdict(page)).toHaveText(/^Proved/);
});

test("a point is set in motion, is stopped, and goes back with one Undo", async ({
  page,
  site,
}) => {
  const sheet = `${WHEEL}locus(P)`;
  await open(page, site, sheet);
  const start = await where(page, "M");
  await button(page, "Set in motion").click();
  await expect.poll(async () => gap(await where(page, "M"), start)).toBeGreaterThan(60);
  await button(page, "Stop the motion").click();
  await expect(button(page, "Set in motion")).toBeVisible();
  expect(await distanceToTrace(page, await where(page, "P"))).toBeLessThan(2);
  await button(page, "Undo").click();
  await expect.poll(() => sheetText(page)).toBe(sheet);
});

test("with reduced motion, a press is one step", async ({ page, site }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page, site, `${WHEEL}locus(P)`);
  const start = await where(page, "M");
  await button(page, "Set in motion").click();
  await expect.poll(async () => gap(await where(page, "M"), start)).toBeGreaterThan(20);
  await expect(button(page, "Stop the motion")).toHaveCount(0);
});

test("a click on the locus of a relation assumes it", async ({ page, site }) => {
  await open(page, site, `${PAIR}locus(P, PA ⊥ PB)`);
  await expect(answers(page)).toContainText("P must be on the circle with diameter AB");
  await settled(page);
  const [a, b] = [await where(page, "A"), await where(page, "B")];
  const bottom = [(a[0] + b[0]) / 2, a[1] + (b[0] - a[0]) / 2];
  await page.mouse.click(...bottom);
  await expect.poll(() => sheetText(page)).toContain("assume PA ⊥ PB");
  await expect.poll(async () => distanceToTrace(page, await where(page, "P"))).toBeLessThan(2);
  expect((await where(page, "P"))[1]).toBeGreaterThan(a[1]);
  await expect(answers(page)).toContainText("the circle with diameter AB");
});

test("an envelope shows its lines, and its elimination can be watched", async ({ page, site }) => {
  await open(page, site, `${WHEEL}F = point(1, 0.5)\nenvelope(perpendicular_bisector(F, M))`);
  await expect(answers(page)).toContainText("an ellipse with foci O and F");
  await expect(board(page).locator(".locus .members")).toHaveAttribute("d", /(M[^M]+){20}/);
  await button(page, "Watch the elimination").click();
  await button(page, "Next step").click();
  await expect(position(page)).toContainText(/Step [1-9]/);
});
