import { button, expect, formulas, open, position, prove, test, verdict } from "./fixtures.js";
import { ALTITUDES, ENDLESS, FIRST_BASIS } from "./sheets.js";

const step = (page) => page.locator("porism-player .step");
const basis = (page) => page.locator("porism-player .basis");
const choose = (page, name, label) => page.getByRole("combobox", { name }).selectOption({ label });

test("buttons, keys and the slider move through a ring sheet's run", async ({ page, site }) => {
  await open(page, site, FIRST_BASIS);
  await expect(position(page)).toHaveText("Step 0 of 12");

  await button(page, "Next step").click();
  await expect(step(page)).toContainText("S-polynomial");
  await expect
    .poll(() => formulas(step(page)))
    .toContain("S(f_1,\\allowbreakf_2)=y\\cdotf_1-x\\cdotf_2=-x^2");
  await expect(step(page).locator(".cancelled")).toHaveCount(4);

  await page.keyboard.press("ArrowRight");
  await expect(basis(page).getByRole("listitem")).toHaveCount(3);
  await expect(page.locator(".queue .new")).toHaveCount(2);
  await page.keyboard.press("ArrowLeft");
  await expect(basis(page).getByRole("listitem")).toHaveCount(2);

  await page.getByRole("slider", { name: "Step" }).fill("11");
  await expect(position(page)).toHaveText("Step 11 of 12");
  await button(page, "Last step").click();
  await expect(basis(page)).toContainText("Reduced basis");
  await expect
    .poll(() => formulas(basis(page)))
    .toEqual(["f_3=x^2", "f_4=y^2-\\frac12x", "f_5=xy"]);
  await expect(page.getByRole("img", { name: /^Staircase/ })).toHaveAccessibleName(
    /: x\^2 y\^0, x\^0 y\^2, x\^1 y\^1$/,
  );

  await button(page, "First step").click();
  await choose(page, "Speed", "20×");
  await button(page, "Play").click();
  await expect(position(page)).toHaveText("Step 12 of 12");
  await expect(button(page, "Play")).toBeVisible();
});

test("a long division and a long polynomial unfold", async ({ page, site }) => {
  await open(page, site, "normal_form((x + y + 1)^5, ideal(x^2 - y))");
  await expect(button(page, "unfold")).toBeVisible();
  const before = (await formulas(step(page))).join();
  await button(page, "unfold").click();
  await expect.poll(async () => (await formulas(step(page))).join()).toMatch(/\+5x\+5y\+1$/);
  expect(before).not.toMatch(/\+5y\+1$/);

  await button(page, "Last step").click();
  await expect(step(page)).toContainText("is not in the ideal");
  await button(page, "Previous step").click();
  await page.getByText(/^Long division, in \d+ steps$/).click();
  await expect(step(page).locator("details")).toContainText("subtract");
});

test("the order and the criteria change the run, and runs are compared", async ({ page, site }) => {
  await open(page, site, FIRST_BASIS);
  await button(page, "Compare").click();
  const cells = (name) => page.getByRole("row", { name }).getByRole("cell");
  await expect(cells(/^this run/)).toHaveText(["12", "5", "2", "5", "6", "5", "3"]);
  await expect(cells(/^no criteria/)).toHaveText(["22", "10", "7", "0", "15", "5", "3"]);

  await page.getByRole("checkbox", { name: "chain criterion" }).uncheck();
  await expect(position(page)).toHaveText("Step 0 of 18");
  await choose(page, "Order", "lex");
  await button(page, "Last step").click();
  await expect(basis(page).getByRole("listitem")).toHaveCount(2);
  await expect(basis(page)).toContainText("Reduced basis");
});

test("each method proves the altitudes under its own name", async ({ page, site }) => {
  await open(page, site, ALTITUDES);
  await button(page, "Next step").click();
  await button(page, "Options").click();
  for (const [method, route, conclusion] of [
    ["divide", "Buchberger’s algorithm", "The claim is a combination of the hypotheses"],
    ["triangular", "The triangular route", "it follows from the hypotheses"],
    ["refute", "Buchberger’s algorithm", "The claim cannot fail"],
  ]) {
    await choose(page, "Method", method);
    await expect(page.locator("porism-player").getByRole("heading", { level: 2 })).toHaveText(
      route,
    );
    await expect(position(page)).toHaveText(/^Step 0 of \d+$/);
    await button(page, "Last step").click();
    await expect(step(page)).toContainText(conclusion);
  }
  expect((await formulas(basis(page))).join()).toMatch(/^f_\d+=1$/);
});

test("an endless run shows progress, can be stopped, and keeps its steps", async ({
  page,
  site,
}) => {
  await open(page, site, ENDLESS);
  await expect(page.getByRole("progressbar", { name: "Computing", exact: true })).toBeVisible();
  await expect(position(page)).toHaveText(/^Step 0 of [\d,]{2,} so far$/);
  await button(page, "Stop").click();
  await expect(verdict(page)).toHaveText(/^\s*Undecided/);
  await expect(button(page, "Keep going")).toBeVisible();
  await button(page, "Next step").click();
  await expect(position(page)).toHaveText(/^Step 1 of/);

  await prove(page, ALTITUDES);
  await expect(verdict(page)).toHaveText(/^\s*Proved/);
});

test.describe("a million steps can be scrubbed, in bounded memory", () => {
  const megabytes = (page) => page.evaluate(() => window.playerBytes / 2 ** 20);
  test.beforeEach(({ page }) =>
    page.addInitScript(() => {
      window.Worker = class extends Worker {
        constructor(...args) {
          super(...args);
          this.addEventListener("message", ({ data }) => {
            if (data.value?.extent) window.playerBytes = data.memory;
          });
        }
      };
    }),
  );

  test("of a division", async ({ page, site }) => {
    await open(page, site, "divide(x^1000000, x - 1)");
    await button(page, "Last step").click();
    await expect(position(page)).toHaveText("Step 1,000,002 of 1,000,002", { timeout: 60_000 });
    await page.getByRole("slider", { name: "Step" }).fill("600000");
    await expect.poll(() => formulas(step(page))).toContain("x^400000");
    expect(await megabytes(page)).toBeLessThan(256);
  });

  // 1,001 monomials make 500,500 pairs. Without the criteria, each takes two steps.
  test("of Buchberger's algorithm", async ({ page, site }) => {
    test.slow();
    const monomials = Array.from({ length: 1001 }, (_, n) => `x^${n}*y^${1000 - n}`);
    await open(page, site, `groebner(${monomials})`, { coprime: false, chain: false });
    await expect(position(page)).toHaveText(/^Step 0 of [\d,]{2,} so far$/);
    const early = await megabytes(page);
    await button(page, "Last step").click();
    await expect(position(page)).toHaveText("Step 1,001,002 of 1,001,002", { timeout: 180_000 });
    expect(await megabytes(page)).toBeLessThan(1.5 * early);
    await page.getByRole("slider", { name: "Step" }).fill("600000");
    await expect(step(page)).toContainText("Remainder zero");
    expect(await megabytes(page)).toBeLessThan(400);
  });
});

test("in practice the student's own pairs and remainders build the basis", async ({
  page,
  site,
}) => {
  await open(page, site, "ring QQ[x, y] lex\ngroebner(xy - 1, y^2 - 1)");
  await button(page, "Practice").click();
  const reply = page.locator(".reply");
  const answer = async (name, text) => {
    await page.getByRole("textbox", { name }).fill(text);
    await page.keyboard.press("Enter");
  };

  await page.getByRole("button", { name: /^Pair \(f1, f2\)/ }).click();
  await answer("Your S-polynomial", "x + y");
  await expect(reply).toContainText("has the wrong sign");
  expect(await formulas(reply)).toEqual(["y"]);
  await button(page, "Hint").click();
  await expect(reply).toContainText("so work out");
  await answer("Your S-polynomial", "2y - 2x");
  await answer("Your remainder", "3x - 3y");
  await expect(reply).toContainText("joins the basis");
  await expect.poll(() => formulas(basis(page))).toContain("f_3=3x-3y");

  await page.getByRole("button", { name: /^Pair \(f2, f3\)/ }).click();
  await button(page, "A criterion skips it").click();
  // No move is taken while the last is being marked.
  await expect(button(page, "A criterion skips it")).toBeHidden();
  await page.getByRole("button", { name: /^Pair \(f1, f3\)/ }).click();
  await answer("Your S-polynomial", "y^2 - 1");
  await answer("Your remainder", "0");
  await expect(step(page)).toContainText("you have found a Gröbner basis");
});
