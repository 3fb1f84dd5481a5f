// Terms that explain themselves, in the player's settings and in its steps.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/system.js";
import { button, expect, expectNoViolation, open, PHONE, position, test } from "./fixtures.js";
import { ALTITUDES, FIRST_BASIS } from "./sheets.js";

const step = (page) => page.locator("porism-player .step");
const tip = (page) => page.getByRole("tooltip");

/** The first paragraph under a heading of the glossary. */
function definition(heading) {
  const glossary = readFileSync(join(root, "docs/glossary.md"), "utf8");
  return glossary.split(`### ${heading}\n\n`)[1].split("\n\n")[0];
}

/** Where there is little room, the settings are folded. */
async function showSettings(page) {
  await expect(position(page)).toHaveText(/^Step 0 of/);
  const folded = page.getByRole("button", { name: "Options", expanded: false });
  if (await folded.isVisible()) await folded.click();
}

test("each setting explains all its choices, in the glossary's words", async ({ page, site }) => {
  await open(page, site, ALTITUDES);
  // The certificate's line comes late, and would push the settings from under the pointer.
  await expect(page.getByText("Algebra checked")).toBeVisible();
  await showSettings(page);
  for (const [label, headings] of Object.entries({
    Method: ["Refute method", "Divide method", "Triangular route", "Split method"],
    Order: ["Monomial order", "Lex", "Grlex", "Grevlex"],
    Pairs: ["Order of arrival", "Least lcm", "Sugar"],
    Criteria: ["Coprime criterion", "Chain criterion"],
  })) {
    await button(page, label).hover();
    for (const heading of headings) await expect(tip(page)).toContainText(definition(heading));
    await expect(tip(page)).toBeInViewport({ ratio: 1 });
    await page.mouse.move(0, 0);
    await expect(tip(page)).toHaveCount(0);
  }
  await button(page, "Pairs").click();
  await expect(page.getByRole("combobox", { name: "Pairs", exact: true })).not.toBeFocused();
  await expectNoViolation(page);
});

test("a block order is explained where it is in use", async ({ page, site }) => {
  await open(page, site, "ring QQ[t, x, y] grevlex(1) lex(2)\ngroebner(x - t^2, y - t^3)");
  await showSettings(page);
  await button(page, "Order").hover();
  await expect(tip(page)).toContainText(definition("Block order"));
  await page.mouse.move(0, 0);
  await button(step(page), "grevlex(1) lex(2)").hover();
  await expect(tip(page)).toContainText(definition("Block order"));
});

test("a step marks a term once, and the keyboard opens and closes it", async ({ page, site }) => {
  await open(page, site, FIRST_BASIS);
  await button(page, "Last step").click();
  // The title says "reduced basis", and the sentence "reduced Gröbner basis".
  await expect(step(page)).toContainText(/reduced basis.*reduced Gröbner basis/s);
  const term = step(page).getByRole("button", { name: /^reduced/ });
  await expect(term).toHaveCount(1);

  await term.press("Shift+Tab");
  await page.keyboard.press("Tab");
  await expect(term).toHaveAccessibleDescription(/^Reduced basis\. A Gröbner basis with/);
  await page.keyboard.press("Escape");
  await expect(tip(page)).toHaveCount(0);
  await page.keyboard.press("Enter");
  await expect(tip(page)).toBeVisible();

  const last = await position(page).textContent();
  await page.keyboard.press("ArrowLeft");
  await expect(position(page)).not.toHaveText(last);
  await expect(tip(page)).toHaveCount(0);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a tap opens a definition within the screen, and a tap closes it", async ({
    page,
    site,
  }) => {
    await open(page, site, FIRST_BASIS);
    const term = button(step(page), "grlex");
    await term.tap();
    await expect(tip(page)).toContainText(definition("Grlex"));
    await expect(tip(page)).toBeInViewport({ ratio: 1 });
    await term.tap();
    await expect(tip(page)).toHaveCount(0);
    await term.tap();
    await expect(tip(page)).toBeVisible();
    await page.touchscreen.tap(2, 2);
    await expect(tip(page)).toHaveCount(0);
  });
});
