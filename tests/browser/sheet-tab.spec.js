import {
  button,
  expect,
  formulas,
  open,
  position,
  prove,
  sheetBox,
  test,
  typeSheet,
  verdict,
} from "./fixtures.js";
import { ALTITUDES, ENDLESS, FALSE_CLAIM } from "./sheets.js";

test("an error is marked where it is, and the last good figure stays", async ({ page, site }) => {
  await open(page, site, ALTITUDES.replaceAll("H", "Q"));
  const label = page.locator("porism-figure").getByText("Q", { exact: true });
  await expect(label).toBeVisible();

  await typeSheet(page, `${ALTITUDES}M = midpiont(A, B)`);
  await expect(page.locator("porism-editor mark")).toHaveText("midpiont");
  await expect(sheetBox(page)).toHaveAccessibleDescription(/^Line 6, column 5 ?: .*midpoint/);
  await expect(label).toBeVisible();
  await expect(verdict(page)).not.toHaveText(/^\s*Proved/);

  await page.getByRole("tab", { name: "Statement" }).click();
  await button(page, "Show me").click();
  await expect(sheetBox(page)).toBeFocused();
  await page.keyboard.insertText("midpoint");
  await expect(page.locator("porism-editor mark")).toHaveCount(0);
});

test("the page shows, typeset, how the input was read", async ({ page, site }) => {
  await open(page, site, "");
  await typeSheet(page, "ring QQ[x, y]\n1/2x + y²");
  const reading = page.locator("porism-editor porism-reading");
  await expect(reading).toContainText("1/2x was read as (1/2)*x");
  await expect.poll(async () => (await formulas(reading))[1]).toMatch(/^\\frac12(\\,)?x\+y\^2$/);

  await button(page, "Rewrite in plain notation").click();
  await expect(sheetBox(page)).toHaveValue(/y\^2/);
  await sheetBox(page).press("Control+z");
  await expect(sheetBox(page)).toHaveValue(/y²/);
  await sheetBox(page).press("Control+Shift+z");
  await expect(sheetBox(page)).toHaveValue(/y\^2/);
});

test("workers that die are replaced, and the sheet is intact", async ({ page, site }) => {
  await page.addInitScript(() => {
    window.workers = [];
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        window.workers.push(this);
      }
    };
  });
  await open(page, site);
  await typeSheet(page, FALSE_CLAIM);
  await page.evaluate(() => {
    for (const worker of window.workers) worker.terminate();
  });
  await button(page, "Prove").click();
  await expect(verdict(page)).toHaveText(/^\s*False/);
  await expect(sheetBox(page)).toHaveValue(FALSE_CLAIM);

  await prove(page, ENDLESS);
  await expect(page.locator(".phase")).toContainText(/\w/);
  await page.evaluate(() => {
    const crash = () => new ErrorEvent("error", { message: "out of memory" });
    for (const worker of window.workers) worker.dispatchEvent(crash());
  });
  await expect(verdict(page)).toHaveText(/^\s*Undecided.*out of memory/);
  await expect(sheetBox(page)).toHaveValue(ENDLESS);
  await prove(page, ALTITUDES);
  await expect(verdict(page)).toHaveText(/^\s*Proved/);
  await expect(position(page)).toHaveText(/^Step 0 of \d+$/);
});
