// Room for the figure: what is seen together on a laptop and a phone, and the dividers.

import { board } from "./board.js";
import { button, expect, open, PHONE, position, test, typeSheet, verdict } from "./fixtures.js";
import { example, stepTo } from "./steps.js";

const step = (page) => page.locator("porism-player .step");
const heightOf = async (locator) => (await locator.boundingBox()).height;
const widthOf = async (locator) => (await locator.boundingBox()).width;
const WHOLE = { ratio: 0.99 };

test.describe("on a laptop", () => {
  test.use({ viewport: { width: 1366, height: 768 } });

  for (const name of ["altitudes", "simson", "nine-point-circle"]) {
    test(`${name}: the figure, the note, the statement and the step are all in view`, async ({
      page,
      site,
    }) => {
      await open(page, site, example(name));
      await stepTo(page, 3);
      expect(await heightOf(board(page))).toBeGreaterThanOrEqual(480);
      const rows = await page.locator("porism-statement li:visible").all();
      expect(rows.length).toBeGreaterThan(2);
      const parts = [board(page), page.locator("p.note"), verdict(page), step(page), ...rows];
      for (const part of parts) await expect(part).toBeInViewport(WHOLE);
      const workspace = await page.locator("porism-workspace").boundingBox();
      expect(Math.round(workspace.y + workspace.height)).toBe(768);
    });
  }

  test("the figure stays as it is when the verdict goes and comes", async ({ page, site }) => {
    await open(page, site);
    const before = await board(page).boundingBox();
    await button(page, "Remove BH ⊥ CA").click();
    await expect(verdict(page)).toHaveText(/^Press Prove/);
    expect(await board(page).boundingBox()).toEqual(before);
    await button(page, "Prove").click();
    await expect(verdict(page)).toHaveText(/^False/);
    expect(await board(page).boundingBox()).toEqual(before);
  });

  test("a long statement folds its polynomials", async ({ page, site }) => {
    await open(page, site, example("nine-point-circle"));
    const polynomial = page.locator("porism-statement .polynomial").first();
    await expect(polynomial).toBeAttached();
    await expect(polynomial).toBeHidden();
    await button(page, "Polynomials").click();
    await expect(polynomial).toBeVisible();
  });

  test("dividers follow the pointer and the keys, and go back", async ({ page, site }) => {
    await open(page, site);
    const usual = await widthOf(board(page));
    const growth = async () => Math.round((await widthOf(board(page))) - usual);
    const divider = page.getByRole("separator", { name: "Before the steps" });
    await expect(divider).toHaveAttribute("aria-orientation", "vertical");
    const { x, y } = await divider.boundingBox();
    await page.mouse.move(x, y + 100);
    await page.mouse.down();
    await page.mouse.move(x + 80, y + 100, { steps: 3 });
    await page.mouse.up();
    await expect.poll(growth).toBe(80);
    await expect(divider).toHaveAttribute("aria-valuenow", "30");
    await divider.press("Enter");
    await expect.poll(growth).toBe(0);

    await page.getByRole("separator", { name: /statement/ }).press("ArrowRight");
    await expect.poll(growth).toBe(-27);
    await expect(position(page)).toHaveText(/^Step 0 of/);
  });
});

for (const viewport of [PHONE.viewport, { width: 360, height: 640 }]) {
  test.describe(`on a phone ${viewport.width} wide`, () => {
    test.use({ ...PHONE, viewport });

    test("the figure stays above the buttons and the step", async ({ page, site }) => {
      await open(page, site, example("simson"));
      await expect(position(page)).toHaveText(/^Step 0 of \d+$/);
      const next = button(page, "Next step");
      const places = new Set();
      for (const number of [1, 2, 3, 4]) {
        await next.tap();
        await expect(position(page)).toHaveText(new RegExp(`^Step ${number} of`));
        const sentence = step(page).locator(".sentence");
        for (const part of [board(page), next, sentence]) await expect(part).toBeInViewport(WHOLE);
        const [figure, buttons, words] = await Promise.all(
          [board(page), next, sentence].map((part) => part.boundingBox()),
        );
        expect(figure.height).toBeGreaterThanOrEqual(240);
        expect(buttons.y).toBeGreaterThan(figure.y + figure.height);
        expect(words.y).toBeGreaterThan(buttons.y + buttons.height);
        places.add(Math.round(buttons.y));
      }
      expect(places.size).toBe(1);
    });

    test("the divider sets the figure's height, and typing unpins it", async ({ page, site }) => {
      await open(page, site);
      const usual = await heightOf(board(page));
      await page.getByRole("separator").press("ArrowDown");
      await expect.poll(() => heightOf(board(page))).toBeCloseTo(usual + viewport.height / 50, 0);
      await expect(page.locator("porism-figure")).toHaveCSS("position", "sticky");
      await typeSheet(page, example("medians"));
      await expect(page.locator("porism-figure")).toHaveCSS("position", "static");
    });
  });
}
