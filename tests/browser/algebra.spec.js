// The algebra in the figure: curves, what lights up, and the pictures of a handout.

import { board, dragPoint, expectAt, spot, where } from "./board.js";
import {
  button,
  expect,
  expectNoViolation,
  open,
  PHONE,
  prove,
  test,
  typeSheet,
  verdict,
} from "./fixtures.js";
import { ALTITUDES, ELIMINATION, FIRST_BASIS } from "./sheets.js";
import { example, stepTo, stepUntil } from "./steps.js";

const curves = (page) => board(page).locator("[data-curve]:not(.axis)");
const curve = (page, name) => board(page).locator(`[data-curve="${name}"]`);
const element = (page, name) => page.locator(`.basis [data-name="${name}"]`);
const variable = (page, name) => page.locator(`porism-legend [data-name="${name}"]`);
const colourOf = (locator) => locator.evaluate((node) => getComputedStyle(node).color);

/** Whether the stroke of a curve covers the place of a point. */
async function passesThrough(page, name, point) {
  const covers = (path, [x, y]) =>
    path.isPointInStroke(new DOMPoint(x, y).matrixTransform(path.getScreenCTM().inverse()));
  return curve(page, name)
    .locator(".stroke")
    .evaluate(covers, await where(page, point));
}

/** The altitudes, at the step in which the third joins the basis. */
async function openAtThirdAltitude(page, site) {
  await open(page, site, example("altitudes"), { method: "divide" });
  await stepUntil(page, "A new element");
  await expect(curve(page, "f3")).toHaveClass(/new/);
}

test("the new element is the third altitude, in its colour, through a drag", async ({
  page,
  site,
}) => {
  await openAtThirdAltitude(page, site);
  await expect(board(page).locator("[data-curve].axis")).toHaveCount(2);
  await expect(board(page).locator("text.new")).toHaveText("f₃");
  await expect(element(page, "f3").locator(".fact")).toContainText("perpendicular to AB");
  for (const name of ["h1", "h2", "f3"]) {
    const written = element(page, name).locator(".katex-html [class*=hue-]").first();
    expect(await colourOf(curve(page, name))).toBe(await colourOf(written));
  }
  const expectAltitudes = async () => {
    for (const [name, corner] of Object.entries({ h1: "A", h2: "B", f3: "C" })) {
      for (const point of ["H", corner]) expect(await passesThrough(page, name, point)).toBe(true);
    }
  };
  await expectAltitudes();
  expect(await passesThrough(page, "f3", "A")).toBe(false);
  const to = await spot(page, 0.6, 0.25);
  await dragPoint(page, "C", to, { release: false });
  await expectAt(page, "C", to);
  await expectAltitudes();
  await page.mouse.up();
  await expectNoViolation(page);
});

test("curves go when the statement changes", async ({ page, site }) => {
  await openAtThirdAltitude(page, site);
  await button(page, "Remove BH ⊥ CA").click();
  await expect(board(page).locator("[data-curve]")).toHaveCount(0);

  await button(page, "Prove").click();
  await stepTo(page, 2);
  await expect(curves(page)).toHaveCount(1);
  await typeSheet(page, "triangle A B C\nM = midpiont(A, B)");
  await expect(board(page).locator("[data-curve], .shown")).toHaveCount(0);
});

test("a step lights up the hypothesis that it translates", async ({ page, site }) => {
  await open(page, site, ALTITUDES);
  await stepUntil(page, "BH ⊥ CA");
  await expect(page.locator("porism-statement .shown")).toHaveText([/BH ⊥ CA/]);
  await expect(board(page).locator(".line.shown")).toHaveCount(2);
  await expect(board(page).locator(".mark.shown")).toHaveCount(1);
  await expect(curve(page, "h1")).toHaveClass(/idle/);
});

test("an element, a variable and a curve light each other up", async ({ page, site }) => {
  await openAtThirdAltitude(page, site);
  await element(page, "h1").hover();
  await expect(curve(page, "h1")).toHaveClass(/new/);
  await expect(curve(page, "f3")).toHaveClass(/idle/);
  await expect(variable(page, "x2")).toHaveClass("lit");

  await variable(page, "x2").focus();
  await expect(variable(page, "x2")).toContainText("y-coordinate of H");
  await expect(board(page).locator(".point.shown")).toHaveText(["H"]);
  await expect(page.locator(".basis .lit")).toHaveCount(2);

  const [c, h] = [await where(page, "C"), await where(page, "H")];
  await page.mouse.move(c[0], (c[1] + h[1]) / 2);
  await expect(page.locator(".basis .lit")).toHaveCount(1);
  await expect(page.locator(".basis .lit")).toHaveAttribute("data-name", "f3");
  await expect(variable(page, "x2")).not.toHaveClass("lit");
  await expect(page.locator("porism-figure .hint")).toContainText("perpendicular to AB");
  await verdict(page).hover();
  await expect(page.locator(".basis .lit")).toHaveCount(0);
  await expect(curve(page, "h1")).toHaveClass(/used/);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("what is tapped stays lit", async ({ page, site }) => {
    await openAtThirdAltitude(page, site);
    const [c, h] = [await where(page, "C"), await where(page, "H")];
    await page.touchscreen.tap(c[0], (c[1] + h[1]) / 2);
    await expect(page.locator("porism-figure .hint")).toContainText("perpendicular to AB");
    await element(page, "h2").tap();
    await expect(curve(page, "h2")).toHaveClass(/new/);
    await page.touchscreen.tap(...(await spot(page, 0.95, 0.5)));
    await expect(curve(page, "f3")).toHaveClass(/new/);
  });
});

test("the figure that breaks a condition keeps the step's axes", async ({ page, site }) => {
  await open(page, site, example("simson"));
  await stepTo(page, 2);
  await button(page, "A, B, C are not collinear").click();
  await expect(button(page, "Back to my figure")).toBeVisible();
  await button(page, "First step").click();
  await expect(board(page).locator("[data-curve]")).toHaveCount(0);
  await stepTo(page, 1);
  await expect(board(page).locator("[data-curve].axis")).toHaveCount(2);
  await expect(button(page, "Back to my figure")).toBeVisible();
});

test("a ring in two variables shows its plane, and one in three does not", async ({
  page,
  site,
}) => {
  await open(page, site, FIRST_BASIS);
  await expect(curves(page)).toHaveCount(2);
  await expect(button(page, "a common zero")).toBeInViewport();
  await expect(button(page, "Midpoint")).toHaveCount(0);
  await stepUntil(page, "A new element");
  await expect(curve(page, "f3")).toHaveClass(/new/);

  await typeSheet(page, ELIMINATION);
  await expect(page.getByText("Press Prove to draw the curves.")).toBeVisible();
  await prove(page, ELIMINATION);
  await expect(board(page)).toHaveCount(0);
});

test("the statement says what an auxiliary equation is", async ({ page, site }) => {
  await open(page, site, "triangle A B C\nM = midpoint(A, C)\nprove |AM| + |MC| = |AC|");
  await expect(page.locator("porism-statement .remark").first()).toContainText("length");
});

test("a handout has the picture of a step beside it", async ({ page, site }) => {
  await open(page, site, example("altitudes"), { method: "divide" });
  await page.emulateMedia({ media: "print" });
  const step = page.locator("porism-handout li", { hasText: "A new element" });
  await expect(step.locator("[data-curve]:not(.axis)")).toHaveCount(3);
  await expect(step.locator("svg.stage")).toBeVisible();
});
