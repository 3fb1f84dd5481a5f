// Measures frames a second on the gallery's figures, while stepping and while dragging with curves
// on show. docs/performance.md has the method and the current figures.

import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import { chromiumPath } from "./browsers.js";
import { fail, root } from "./system.js";

const TARGET = 30;

const { values: options, positionals: names } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "3" },
    site: { type: "string", default: join(root, "dist") },
  },
});
const milliseconds = 1000 * Number(options.seconds);
if (!(milliseconds > 0)) fail("usage: npm run frames -- [NAME ...] [--seconds N] [--site FOLDER]");

const sheets = readdirSync(join(root, "examples"), { recursive: true })
  .filter((path) => path.endsWith(".porism"))
  .filter((path) => names.length === 0 || names.some((name) => path.includes(name)))
  .toSorted();
if (sheets.length === 0) fail("No sheet of the gallery has such a name.");

/**
 * In the page: steps round and round, each step as soon as the last is drawn. It goes through the
 * run at least once, and ends on the step with most curves.
 */
async function stepping(board, milliseconds) {
  const { store, figureState } = board;
  const player = board.getRootNode().host.getRootNode().querySelector("porism-player");
  const drawn = async (move) => {
    const [{ scene }, { step }] = [figureState, store];
    move();
    if (store.step === step) return false;
    while (figureState.scene === scene) await new Promise(requestAnimationFrame);
    return true;
  };
  let [frames, rounds, busiest] = [0, 0, { curves: 0, step: 0 }];
  const start = performance.now();
  const isOver = () => performance.now() - start > (rounds > 0 ? 1 : 5) * milliseconds;
  for (; !isOver(); frames++) {
    if (!(await drawn(() => player.command("next")))) {
      rounds++;
      await drawn(() => player.command("first"));
    }
    const curves = figureState.scene.curves.filter(({ role }) => role !== "axis").length;
    if (curves > busiest.curves) busiest = { curves, step: store.step };
  }
  const rate = (1000 * frames) / (performance.now() - start);
  await drawn(() => store.setStep(busiest.step));
  return { rate, curves: busiest.curves };
}

/** In the page: moves the pressed mouse round a small circle, and counts the frames that differ. */
async function dragging(board, [x, y, milliseconds]) {
  const stage = board.shadowRoot.querySelector("svg");
  const start = performance.now();
  let frames = 0;
  for (let time = 0; time < milliseconds; time = performance.now() - start) {
    const { scene } = board.figureState;
    const [clientX, clientY] = [x + 25 * Math.cos(time / 80), y + 25 * Math.sin(time / 80)];
    stage.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, clientX, clientY }));
    await new Promise(requestAnimationFrame);
    if (board.figureState.scene !== scene) frames++;
  }
  return (1000 * frames) / (performance.now() - start);
}

/** Nothing, for a sheet with no picture. The plane of a ring has no point to drag. */
async function measure(page, text) {
  const draft = JSON.stringify({ version: 1, text });
  await page.addInitScript((draft) => localStorage.setItem("porism.draft", draft), draft);
  await page.goto(pathToFileURL(join(options.site, "index.html")).href);
  await page.locator("porism-app").evaluate(async ({ store }) => {
    while (["idle", "running"].includes(store.run.state)) await new Promise(requestAnimationFrame);
  });
  await page.locator("porism-player :is(.step, .notice)").first().waitFor();
  const board = page.locator("porism-board");
  if ((await board.count()) === 0 || (await page.locator(".step").count()) === 0) return undefined;
  // The certificate and the handout are made once, in the worker that also serves the steps.
  await page.locator("porism-handout").evaluate(async (handout) => {
    while (!handout.pages) await new Promise(requestAnimationFrame);
    await handout.store.prover.call("read", "");
  });
  const { rate, curves } = await board.evaluate(stepping, milliseconds);
  const handle = board.locator(".point.movable .dot").first();
  if ((await handle.count()) === 0) return { curves, stepping: rate };
  const { x, y, width, height } = await handle.boundingBox();
  const at = [x + width / 2, y + height / 2];
  await page.mouse.move(...at);
  await page.mouse.down();
  return {
    curves,
    stepping: rate,
    dragging: await board.evaluate(dragging, [...at, milliseconds]),
  };
}

const browser = await chromium.launch({ executablePath: chromiumPath(), args: ["--disable-gpu"] });
const rows = [];
console.log("| Sheet | Most curves | Stepping | Dragging |\n|---|--:|--:|--:|");
for (const path of sheets) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const row = await measure(page, readFileSync(join(root, "examples", path), "utf8"));
  await page.close();
  if (!row) continue;
  rows.push(row);
  const cells = [row.curves, row.stepping, row.dragging].map((cell) => cell?.toFixed() ?? "–");
  console.log(`| ${basename(path, ".porism").replace(/^\d+-/, "")} | ${cells.join(" | ")} |`);
}
await browser.close();

console.log();
for (const action of ["stepping", "dragging"]) {
  const rates = rows.flatMap((row) => row[action] ?? []).toSorted((a, b) => a - b);
  if (rates.length === 0) continue;
  const [least, median] = [rates[0], rates[rates.length >> 1]].map(Math.round);
  const met = rates.filter((rate) => rate >= TARGET).length;
  console.log(
    `${action}: median ${median}, least ${least}; ${met} of ${rates.length} reach ${TARGET}`,
  );
}
