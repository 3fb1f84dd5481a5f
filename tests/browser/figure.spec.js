// Drawing and dragging, and the whole job from an empty figure.

import {
  board,
  clickPoints,
  dragPoint,
  expectAt,
  gap,
  item,
  point,
  sheetText,
  spot,
  state,
  where,
} from "./board.js";
import { button, expect, open, test, typeSheet, verdict } from "./fixtures.js";

const ALTITUDES =
  "triangle A B C # any\nH = point(2, 2)\nassume AH ⊥ BC\nassume BH ⊥ CA\nprove CH ⊥ AB\n";

test("the altitudes by pointer alone, from an empty figure to the reduced basis", async ({
  page,
  site,
}) => {
  await page.goto(site);
  await expect(verdict(page)).toContainText("Proved");
  await button(page, "New figure").click();
  for (const place of [
    [0.2, 0.8],
    [0.8, 0.8],
    [0.4, 0.2],
    [0.45, 0.6],
  ]) {
    await page.mouse.click(...(await spot(page, ...place)));
  }
  await state(page, "hypothesis", "Perpendicular", "ADBC");
  await expect(page.getByRole("checkbox", { name: "AD ⊥ BC" })).toBeChecked();
  await expect(board(page).locator(".mark")).toHaveCount(1);
  await state(page, "hypothesis", "Perpendicular", "BDCA");
  await expect(board(page).locator(".mark")).toHaveCount(2);
  await state(page, "claim", "Perpendicular", "CDAB");
  await expect(board(page).locator(".mark.claimed")).toHaveCount(1);
  await button(page, "Prove").click();
  await expect(verdict(page)).toHaveText(/^Proved/);
  await button(page, "Next step").click();
  await button(page, "Last step").click();
  await expect(page.locator("porism-player")).toContainText(/reduced (Gröbner )?basis/i);
});

test("the altitudes by keyboard alone", async ({ page, site }) => {
  const { keyboard } = page;
  const press = async (name) => {
    const target = button(page, name);
    await expect(target).toBeEnabled();
    const key = await target.evaluate((element) => {
      let active = document.activeElement;
      while (active.shadowRoot?.activeElement) active = active.shadowRoot.activeElement;
      const left = (node) => node.getBoundingClientRect().left;
      return element.closest("dialog") || left(active) <= left(element) || active === document.body
        ? "Tab"
        : "Shift+Tab";
    });
    for (
      let presses = 0;
      !(await target.evaluate((element) => element.matches(":focus")));
      presses++
    ) {
      expect(presses).toBeLessThan(120);
      await keyboard.press(key);
    }
    await keyboard.press("Enter");
  };
  await page.goto(site);
  await expect(verdict(page)).toContainText("Proved");
  await press("New figure");
  for (const moves of ["LLLLLLDDDD", "RRRRRRRRRRRR", "LLLLLLLLUUUUUUUU", "RDDDD"]) {
    for (const move of moves)
      await keyboard.press(`Arrow${{ L: "Left", R: "Right", U: "Up", D: "Down" }[move]}`);
    await keyboard.press("Enter");
  }
  await expect(point(page, "D")).toBeVisible();
  for (const [part, letters, words] of [
    ["hypothesis", "adbc", "AD ⊥ BC"],
    ["hypothesis", "bdca", "BD ⊥ CA"],
    ["claim", "cdab", "CD ⊥ AB"],
  ]) {
    await press(`Add ${part}`);
    await press("Perpendicular");
    await keyboard.type(letters);
    await expect(button(page, `Remove ${words}`)).toBeVisible();
    await expect(button(page, `Add ${part}`)).toBeFocused();
  }
  await press("Prove");
  await expect(verdict(page)).toHaveText(/^Proved/);
  await press("Last step");
  await expect(page.locator("porism-player")).toContainText(/reduced (Gröbner )?basis/i);

  const [x, y] = await where(page, "C");
  await point(page, "C").focus();
  await keyboard.press("ArrowRight");
  await expect.poll(async () => (await where(page, "C"))[0]).toBeGreaterThan(x + 10);
  expect((await where(page, "C"))[1]).toBeCloseTo(y, -0.5);
});

test("hypotheses hold through a drag, which is undone as one edit", async ({ page, site }) => {
  await open(page, site, ALTITUDES);
  const [from, to] = [await where(page, "C"), await spot(page, 0.55, 0.25)];
  await dragPoint(page, "C", to);
  await expectAt(page, "C", to);
  const [a, b, c, h] = await Promise.all([..."ABCH"].map((name) => where(page, name)));
  const cosine =
    ((h[0] - a[0]) * (c[0] - b[0]) + (h[1] - a[1]) * (c[1] - b[1])) / gap(a, h) / gap(b, c);
  expect(Math.abs(cosine)).toBeLessThan(0.01);
  expect(await sheetText(page)).toMatch(/^triangle A\(0, 0\) B\(6, 0\) C\(.*\) # any\n/);
  await expect(verdict(page)).toHaveText(/^Proved/);
  await button(page, "Undo").click();
  await expectAt(page, "C", from);
  expect(await sheetText(page)).toBe(ALTITUDES);
  await button(page, "Redo").click();
  await expectAt(page, "C", to);
});

test("a drag released outside the figure ends there", async ({ page, site }) => {
  await open(page, site, ALTITUDES);
  const [home, outside] = [await where(page, "B"), await spot(page, 1.1, 0.7)];
  await dragPoint(page, "B", outside);
  await expectAt(page, "B", outside);
  await page.mouse.move(...home, { steps: 3 });
  await button(page, "Zoom in").hover();
  await expectAt(page, "B", outside);
});

test("what is undefined hides, and comes back", async ({ page, site }) => {
  await open(
    page,
    site,
    "O = (0, 0)\nA = (2, 0)\nB = (-3, 1)\nC = (3, 1)\nX = intersect(circle(O, A), BC) near (2, 1)",
  );
  const [o, a, x] = [await where(page, "O"), await where(page, "A"), await where(page, "X")];
  await dragPoint(page, "A", [o[0] + (a[0] - o[0]) / 4, o[1]], { release: false });
  await expect(point(page, "X")).toHaveCount(0);
  await expect(page.getByText("X is undefined in this position.")).toBeVisible();
  await page.mouse.move(...a, { steps: 6 });
  await page.mouse.up();
  await expectAt(page, "X", x);
});

test("a point dragged onto another takes their line with it, until it moves on", async ({
  page,
  site,
}) => {
  await open(page, site, "A = (0, 0)\nB = (4, 0)\nC = (1, 3)\nF = foot(C, AB)");
  const [a, b, f] = [await where(page, "A"), await where(page, "B"), await where(page, "F")];
  await dragPoint(page, "B", a, { release: false });
  await expect(point(page, "F")).toHaveCount(0);
  await expect(page.getByText("F is undefined in this position.")).toBeVisible();
  await page.mouse.move(...b, { steps: 3 });
  await page.mouse.up();
  await expectAt(page, "F", f);
});

test("tools construct, and Delete takes what depends", async ({ page, site }) => {
  await open(page, site, "triangle A B C\n");
  await button(page, "Midpoint").click();
  await clickPoints(page, "AB");
  await button(page, "Foot").click();
  await clickPoints(page, "ABC");
  await button(page, "Line").click();
  await clickPoints(page, "CD");
  await button(page, "More").click();
  await button(page, "Circle through three points").click();
  await clickPoints(page, "ADE");
  await expect(item(page, "circle k")).toBeAttached();
  await button(page, "Intersect").click();
  await clickPoints(page, "AECD");
  await expect(point(page, "F")).toBeVisible();
  await button(page, "Point").click();
  const [a, c] = [await where(page, "A"), await where(page, "C")];
  await page.mouse.click(0.8 * a[0] + 0.2 * c[0], 0.8 * a[1] + 0.2 * c[1]);
  await expect(point(page, "G")).toBeVisible();
  expect((await sheetText(page)).split("\n").slice(1, -1)).toEqual([
    "D = midpoint(A, B)",
    "E = foot(A, line(B, C))",
    "l = line(C, D)",
    "k = circle(A, D, E)",
    "F = intersect(line(A, E), line(C, D))",
    expect.stringMatching(/^G = on\(segment\(A, C\)\) near/),
  ]);
  await button(page, "Delete").click();
  await clickPoints(page, "D");
  await expect(point(page, "F")).toHaveCount(0);
  await expect(point(page, "E")).toBeVisible();
  await expect(page.getByText("Undo brings")).toBeVisible();
  await button(page, "Undo").click();
  await expect(page.getByText("Undo brings")).toBeHidden();

  // One click on a crossing picks both of its lines.
  const crossing = await where(page, "F");
  await clickPoints(page, "F");
  await expect(point(page, "F")).toHaveCount(0);
  await button(page, "Line").click();
  await clickPoints(page, "AE");
  await button(page, "Intersect").click();
  await page.mouse.click(...crossing);
  await expect.poll(() => sheetText(page)).toMatch(/= intersect\(.*\).*\n$/);
  // Lines that only overlap are no crossing.
  await button(page, "Line").click();
  await clickPoints(page, "AD");
  await expect(item(page, "line AD")).toBeAttached();
  await button(page, "Intersect").click();
  const [from, to] = [await where(page, "A"), await where(page, "D")];
  await page.mouse.click((from[0] + to[0]) / 2, (from[1] + to[1]) / 2);
  await expect(board(page).locator(".line.picked")).toHaveCount(1);
});

test("the last good figure stays while the sheet has an error", async ({ page, site }) => {
  await open(page, site, ALTITUDES);
  await typeSheet(page, `${ALTITUDES}M = midpoint(A, B)`);
  await expect(point(page, "M")).toBeVisible();
  await typeSheet(page, `${ALTITUDES}M = midpiont(A, B)`);
  await expect(page.getByText("Did you mean")).toBeVisible();
  await expect(point(page, "M")).toBeVisible();
});

test("the view pans, zooms and fits", async ({ page, site }) => {
  await open(page, site, ALTITUDES);
  const [a, b, empty] = [
    await where(page, "A"),
    await where(page, "B"),
    await spot(page, 0.1, 0.2),
  ];
  await page.mouse.move(...empty);
  await page.mouse.down();
  await page.mouse.move(empty[0] + 30, empty[1] - 10, { steps: 3 });
  await page.mouse.up();
  await expectAt(page, "A", [a[0] + 30, a[1] - 10]);
  await page.mouse.wheel(0, 200);
  await expect
    .poll(async () => gap(await where(page, "A"), await where(page, "B")))
    .toBeLessThan(0.9 * gap(a, b));
  await button(page, "Fit to the window").click();
  await expectAt(page, "A", a);
  expect(await sheetText(page)).toBe(ALTITUDES);
});

test("a figure that follows a ring sheet is fitted to its window", async ({ page, site }) => {
  // In two variables it would have a plane, once its first step had come.
  await open(page, site, "groebner(x^2 - y, x*y - z)");
  await expect(board(page)).toHaveCount(0);
  await page
    .locator("porism-app")
    .evaluate((app) => app.store.load({ text: "A = (100, 100)\nB = (200, 150)" }));
  for (const name of "AB") await expect(point(page, name)).toBeInViewport();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("a finger taps and drags, and two pinch", async ({ page, site }) => {
    await open(page, site, ALTITUDES);
    const screen = await page.context().newCDPSession(page);
    const stroke = async (...frames) => {
      for (const [index, fingers] of [...frames, []].entries()) {
        const type = index === 0 ? "touchStart" : fingers.length ? "touchMove" : "touchEnd";
        await screen.send("Input.dispatchTouchEvent", {
          type,
          touchPoints: fingers.map(([x, y]) => ({ x, y })),
        });
      }
    };
    await button(page, "Midpoint").tap();
    for (const name of "AB") await page.touchscreen.tap(...(await where(page, name)));
    await expect(point(page, "D")).toBeVisible();
    const [x, y] = await where(page, "C");
    await stroke([[x, y]], [[x + 25, y]], [[x + 50, y + 10]]);
    await expectAt(page, "C", [x + 50, y + 10]);
    const width = async () => gap(await where(page, "A"), await where(page, "B"));
    const [before, [u, v]] = [await width(), await spot(page, 0.5, 0.5)];
    await stroke(
      ...[100, 75, 50].map((half) => [
        [u - half, v],
        [u + half, v],
      ]),
    );
    await expect.poll(width).toBeLessThan(0.7 * before);
  });
});
