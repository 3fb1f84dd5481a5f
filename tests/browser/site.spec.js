// The built site with no network: as one file, and from the service worker's copy.

import { copyFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  built,
  button,
  dist,
  expect,
  expectCuspidalCubic,
  open,
  position,
  prove,
  requestsOf,
  serve,
  test,
  verdict,
} from "./fixtures.js";
import { ELIMINATION, FALSE_CLAIM } from "./sheets.js";

test.use({ serviceWorkers: "allow" });

async function expectHelp(page) {
  await button(page, "Help").click();
  await expect(page.getByRole("heading", { name: "A first proof" })).toBeVisible();
}

test.describe(() => {
  // The site's service worker would make requests of its own.
  test.use({ serviceWorkers: "block" });

  test("porism.html runs alone from disk, and opens the site's links", async ({ page, site }) => {
    await open(page, site);
    await prove(page, FALSE_CLAIM);
    await button(page, "Share").click();
    const link = await page.getByRole("textbox", { name: "Link" }).inputValue();

    mkdirSync(test.info().outputDir, { recursive: true });
    const copy = test.info().outputPath("porism.html");
    copyFileSync(join(dist, "porism.html"), copy);
    const requests = requestsOf(page.context());
    await page.context().setOffline(true);
    await page.goto(pathToFileURL(copy) + new URL(link).hash);
    await expect(verdict(page)).toHaveText(/^\s*False/);
    await button(page, "Next step").click();
    await expect(position(page)).toHaveText(/^Step 1 of/);
    await prove(page, ELIMINATION);
    await expectCuspidalCubic(page);
    await expectHelp(page);
    expect([...requests].filter((url) => !url.startsWith(pathToFileURL(copy).href))).toEqual([]);
  });
});

test("the hosted site updates cleanly, and works offline after one visit", async ({ page }) => {
  const files = {};
  const server = await serve({ folder: dist, prefix: "/notes/", files });
  const kept = () => page.evaluate(() => navigator.serviceWorker.controller && caches.keys());
  const [, version] = built("index.html").match(/app\.js\?(\w+)/);
  await open(page, server.url);
  await expect.poll(kept).toEqual([expect.stringContaining(version)]);

  files["index.html"] = built("index.html").replaceAll(version, "second");
  files["service-worker.js"] = built("service-worker.js").replace(version, "second");
  files["app.js"] = `window.edition = 2;${built("app.js")}`;
  await page.reload();
  expect(await page.evaluate(() => window.edition)).toBe(2);
  await expect.poll(kept).toEqual([expect.stringContaining("second")]);

  await expectHelp(page);

  server.close();
  await open(page, `${server.url}index.html`);
  expect(await page.evaluate(() => window.edition)).toBe(2);
  await prove(page, ELIMINATION);
  await expectCuspidalCubic(page);
  await expectHelp(page);
});
