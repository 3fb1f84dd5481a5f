// The Help dialog, which is built from docs/.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/system.js";
import { button, expect, expectNoViolation, position, test, verdict } from "./fixtures.js";

const heading = (page, name) => page.getByRole("heading", { name, exact: true });

test("the help has every page and sheet of the manual, and no link is broken", async ({
  page,
  site,
}) => {
  await page.goto(`${site}?help`);
  await expect(heading(page, "A first proof")).toBeVisible();
  const { pages, ids, links, sheets } = await page.evaluate(() => {
    const all = (selector) => [
      ...document.querySelector("#help").content.querySelectorAll(selector),
    ];
    return {
      pages: all("article").map(({ id }) => `${id}.md`),
      ids: all("[id]").map(({ id }) => id),
      links: all("a[href^='?']").map((a) => a.getAttribute("href").replace("?help=", "")),
      sheets: all("figure code").map((code) => `${code.textContent}\n`),
    };
  });
  const files = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
  expect(pages.toSorted()).toEqual(files.toSorted());
  expect(links).toContain("input/files");
  expect(links.filter((link) => !ids.includes(link))).toEqual([]);
  const manual = pages.map((name) => readFileSync(join(root, "docs", name), "utf8")).join("");
  expect(sheets).toEqual([...manual.matchAll(/^```porism\n(.*?)^```/gms)].map(([, text]) => text));
});

test("links lead to their headings, and a sheet opens with a click", async ({ page, site }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto(`${site}?help=embedding/an-iframe`);
  await expect(heading(page, "An iframe")).toBeInViewport();
  await page.getByRole("link", { name: "the single file" }).click();
  await expect(heading(page, "With no network")).toBeInViewport();
  await expect(heading(page, "With no network")).toBeFocused();
  await expectNoViolation(page);

  await page.getByRole("navigation", { name: "Contents" }).getByText("The sheet language").click();
  const sheet = page.getByRole("figure").filter({ hasText: "title The midline" });
  await sheet.getByRole("button").click();
  await expect(heading(page, "The midline")).toBeVisible();
  await expect(verdict(page)).toHaveText(/^\s*Proved/);
  await button(page, "Help").click();
  await expect(sheet).toBeInViewport();
});

test("help that cannot be fetched says so, and is tried again", async ({ page, site }) => {
  await page.route("**/help.js*", (route) => route.abort(), { times: 1 });
  await page.goto(`${site}?help`);
  await expect(page.getByRole("alert")).toContainText("needs the network");
  await button(page, "Close").click();
  await button(page, "Help").click();
  await expect(heading(page, "A first proof")).toBeVisible();
});

test("the primer's sheets run in place, and leave the page's own alone", async ({ page, site }) => {
  await page.addInitScript(() => (localStorage["porism-theme"] = "dark"));
  await page.goto(`${site}?help=primer`);
  const sheets = page.locator("porism-sheet");
  const [altitudes, curves, division, parallelogram, refutation, complex] = [0, 1, 2, 3, 4, 5].map(
    (index) => sheets.nth(index),
  );
  await expect(sheets).toHaveCount(6);
  for (const [sheet, words] of [
    [altitudes, "CH ⊥ AB"],
    [division, /\bYes\b/],
    [parallelogram, /Proved, provided/],
    [complex, "No power lies in the ideal"],
    [refutation, /Step 0 of/],
    [curves, /Step 0 of/],
  ]) {
    await sheet.scrollIntoViewIfNeeded();
    await expect(sheet.locator("porism-workspace")).toContainText(words);
  }
  await expect(page.getByRole("dialog")).toHaveJSProperty("scrollTop", 0);
  await expect(curves.locator("porism-guest")).toHaveAttribute("data-dark");

  await button(curves, "Next step").click();
  await page.keyboard.press("ArrowRight");
  await expect(position(curves)).toHaveText(/^Step 2 of/);
  await expect(position(page.getByRole("main", { includeHidden: true }))).toHaveText(/^Step 0 of/);

  await button(page.getByRole("figure").nth(4), "Open this sheet").click();
  await expect(sheets).toHaveCount(0);
  await expect
    .poll(() => page.locator("porism-app").evaluate((app) => app.store.options.method))
    .toBe("refute");
});
