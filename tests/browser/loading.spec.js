// How the site arrives: its frame, then what a first proof needs, and the rest on demand.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { root } from "../../scripts/system.js";
import {
  built,
  button,
  dist,
  expect,
  expectCuspidalCubic,
  expectNoViolation,
  open,
  position,
  prove,
  requestsOf,
  test,
  verdict,
} from "./fixtures.js";
import { ELIMINATION, FALSE_CLAIM } from "./sheets.js";

const REST = /module\/rest-/;
const PROVED = /^\s*Proved/;

const frame = (page) => page.locator("#frame");
const requirements = (page) => page.getByText(/needs Chrome or Edge \d+, Firefox \d+ or Safari/);

/** What the files at these addresses come to, in KiB gzipped. */
function weight(urls, site) {
  const names = [...urls].map((url) => url.slice(site.length).split(/[?#]/)[0] || "index.html");
  return names.reduce((sum, name) => sum + gzipSync(built(name)).length, 0) / 1024;
}

/** Keeps the matching requests waiting, until the function that it gives is called. */
async function hold(page, pattern) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(pattern, (route) => released.then(() => route.continue()));
  return release;
}

test("the frame and its figure take under 50 KiB, and show progress", async ({ page, site }) => {
  const arrived = [];
  page.on("requestfinished", (request) => arrived.push(request.url()));
  const releaseScript = await hold(page, /app\.js/);
  const releasePiece = await hold(page, /module\/small-\w+-1\.js/);
  await page.goto(site, { waitUntil: "domcontentloaded" });
  await expect(frame(page).locator("svg text")).toHaveText(["A", "B", "C", "H"]);
  await expect(frame(page).getByRole("heading")).toHaveText("The altitudes meet in a point");
  await expect(requirements(page)).toBeHidden();
  const bar = frame(page).getByRole("progressbar");
  await expect(bar).toBeVisible();
  expect(weight(arrived, site)).toBeLessThan(50);
  await expectNoViolation(page);

  releaseScript();
  await expect.poll(() => bar.evaluate(({ value }) => value)).toBeGreaterThan(0.8);
  expect(await bar.evaluate(({ value }) => value)).toBeLessThan(1);
  releasePiece();
  await expect(verdict(page)).toHaveText(PROVED);
  await expect(frame(page)).toHaveCount(0);
});

test("the frame follows the theme, and has no figure for a link", async ({ page, site }) => {
  await hold(page, /app\.js/);
  await page.goto(`${site}?theme=dark`, { waitUntil: "domcontentloaded" });
  await expect(frame(page)).toHaveCSS("background-color", "rgb(24, 26, 31)");
  await expect(frame(page).locator("svg text").first()).toHaveCSS("fill", "rgb(233, 230, 223)");

  await page.goto(`${site}#link`, { waitUntil: "domcontentloaded" });
  await expect(frame(page).getByRole("progressbar")).toBeVisible();
  await expect(frame(page).locator("svg")).toBeHidden();
});

for (const [lack, takeAway] of Object.entries({
  WebAssembly: () => delete window.WebAssembly,
  "vector instructions": () => (WebAssembly.validate = () => false),
  "container queries": () => (CSS.supports = () => false),
  "constructable style sheets": () => delete CSSStyleSheet.prototype.replaceSync,
})) {
  test(`a browser without ${lack} is told the versions needed`, async ({ page, site }) => {
    await page.addInitScript(takeAway);
    const requests = requestsOf(page.context());
    for (const address of [site, `${site}porism.html`]) {
      await page.goto(address);
      await expect(requirements(page)).toBeVisible();
      await expect(page.getByRole("progressbar")).toHaveCount(0);
    }
    expect([...requests].filter((url) => /app\.js|module\//.test(url))).toEqual([]);
  });
}

for (const [name, part] of Object.entries({ script: /app\.js/, module: /module\// })) {
  test(`the page says so if its ${name} does not arrive`, async ({ page, site }) => {
    await page.route(part, (route) => route.abort());
    await page.goto(site);
    await expect(page.getByRole("alert").first()).toHaveText(/could not be fetched/);
  });
}

test("the first verdict asks only its own folder, for under 900 KiB", async ({ page, site }) => {
  const requests = requestsOf(page.context());
  await open(page, site);
  await expect(page.getByText("Main case checked")).toBeVisible();
  await button(page, "Next step").click();
  await expect(position(page)).toHaveText(/^Step 1 of/);
  await button(page, "point C").press("ArrowUp");
  await prove(page, FALSE_CLAIM);
  await expect(verdict(page)).toHaveText(/^\s*False/);

  expect([...requests].filter((url) => !url.startsWith(site))).toEqual([]);
  expect([...requests].filter((url) => REST.test(url) || url.includes("help.js"))).toEqual([]);
  expect(weight(requests, site)).toBeLessThan(900);
});

test("none of the gallery's first proofs waits for the rest", async ({ page, site }) => {
  const requests = requestsOf(page.context());
  await open(page, site);
  const folder = join(root, "examples/2-first-proofs");
  for (const name of readdirSync(folder).filter((name) => name.endsWith(".porism"))) {
    await prove(page, readFileSync(join(folder, name), "utf8"));
    await expect(verdict(page)).toHaveText(PROVED);
    await button(page, "Next step").click();
    await expect(position(page)).toHaveText(/^Step 1 of/);
    expect(
      [...requests].filter((url) => REST.test(url)),
      name,
    ).toEqual([]);
  }
});

test("porism.js and porism.html are each within 1,800 KiB", () => {
  for (const name of ["porism.js", "porism.html"]) {
    expect(weight([name], ""), name).toBeLessThan(1800);
  }
});

test("the rest comes when it is needed, and Stop ends the wait", async ({ page, site }) => {
  const release = await hold(page, REST);
  await open(page, site);
  await prove(page, ELIMINATION);
  await expect(page.getByText("Fetching more of Porism")).toBeVisible();
  await button(page, "Stop").click();
  await prove(page, FALSE_CLAIM);
  await expect(verdict(page)).toHaveText(/^\s*False/);

  await prove(page, ELIMINATION);
  await expect(page.getByText("Fetching more of Porism")).toBeVisible();
  release();
  await expectCuspidalCubic(page);
});

test("after the rest has failed to arrive, the next run asks again", async ({ page, site }) => {
  await page.route(REST, (route) => route.abort());
  await open(page, site);
  await prove(page, ELIMINATION);
  await expect(page.getByText(/could not be fetched/).first()).toBeVisible();
  await page.unroute(REST);
  await button(page, "Prove").click();
  await expectCuspidalCubic(page);
});

test("both parts load from disk", async ({ page }) => {
  await open(page, pathToFileURL(join(dist, "index.html")).href);
  await prove(page, ELIMINATION);
  await expectCuspidalCubic(page);
});

test("both parts load in a sandboxed frame", async ({ page, site, host }) => {
  await host(`<iframe src="${site}?embed" sandbox="allow-scripts" width="1200" height="700">`);
  const inside = page.frameLocator("iframe");
  await expect(verdict(inside)).toHaveText(PROVED);
  await prove(inside, ELIMINATION);
  await expectCuspidalCubic(inside);
});
