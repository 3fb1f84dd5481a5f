// The statement's switches and palette, and all that comes with a verdict.

import { readFile } from "node:fs/promises";
import { board, clickPoints, sheetText, state, where } from "./board.js";
import { button, expect, open, position, prove, test, verdict } from "./fixtures.js";

const POINTS = "A = (0, 0)\nB = (6, 0)\nC = (2, 4)\n";
const ALTITUDES = `${POINTS}H = (2, 2)\nassume AH ⊥ BC\nassume BH ⊥ CA\nprove CH ⊥ AB\n`;

test("without a hypothesis the proof fails, and a counterexample loads", async ({ page, site }) => {
  await open(page, site, ALTITUDES);
  const row = page.locator("porism-statement li", { hasText: "BH ⊥ CA" });
  await expect(row.locator("annotation")).toContainText("h_{2}");
  await row.hover();
  await expect(board(page).locator(".line.lit")).toHaveCount(2);
  await row.getByRole("checkbox").click();
  await expect(verdict(page)).toHaveText(/^False/);
  await button(page, "Load a counterexample").click();
  await expect(page.getByText("fails in this drawing")).toBeVisible();
  await expect(page.getByText(/^In this figure the claim fails/)).toBeVisible();
  await row.getByRole("checkbox").click();
  await expect(verdict(page)).toHaveText(/^Proved/);
  await expect(board(page).locator(".mark")).toHaveCount(3);
});

test("a condition shows its degenerate figure, and the certificate is checked", async ({
  page,
  site,
}) => {
  const text = `${POINTS}prove collinear(orthocenter(ABC), centroid(ABC), circumcenter(ABC))`;
  await open(page, site, text);
  const area = async () => {
    const [a, b, c] = await Promise.all([..."ABC"].map((name) => where(page, name)));
    return Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
  };
  await button(page, "A, B, C are not collinear").click();
  await expect.poll(area).toBeLessThan(50);
  await button(page, "Back to my figure").click();
  await expect.poll(area).toBeGreaterThan(5000);
  expect(await sheetText(page)).toBe(text);

  await expect(page.getByText("Algebra checked")).toBeVisible();
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Download certificate").click(),
  ]);
  expect(JSON.parse(await readFile(await file.path(), "utf8"))).toHaveProperty("version");
});

test("a complex failure is shown, and said not to refute the real statement", async ({
  page,
  site,
}) => {
  await open(page, site, "assume x*(x^2 + 1) = 0\nprove x = 0");
  await expect(verdict(page)).toHaveText(/^Partly true/);
  await expect(page.locator("porism-verdict")).toContainText("does not refute");
  await expect(page.locator("porism-verdict")).toContainText(/x = −?i/);
});

test("angles and any other equation are stated by clicking", async ({ page, site }) => {
  await open(page, site, POINTS);
  await state(page, "hypothesis", "Angle of a given size", "AC");
  await page.getByRole("textbox", { name: "Angle" }).fill("90°");
  await clickPoints(page, "B");
  await expect(board(page).locator(".mark")).toHaveCount(1);
  await button(page, "Add claim").click();
  await button(page, "Any other equation…").click();
  await expect(button(page, "Use this equation")).toBeInViewport({ ratio: 1 });
  const measure = async (name, points, shown) => {
    await button(page, name).click();
    await clickPoints(page, points);
    await expect(page.getByRole("textbox", { name: "Equation" })).toHaveValue(shown);
  };
  for (const key of ["2", "times"]) await button(page, key).click();
  await measure("Area", "ABCA", "2·[ABC]");
  await button(page, "equals").click();
  await measure("Length", "CA", "2·[ABC] = |CA|");
  await button(page, "times").click();
  await measure("Length", "CB", "2·[ABC] = |CA|·|CB|");
  await button(page, "Use this equation").click();
  await expect(button(page, "Remove 2·[ABC] = |CA|·|CB|")).toBeVisible();
  await button(page, "Prove").click();
  await expect(verdict(page)).toHaveText(/^Proved/);
});

test("a claim is decided in one worker, for its verdict, certificate and steps", async ({
  page,
  site,
}) => {
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    window.askedOf = new Map();
    Worker.prototype.postMessage = function (message, ...rest) {
      window.askedOf.set(this, [...(window.askedOf.get(this) ?? []), message.name]);
      return postMessage.call(this, message, ...rest);
    };
  });
  await open(page, site, ALTITUDES);
  await expect(page.getByText("Main case checked")).toBeVisible();
  await expect(position(page)).toContainText("Step 0");
  const asked = await page.evaluate(() => [...window.askedOf.values()]);
  const needsDecision = (name) => ["run", "verdict_support", "play"].includes(name);
  const [calls, ...others] = asked.map((names) => names.filter(needsDecision)).filter((n) => n[0]);
  expect([calls[0], new Set(calls).size, others]).toEqual(["run", 3, []]);
});

test("the page says what the certificate leaves out, and what the drawing breaks", async ({
  page,
  site,
}) => {
  const flat = "A = (0, 0)\nB = (6, 0)\nC = (3, 0)\n";
  await open(page, site, `${flat}assume ∠CAB = ∠CBA\nprove |CA| = |CB|`);
  await expect(verdict(page)).toHaveText(/^Proved/);
  const panel = page.locator("porism-verdict");
  await expect(panel).toContainText("The drawing breaks the condition");
  await prove(page, `${POINTS}M = midpoint(A, C)\nprove |AM| + |MC| = |AC|`);
  await expect(panel).toContainText("The certificate leaves out");
  await expect(panel).toContainText("Main case checked");
});
