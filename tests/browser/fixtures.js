// What every browser test shares: the built site on a server, and a watch for uncaught errors.

import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { root } from "../../scripts/system.js";

export { expect };
export const dist = join(root, "dist");
export const built = (name) => readFileSync(join(dist, name), "utf8");

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/**
 * Serves a folder below `prefix` as the plainest static host would, with no CORS headers.
 * Entries of `files` stand in front of the folder's, and may be changed while it runs.
 */
export async function serve({ folder, prefix = "/", files = {}, headers = {} }) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const name = pathname.slice(prefix.length) || "index.html";
    try {
      if (!pathname.startsWith(prefix)) throw new Error("outside the site");
      const body = files[name] ?? (await readFile(join(folder, name)));
      const type = TYPES[extname(name)] ?? "application/octet-stream";
      response.writeHead(200, { "content-type": type, ...headers }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}${prefix}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/** Runs in the page: every call to a worker sets out this many milliseconds late. */
function lag(milliseconds) {
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (...args) {
    setTimeout(() => postMessage.apply(this, args), milliseconds);
  };
}

export const test = base.extend({
  /** The address of the built site. It is below a sub-path, so every test checks that too. */
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from it.
    async ({}, use) => {
      const server = await serve({ folder: dist, prefix: "/some/course/" });
      await use(server.url);
      server.close();
    },
    { scope: "worker" },
  ],

  /** Opens a host page with this body, on a server of its own. */
  host: async ({ page }, use) => {
    const servers = [];
    await use(async (body, options = {}) => {
      const html = `<!doctype html><html lang="en"><title>Notes</title>${body}`;
      const files = body ? { "index.html": html } : {};
      servers.push(await serve({ folder: root, files, ...options }));
      await page.goto(servers.at(-1).url);
    });
    for (const server of servers) server.close();
  },

  page: async ({ page }, use) => {
    if (process.env.PORISM_LAG) await page.context().addInitScript(lag, +process.env.PORISM_LAG);
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await use(page);
    expect(errors).toEqual([]);
  },
});

/** The addresses that are asked for from now on, as a set that grows. */
export function requestsOf(context) {
  const urls = new Set();
  context.on(
    "request",
    (request) => /^(blob|data):/.test(request.url()) || urls.add(request.url()),
  );
  return urls;
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const sheetBox = (page) => page.getByRole("textbox", { name: "Sheet", exact: true });
export const verdict = (page) => page.getByRole("status");

/** Replaces the sheet through the Sheet tab, and leaves that tab open. */
export async function typeSheet(page, text) {
  await page.getByRole("tab", { name: "Sheet" }).click();
  await sheetBox(page).fill(text);
}

export async function prove(page, text) {
  await typeSheet(page, text);
  await button(page, "Prove").click();
}

/** The player's "Step 4 of 17". */
export const position = (page) => page.locator("porism-player .position");

/** The same locator, once the formulas that were put off within it have been set. */
export async function typeset(locator) {
  await expect(locator.locator(".math[aria-busy]")).toHaveCount(0);
  return locator;
}

/** The LaTeX of the formulas within `locator`, without the classes that colour them. */
export async function formulas(locator) {
  const sources = await (await typeset(locator)).locator("annotation").allTextContents();
  return sources.map((latex) => latex.replace(/\\htmlClass\{[^}]*\}|[{}\s]/g, ""));
}

/** Waits for the answer to the sheet `ELIMINATION`. */
export async function expectCuspidalCubic(page) {
  const answer = async () => (await formulas(page.locator("porism-answers"))).join();
  await expect.poll(answer).toContain("x^3-y^2");
}

/** Opens the site on `text`, as a saved draft, or else on its first sheet, once that is proved. */
export async function open(page, site, text, options) {
  if (text !== undefined) {
    const save = (draft) => (localStorage["porism.draft"] ??= draft);
    await page.addInitScript(save, JSON.stringify({ version: 1, text, options }));
  }
  await page.goto(site);
  if (text === undefined) await expect(verdict(page)).toHaveText(/^\s*Proved/);
  // Calls are served in order, so the figure has been drawn by the time that this one returns.
  else await page.locator("porism-app").evaluate((app) => app.store.quick.call("read", ""));
}

export async function expectNoViolation(page) {
  // Most of axe's time would go on a second page, for frames, and on naming all that passes.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  const { violations } = await axe.analyze();
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target }) => `${id}: ${target}`),
  );
  expect(found).toEqual([]);
}

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
