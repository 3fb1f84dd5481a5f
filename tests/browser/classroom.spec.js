// In the room: the projector, the printer, the phone and assistive technology.

import { execFileSync } from "node:child_process";
import { board } from "./board.js";
import {
  button,
  expect,
  expectNoViolation,
  open,
  PHONE,
  position,
  prove,
  sheetBox,
  test,
  verdict,
} from "./fixtures.js";
import { ALTITUDES, ENDLESS, FIRST_BASIS } from "./sheets.js";

for (const colorScheme of ["light", "dark"]) {
  test(`axe-core finds no violation, in ${colorScheme}`, async ({ page, site }) => {
    await page.emulateMedia({ colorScheme });
    await open(page, site);
    await button(page, "Next step").click();
    await expect(position(page)).toHaveText(/^Step 1 of/);
    await expectNoViolation(page);

    await prove(page, FIRST_BASIS);
    await expect(position(page)).toHaveText("Step 0 of 12");
    await page.getByRole("slider", { name: "Step" }).fill("2");
    await button(page, colorScheme === "light" ? "Compare" : "Practice").click();
    await expect(page.getByText(/^(no criteria|Your turn\.)$/)).toBeVisible();
    await expectNoViolation(page);
  });
}

test("a sheet is typed, proved and followed by keyboard, and steps are announced", async ({
  page,
  site,
}) => {
  await open(page, site);
  const tabTo = async (target) => {
    const isFocused = (element) => element.matches(":focus");
    for (let presses = 0; presses < 80 && !(await target.evaluate(isFocused)); presses++) {
      await page.keyboard.press("Tab");
    }
    await expect(target).toBeFocused();
  };
  await tabTo(page.getByRole("tab", { name: "Statement" }));
  await page.keyboard.press("ArrowRight");
  await tabTo(sheetBox(page));
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(ALTITUDES.replaceAll("H", "K"));
  await expect(verdict(page)).not.toHaveText(/^\s*Proved/);
  await page.keyboard.press("Control+Enter");
  await expect(verdict(page)).toHaveText(/^\s*Proved/);

  await tabTo(button(page, "Next step"));
  await page.keyboard.press("Enter");
  await expect(page.locator("porism-player [aria-live]")).toHaveText(/^\s*Step 1\. \w+.*\w/);
});

test("presentation mode has large type and follows a clicker", async ({ page, site }) => {
  await open(page, site);
  const size = () =>
    page.locator(".sentence").evaluate((p) => Number.parseFloat(getComputedStyle(p).fontSize));
  const usual = await size();
  await button(page, "Present").click();
  await expect.poll(size).toBeGreaterThan(usual * 1.3);
  await expect(button(page, "Share")).toBeHidden();

  for (const key of ["PageDown", "PageDown", "Space", "PageUp"]) await page.keyboard.press(key);
  await expect(position(page)).toHaveText(/^Step 2 of/);
  await page.keyboard.press(".");
  await expect(page.locator(".blank")).toBeVisible();
  await page.keyboard.press(".");
  await expect(page.locator(".blank")).toBeHidden();
  await page.keyboard.press("Escape");
  await expect.poll(size).toBe(usual);
});

test("printing gives a handout with every step and no controls", async ({ page, site }) => {
  await open(page, site);
  await expect(page.locator("porism-player .screen-only > .frame")).toBeVisible();
  const text = execFileSync("pdftotext", ["-", "-"], { input: await page.pdf() }).toString();
  const flowing = text.replace(/\s+/g, " ");
  for (const words of [
    "Proved",
    "The plan",
    "S-polynomial",
    "The reduced basis",
    "What it means",
  ]) {
    expect(flowing).toContain(words);
  }
  expect(flowing).not.toMatch(/Gallery|Share|Speed|Practice|Undo/);
});

test("nothing moves when reduced motion is asked for", async ({ page, site }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page, site);
  const moving = (elements) =>
    elements.filter((element) => {
      const { animationName, transitionDuration } = getComputedStyle(element);
      // One that has left the page since it was found has no style at all.
      return element.isConnected && (animationName !== "none" || transitionDuration !== "0s");
    }).length;
  await prove(page, ENDLESS);
  await expect(button(page, "Stop")).toBeVisible();
  expect(await page.locator("porism-app *").evaluateAll(moving)).toBe(0);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("everything fits the width, and works by touch", async ({ page, site }) => {
    const expectToFit = async () =>
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await open(page, site);
    await button(page, "Next step").tap();
    await expect(position(page)).toHaveText(/^Step 1 of/);
    await expectToFit();
    await expectNoViolation(page);

    // What a tap brings about comes into view, though it is a screen away.
    const midpoints = [..."DEFG"].map((name) => `${name} = midpoint(A, B)`).join("\n");
    await prove(page, `triangle A B C\n${midpoints}\nprove CD ⊥ AB`);
    await page.getByRole("tab", { name: "Statement" }).tap();
    await page.evaluate(() => scrollTo(0, 0));
    await expect(verdict(page)).not.toBeInViewport({ ratio: 1 });
    await button(page, "Prove").tap();
    await expect(verdict(page)).toHaveText(/^False/);
    await expect(verdict(page)).toBeInViewport({ ratio: 1 });
    await verdict(page).evaluate((status) => status.scrollIntoView());
    await button(page, "Load a counterexample").tap();
    await expect(board(page)).toBeInViewport({ ratio: 0.99 });

    await prove(page, "groebner((x + y + 1)^7, x^2 - y)");
    await button(page, "Compare").tap();
    await expect(button(page, "no criteria")).toBeVisible();
    await expectToFit();
  });
});
