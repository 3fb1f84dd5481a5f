// What someone from a drawing program expects: shapes, a menu on each object, and snapping.

import {
  along,
  board,
  choice,
  clickPoints,
  dragPoint,
  expectAt,
  item,
  point,
  sheetText,
  spot,
  state,
  where,
} from "./board.js";
import { button, expect, expectNoViolation, open, PHONE, test, verdict } from "./fixtures.js";

const TRIANGLE = "triangle A B C\n";
const LAPTOP = { viewport: { width: 1366, height: 768 } };

const hint = (page) => page.locator("porism-figure .hint");
const box = (page, name) => page.getByRole("textbox", { name, exact: true });
const expectSheet = (page, text) => expect.poll(() => sheetText(page)).toContain(text);
const rightClick = (page, at) => page.mouse.click(...at, { button: "right" });

test.use(LAPTOP);

/** Counts the presses of the pointer and of keys from now on. */
async function countInput(page) {
  await page.evaluate(() => {
    window.input = { pointerdown: 0, keydown: 0 };
    for (const type in window.input) addEventListener(type, () => window.input[type]++, true);
  });
  return () => page.evaluate(() => window.input);
}

async function placePoints(page, places) {
  for (const [name, place] of Object.entries(places)) {
    await page.mouse.click(...(await spot(page, ...place)));
    await expect(point(page, name)).toBeVisible();
  }
}

test("Varignon's theorem takes 18 clicks", async ({ page, site }) => {
  await open(page, site, "");
  const input = await countInput(page);
  await button(page, "Polygon").click();
  await placePoints(page, { A: [0.15, 0.8], B: [0.8, 0.85], C: [0.9, 0.35], D: [0.3, 0.2] });
  await expect(hint(page)).toContainText("or A to close it");
  await clickPoints(page, "A");
  await expectSheet(page, "polygon(A, B, C, D)");
  await button(page, "Midpoint").click();
  for (const side of ["AB", "BC", "CD", "DA"]) await page.mouse.click(...(await along(page, side)));
  await state(page, "claim", "Parallelogram", "EFGH");
  await expect(button(page, "Remove EFGH is a parallelogram")).toBeVisible();
  await button(page, "Prove").click();
  await expect(verdict(page)).toHaveText(/^Proved/);
  expect(await input()).toEqual({ pointerdown: 18, keydown: 0 });
});

test("two squares on a triangle take 14 clicks", async ({ page, site }) => {
  await open(page, site, "");
  const input = await countInput(page);
  await button(page, "Triangle").click();
  await placePoints(page, { A: [0.2, 0.8], B: [0.8, 0.8], C: [0.4, 0.35] });
  await expectSheet(page, "triangle A B C");
  await button(page, "Square").click();
  for (const [side, corner] of [
    ["AB", "E"],
    ["AC", "G"],
  ]) {
    await page.mouse.click(...(await along(page, side)));
    await expect(point(page, corner)).toBeInViewport();
  }
  await expectSheet(page, "square B A D E\nsquare A C F G");
  await state(page, "claim", "Perpendicular", "CDBG");
  await expect(button(page, "Remove CD ⊥ BG")).toBeVisible();
  await button(page, "Prove").click();
  await expect(verdict(page)).toHaveText(/^Proved/);
  expect(await input()).toEqual({ pointerdown: 14, keydown: 0 });
});

test("a refused step keeps its picks, and one Undo takes back a shape with its points", async ({
  page,
  site,
}) => {
  await open(page, site, "");
  await button(page, "Regular").click();
  await box(page, "Corners").fill("many");
  await placePoints(page, { A: [0.4, 0.7], B: [0.6, 0.7] });
  await expect(hint(page)).toContainText("from 3 to 24 corners");
  await expect(board(page).locator(".picked")).toHaveCount(2);
  await box(page, "Corners").fill("6");
  await page.keyboard.press("Enter");
  await expectSheet(page, "regular A B C D E F");
  await button(page, "Undo").click();
  await expect.poll(() => sheetText(page)).toBe("");
});

test("after a refusal the next click replaces the last, and Back takes one back", async ({
  page,
  site,
}) => {
  await open(page, site, `${TRIANGLE}M = midpoint(A, B)\n`);
  await button(page, "Midpoint").click();
  await clickPoints(page, "AB");
  await expect(hint(page)).toContainText(/in place of B.*in the figure already/s);
  await clickPoints(page, "C");
  await expectSheet(page, "D = midpoint(A, C)");
  await state(page, "claim", "Collinear", "ABMC");
  await expect(hint(page)).toContainText("A, B, M, C are collinear");
  await button(page, "Back").click();
  await button(page, "Done").click();
  await expectSheet(page, "prove collinear(A, B, M)");
});

test("an angle box takes a bare number", async ({ page, site }) => {
  await open(page, site, TRIANGLE);
  await state(page, "hypothesis", "Angle of a given size", "AC");
  await box(page, "Angle").fill("90");
  await clickPoints(page, "B");
  await expect(page.getByRole("checkbox", { name: "∠ACB = 90°" })).toBeChecked();
});

test("the click on a circle chooses between two tangents", async ({ page, site }) => {
  await open(page, site, "O = (0, 0)\nA = (2, 0)\nP = (-5, 0)\nk = circle(O, A)\n");
  await button(page, "More").click();
  await choice(page, "Tangent").click();
  for (const [up, name] of [
    [1, "l"],
    [-1, "m"],
  ]) {
    await clickPoints(page, "P");
    const [[x, y], [right]] = [await where(page, "O"), await where(page, "A")];
    await page.mouse.click(x, y - up * (right - x));
    await expect(item(page, `line ${name}`)).toBeAttached();
  }
  expect(await sheetText(page)).toMatch(
    /l = tangent_line.*, [\d.]+\)\nm = tangent_line.*, -[\d.]+\)/,
  );
});

test("Escape closes a dialog, and keeps the tool with its picks", async ({ page, site }) => {
  await open(page, site, TRIANGLE);
  await button(page, "Segment").click();
  await clickPoints(page, "A");
  for (const opening of [
    () => button(page, "More").click(),
    () => button(page, "Add claim").click(),
    async () => rightClick(page, await where(page, "B")),
  ]) {
    await opening();
    await expect(page.getByRole("dialog")).toBeVisible();
    await page.keyboard.press("Escape");
    await expect(page.getByRole("dialog")).toBeHidden();
    await expect(point(page, "A")).toHaveClass(/picked/);
  }
  await page.keyboard.press("Escape");
  await expect(button(page, "Move")).toHaveAttribute("aria-pressed", "true");
});

test("the equation builder takes typing, and keeps what is refused", async ({ page, site }) => {
  await open(page, site, TRIANGLE);
  await button(page, "Add claim").click();
  await choice(page, "Any other equation…").click();
  await page.keyboard.type("2 [ABC] = AB * AC * \n");
  await expect(page.locator(".formula").getByRole("alert")).toBeVisible();
  await button(page, "sin").click();
  await button(page, "Area").click();
  await clickPoints(page, "BAC");
  await button(page, "close bracket").click();
  await expect(box(page, "Equation")).toHaveValue("2 [ABC] = AB * AC * sin([BAC])");
  for (const _ of ["bracket", "area"]) await button(page, "Erase").click();
  await box(page, "Equation").press("End");
  await page.keyboard.type("∠A)\n");
  await expectSheet(page, "prove 2 [ABC] = AB * AC * sin(∠A)");
});

test("the menu of an object writes its name and look into the sheet", async ({ page, site }) => {
  await open(page, site, `${TRIANGLE}M = midpoint(A, B)\ns = segment(C, M)\nprove AM = MB\n`);
  const choose = async (at, name) => {
    await rightClick(page, await at);
    await choice(page, name).click();
  };
  await rightClick(page, await where(page, "M"));
  await expectNoViolation(page);
  await box(page, "Name").fill("A");
  await choice(page, "Rename").click();
  await expect(page.getByRole("alert")).toHaveText("The name A is in use already.");
  await box(page, "Name").fill("N");
  await page.keyboard.press("Enter");
  await expectSheet(page, "prove AN = NB");

  const side = item(page, "line BC");
  await choose(along(page, "BC"), "Red");
  await expect(side).toHaveCSS("color", "rgb(168, 39, 99)");
  await choose(along(page, "BC"), "Dashed");
  await expect(side.locator(".stroke")).not.toHaveCSS("stroke-dasharray", "none");
  await choose(along(page, "BC"), "Show its length");
  await expect(side).toHaveText(/5\.66/);
  await expectSheet(page, "red, dashed, measured");
  const [[x], [, y]] = [await along(page, "NB", 0.2), await along(page, "AC", 0.2)];
  await choose([x, y], "Show its area");
  await expect(board(page).getByText("area 12")).toBeVisible();
  await expect(verdict(page)).toHaveText(/^Proved/);

  await choose(along(page, "CN"), "Delete");
  await expect(item(page, "line CN")).toHaveCount(0);
});

test("what is hidden cannot be hit, and comes back", async ({ page, site }) => {
  await open(page, site, "A = (0, 0)\nB = (4, 0)\nC = (1, 3)\nstyle B: hidden\n");
  const c = await where(page, "C");
  await point(page, "C").press("F2");
  await choice(page, "Hide").press("Enter");
  await expect(point(page, "C")).toHaveCount(0);
  await button(page, "Point").click();
  await page.mouse.click(...c);
  await expectAt(page, "D", c);
  await button(page, "Show what is hidden").click();
  await choice(page, "Show all").click();
  for (const name of "BC") await expect(point(page, name)).toBeVisible();
  expect(await sheetText(page)).not.toContain("style");
});

test("a dragged point snaps and offers the hypothesis, unless Alt is held", async ({
  page,
  site,
}) => {
  await open(page, site, TRIANGLE);
  const [[middle], [, y]] = [await along(page, "AB"), await where(page, "C")];
  await page.keyboard.down("Alt");
  await dragPoint(page, "C", [middle + 4, y]);
  await page.keyboard.up("Alt");
  await expectAt(page, "C", [middle + 4, y]);
  await expect(button(page, "Assume it")).toHaveCount(0);
  await dragPoint(page, "C", [middle - 4, y - 20]);
  await expectAt(page, "C", [middle, y - 20]);
  await expect(hint(page)).toContainText("Make CA = CB?");
  await button(page, "Assume it").click();
  await expectSheet(page, "assume CA = CB");
  await expect(button(page, "Assume it")).toHaveCount(0);
});

for (const [screen, options] of Object.entries({ laptop: LAPTOP, phone: PHONE })) {
  test.describe(`on a ${screen}`, () => {
    test.use(options);

    test("the palette leaves the figure in sight", async ({ page, site }) => {
      await open(page, site, TRIANGLE);
      await button(page, "Add hypothesis").click();
      await expect(page.getByRole("dialog")).toBeInViewport({ ratio: 1 });
      const palette = await page.getByRole("dialog").boundingBox();
      const figure = await board(page).boundingBox();
      const isClear =
        palette.x + palette.width <= figure.x || palette.y >= figure.y + figure.height;
      expect(isClear).toBe(true);
      await choice(page, "Is the midpoint of").click();
      await expect(hint(page)).toContainText(screen === "phone" ? "Tap a point" : "Click a point");
    });
  });
}

test.describe("with a finger", () => {
  test.use(PHONE);

  test("a long press opens the menu, and picks nothing", async ({ page, site }) => {
    await open(page, site, TRIANGLE);
    await button(page, "Midpoint").tap();
    const [x, y] = await where(page, "C");
    const screen = await page.context().newCDPSession(page);
    await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
    await expect(page.getByRole("dialog", { name: "point C" })).toBeInViewport({ ratio: 1 });
    await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await choice(page, "Green").tap();
    await expectSheet(page, "style C: green");
    await expect(board(page).locator(".picked")).toHaveCount(0);
  });
});
