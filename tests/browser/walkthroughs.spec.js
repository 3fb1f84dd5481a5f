// Four whole jobs, done as someone new to the page would do them.

import { board, clickPoints, expectAt, point, spot, state } from "./board.js";
import {
  button,
  expect,
  formulas,
  open,
  PHONE,
  position,
  sheetBox,
  test,
  typeSheet,
  verdict,
} from "./fixtures.js";

const step = (page) => page.locator("porism-player .step");

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a student opens a link, and sees why step 7 happened", async ({ page, site }) => {
    await open(page, site);
    await expect(position(page)).toHaveText(/^Step 0 of \d+$/);
    await page.getByRole("slider", { name: "Step" }).fill("7");
    await button(page, "Share").tap();
    const link = await page.getByRole("textbox", { name: "Link" }).inputValue();

    await page.goto("about:blank");
    await page.goto(link);
    await expect(position(page)).toHaveText(/^Step 7 of/);
    await expect(step(page)).toContainText("Before this: 2 pairs skipped");
    for (const part of [board(page), step(page)]) await expect(part).toBeInViewport({ ratio: 1 });
    await button(page, "Previous step").tap();
    await expect(position(page)).toHaveText(/^Step 6 of/);
    await expect(step(page)).toBeInViewport({ ratio: 1 });
    await expect(page.getByRole("combobox", { name: "Order" })).toBeHidden();
    await button(page, "Options").tap();
    await expect(page.getByRole("combobox", { name: "Order" })).toBeVisible();
  });
});

test("a student draws the medians, makes two mistakes and recovers", async ({ page, site }) => {
  await open(page, site);
  await button(page, "New figure").click();
  await expect(point(page, "A")).toHaveCount(0);
  for (const [name, place] of Object.entries({ A: [0.15, 0.85], B: [0.85, 0.85], C: [0.4, 0.2] })) {
    const at = await spot(page, ...place);
    await page.mouse.click(...at);
    await expectAt(page, name, at);
  }
  // A click that misses B makes a point too, and one Undo takes back both.
  await button(page, "Midpoint").click();
  await clickPoints(page, "A");
  await page.mouse.click(...(await spot(page, 0.9, 0.6)));
  await expect(point(page, "E")).toBeVisible();
  await page.keyboard.press("Control+z");
  await expect(point(page, "D")).toHaveCount(0);

  await clickPoints(page, "BCCAAB");
  await button(page, "Intersect").click();
  await clickPoints(page, "ADBE");
  await state(page, "claim", "Collinear", "CGD");
  await button(page, "Prove").click();
  await expect(verdict(page)).toHaveText(/^False/);
  await button(page, "Remove C, G, D are collinear").click();
  await state(page, "claim", "Collinear", "CGF");
  await page.keyboard.press("Enter");
  await expect(button(page, "Remove C, G, F are collinear")).toBeVisible();
  await button(page, "Prove").click();
  await expect(verdict(page)).toHaveText(/^Proved/);
});

test("a teacher makes up a theorem, projects it and puts it in notes", async ({
  page,
  site,
  host,
}) => {
  await open(page, site, "");
  const midpoints = [
    "P = midpoint(A, B)",
    "Q = midpoint(B, C)",
    "R = midpoint(C, D)",
    "S = midpoint(D, A)",
  ];
  await typeSheet(
    page,
    `A = (0, 0); B = (5, 0); C = (6, 4); D = (1, 3)\n${midpoints.join("\n")}\nprove PQ || RS\nprove QR || SP`,
  );
  await button(page, "Add a title").click();
  await expect(sheetBox(page)).toBeFocused();
  await page.keyboard.insertText("Varignon");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Varignon");

  await button(page, "Present").click();
  await expect(verdict(page)).toHaveText(/^Proved/);
  for (const claim of ["PQ ∥ RS", "QR ∥ SP"]) {
    await expect(page.locator("porism-statement").getByText(claim)).toBeInViewport({ ratio: 1 });
    await expect(button(page, `${claim}: true`)).toBeVisible();
  }
  await expect(step(page)).toContainText("The plan");
  await page.keyboard.press("PageDown");
  await expect(position(page)).toHaveText(/^Step 1 of/);
  await page.keyboard.press("Escape");

  await button(page, "Share").click();
  await host(await page.getByRole("textbox", { name: "Script" }).inputValue());
  await expect(verdict(page.getByRole("group", { name: "Varignon" }))).toHaveText(/^Proved/);
  await expect(position(page)).toHaveText(/^Step 1 of/);
});

test("a student checks a homework basis, and learns why it is wrong", async ({ page, site }) => {
  const answers = page.locator("porism-answers .value");
  const check = async (basis) => {
    const ideal = "I = ⟨x² − y, x³ − z⟩";
    const text = await sheetBox(page).inputValue();
    await sheetBox(page).fill(
      text
        .replace(/^ring .*/m, "ring ℚ[x, y, z] lex")
        .replace(/^I = .*\nG = .*/m, `${ideal}\nG = ${basis}`),
    );
    await button(page, "Prove").click();
  };
  await page.goto(site);
  await button(page, "File").click();
  await button(page, "Check a basis").click();
  await expect(sheetBox(page)).toBeFocused();

  await check("{x² − y, xy − z, xz − y²}");
  await expect(answers).toHaveText(["No", "Yes"]);
  await button(page, "Why?").click();
  await expect(step(page)).toContainText("are not a Gröbner basis in this order");
  expect((await formulas(step(page))).at(-1)).toMatch(/^f_4=(y\^3-z\^2|-y\^3\+z\^2)$/);

  await check("{x² − y, z}");
  await expect(answers).toHaveText(["Yes", "No"]);
  await expect(page.getByText("exactly when their reduced bases are")).toBeVisible();

  await check("{x² − y, xy − z, xz − y², y³ − z²}");
  await expect(answers).toHaveText(["Yes", "Yes"]);
});
