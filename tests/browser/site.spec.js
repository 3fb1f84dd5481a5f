// The built site: its size, its independence of other hosts, and its use with no network.

import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { button, dist, expect, open, position, prove, serve, test, verdict } from "./fixtures.js";
import { FALSE_CLAIM } from "./sheets.js";

test.use({ serviceWorkers: "allow" });

const built = (name) => readFileSync(join(dist, name), "utf8");

async function expectHelp(page) {
  await button(page, "Help").click();
  await expect(page.getByRole("heading", { name: "A first proof" })).toBeVisible();
}

function requestsOf(context) {
  const urls = new Set();
  context.on(
    "request",
    (request) => /^(blob|data):/.test(request.url()) || urls.add(request.url()),
  );
  return urls;
}

test("the first load asks only its own folder, for under 1,000 KiB", async ({ page, site }) => {
  const requests = requestsOf(page.context());
  await open(page, site);
  await button(page, "Next step").click();
  await prove(page, FALSE_CLAIM);
  await expect(verdict(page)).toHaveText(/^\s*False/);

  expect([...requests].filter((url) => !url.startsWith(site))).toEqual([]);
  const names = [...requests].map((url) => url.slice(site.length).split(/[?#]/)[0] || "index.html");
  expect(names).toContain("porism.js");
  expect(names).not.toContain("help.js");
  const bytes = [...new Set(names)].reduce((sum, name) => sum + gzipSync(built(name)).length, 0);
  expect(bytes / 1024).toBeLessThan(1000);
});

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
  await expectHelp(page);
  expect([...requests].filter((url) => !url.startsWith(pathToFileURL(copy).href))).toEqual([]);
});

test("the hosted site updates cleanly, and works offline after one visit", async ({ page }) => {
  const files = {};
  const server = await serve({ folder: dist, prefix: "/notes/", files });
  const kept = () => page.evaluate(() => navigator.serviceWorker.controller && caches.keys());
  const [, version] = built("index.html").match(/porism\.js\?(\w+)/);
  await open(page, server.url);
  await expect.poll(kept).toEqual([expect.stringContaining(version)]);

  files["index.html"] = built("index.html").replaceAll(version, "second");
  files["service-worker.js"] = built("service-worker.js").replace(version, "second");
  files["porism.js"] = `window.edition = 2;${built("porism.js")}`;
  await page.reload();
  expect(await page.evaluate(() => window.edition)).toBe(2);
  await expect.poll(kept).toEqual([expect.stringContaining("second")]);

  await expectHelp(page);

  server.close();
  await open(page, `${server.url}index.html`);
  expect(await page.evaluate(() => window.edition)).toBe(2);
  await expectHelp(page);
});
