// Order and size in the figure: borders, shading, segments and rays, and the ways to state them.

import {
  along,
  board,
  choice,
  clickPoints,
  dragPoint,
  expectAt,
  gap,
  item,
  point,
  sheetText,
  state,
  where,
} from "./board.js";
import { button, expect, expectNoViolation, open, test } from "./fixtures.js";

const TRIANGLE = "triangle A B C\n";
const INSIDE = `${TRIANGLE}P = point(2, 1)\nassume inside(P, A, B, C)\n`;

const expectSheet = (page, text) => expect.poll(() => sheetText(page)).toContain(text);
const shade = (page, part) => board(page).locator(`.room .${part}`);

/** The box round a path, without its stroke: left, top, right, bottom. */
const extent = (path) =>
  path.evaluate((element) => {
    const { x, y, width, height } = element.getBBox();
    const { e, f } = element.getScreenCTM();
    return [x + e, y + f, x + e + width, y + f + height];
  });

test("a point that is assumed inside stops at the border, and its room is shaded", async ({
  page,
  site,
}) => {
  await open(page, site, INSIDE);
  const [a, b, c] = [await where(page, "A"), await where(page, "B"), await where(page, "C")];
  await expect(shade(page, "tiles")).toHaveCount(0);
  const border = await along(page, "BC");
  await dragPoint(page, "P", [border[0] + 50, border[1] - 50], { release: false });
  await expect.poll(async () => gap(await where(page, "P"), border)).toBeLessThan(12);
  const [left, top, right, bottom] = await extent(shade(page, "tiles"));
  expect(gap([left, bottom], a) + gap([right, top], [b[0], c[1]])).toBeLessThan(3);
  await page.mouse.up();
  await expectAt(page, "C", c);
  await expect(page.getByText("fails in this drawing")).toHaveCount(0);
  await page.mouse.move(...a);
  await expect(shade(page, "tiles")).toHaveCount(0);
});

test("the room of a sliding point is a part of its curve, shown to the keyboard too", async ({
  page,
  site,
}) => {
  await open(page, site, `${TRIANGLE}P = on(AB)\nassume between(A, P, B)\nassume AP < PB\n`);
  await point(page, "C").focus();
  await page.keyboard.press("Tab");
  const [left, , right] = await extent(shade(page, "arcs"));
  expect(Math.abs(left - (await where(page, "A"))[0])).toBeLessThan(3);
  expect(Math.abs(right - (await along(page, "AB"))[0])).toBeLessThan(3);
});

test("a point that is put on a side stays on it", async ({ page, site }) => {
  await open(page, site, TRIANGLE);
  await button(page, "Point").click();
  await page.mouse.click(...(await along(page, "AC")));
  await expectSheet(page, "D = on(segment(A, C))");
  await dragPoint(page, "D", await along(page, "AC", 1.1));
  await expectAt(page, "D", await where(page, "C"));
});

test("a ray runs one way from its start", async ({ page, site }) => {
  await open(page, site, `${TRIANGLE}M = midpoint(B, C)\n`);
  await button(page, "More").click();
  await choice(page, "Ray").click();
  await clickPoints(page, "AM");
  await expectSheet(page, "l = ray(A, M)");
  const [left, , , bottom] = await extent(item(page, "line l").locator(".beyond"));
  expect(gap([left, bottom], await where(page, "A"))).toBeLessThan(2);
  await button(page, "Point").click();
  await page.mouse.click(...(await along(page, "AM", 1.2)));
  await expectSheet(page, "D = on(l)");
  await page.mouse.click(...(await along(page, "AM", -0.08)));
  await expectSheet(page, "E = point(");
});

test("the palette states order, and the drawing follows", async ({ page, site }) => {
  await open(page, site, `${TRIANGLE}P = point(5, 3)\n`);
  await state(page, "hypothesis", "Inside a triangle", "PABC");
  await expect(page.getByRole("checkbox", { name: "P is inside ABC" })).toBeChecked();
  await expect.poll(() => sheetText(page)).not.toContain("point(5, 3)");
  await state(page, "claim", "Smaller angle", "ACBAPB");
  await expect(button(page, "Remove ∠ACB < ∠APB")).toBeVisible();
  await expect(page.getByText("fails in this drawing")).toHaveCount(0);
  await expectNoViolation(page);
});

test("the equation builder compares, and asks for bounds", async ({ page, site }) => {
  await open(page, site, TRIANGLE);
  await button(page, "Add hypothesis").click();
  await choice(page, "Any other equation…").click();
  await expect(button(page, "Find its bounds")).toBeHidden();
  await page.keyboard.type("AB");
  await button(page, "at least").click();
  await page.getByRole("textbox", { name: "Equation" }).press("End");
  await page.keyboard.type("AC\n");
  await expectSheet(page, "assume AB ≥ AC");
  await button(page, "Add claim").click();
  await choice(page, "Any other equation…").click();
  await page.keyboard.type("∠A");
  await button(page, "Find its bounds").click();
  await expect(page.locator(".formula").getByRole("alert")).toContainText("takes no angle");
  await page.getByRole("textbox", { name: "Equation" }).fill("BC/AB");
  await button(page, "Find its bounds").click();
  await expect(button(page, "Remove the bounds of |BC|/|AB|")).toBeVisible();
});
