// `npm run race -- [SYSTEM ...]` times reduced bases: Porism natively and in Chromium, beside msolve
// (on the PATH, or in $MSOLVE) and Singular. It fails if Porism has no answer or any two differ.
//
//   --runs N      report the median of this many runs (3)
//   --seconds N   give up on a run after this long (60)
//   --no-build    time what is already in target/release and www/generated
//   --no-wasm     leave the browser out

import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { chromiumPath } from "./browsers.js";
import * as runners from "./race/runners.js";
import { fingerprint, system } from "./race/systems.js";
import { fail, installNodeModules, run } from "./system.js";
import { buildWasm } from "./wasm.js";

const DEFAULT = `cyclic-7/GF katsura-9/GF eco-11/GF noon-7/GF reimer-6/GF
  cyclic-6/QQ katsura-8/QQ eco-10/QQ noon-6/QQ reimer-5/QQ
  katsura-9/QQ katsura-6/QQ/lex cyclic-6/QQ/lex`.split(/\s+/);

const flag = { type: "boolean", default: false };
const text = (value) => ({ type: "string", default: value });
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: text("3"), seconds: text("60"), "no-build": flag, "no-wasm": flag },
});
const [runs, seconds] = [Number(values.runs), Number(values.seconds)];
if (!(runs >= 1 && seconds > 0)) fail("--runs and --seconds take positive numbers.");
const names = positionals.length > 0 ? positionals : DEFAULT;
for (const name of names.filter((name) => !system(name))) {
  fail(`No system is called ${name}. Try katsura-9/QQ, eco-11/GF or cyclic-6/QQ/lex.`);
}

async function openBrowser() {
  installNodeModules();
  if (!values["no-build"]) await buildWasm({ quick: false });
  const { chromium } = await import("@playwright/test");
  return chromium.launch({ executablePath: chromiumPath(), args: ["--disable-gpu"] });
}

/** The run of median time, or undefined as soon as one has no answer. */
async function median(once) {
  const results = [];
  while (results.length < runs) {
    results.push(await once());
    if (!results.at(-1)) return undefined;
  }
  return results.sort((a, b) => a.seconds - b.seconds)[results.length >> 1];
}

async function race(problem, browser, folder) {
  const settings = { folder, seconds };
  const ours = await median(() => runners.porism(problem, 1, settings));
  const twoThreads = await median(() => runners.porism(problem, 2, settings));
  const wasm = browser && (await median(() => runners.wasm(problem, browser, settings)));
  const msolve = await median(() => runners.msolve(problem, settings));
  // Once it is behind msolve, Singular is not the peer to beat.
  const patience = { folder, seconds: Math.min(seconds, 1.2 * (msolve?.seconds ?? seconds)) };
  const singular = await median(() => runners.singular(problem, patience));
  const answers = [ours, twoThreads, wasm, msolve, singular].filter(Boolean);
  const texts = new Set(answers.map(({ basis }) => basis.join()));
  const agree = new Set([...texts].map((text) => fingerprint(text.split(","), problem))).size === 1;
  const [peerName, peer] =
    !msolve || singular?.seconds < msolve.seconds ? ["Singular", singular] : ["msolve", msolve];
  const ratio = (a, b, quantity = "seconds") => a?.[quantity] / b?.[quantity];
  return {
    times: [ours, peer].map((result) => result?.seconds.toFixed(3) ?? "–"),
    peerName: peer ? peerName : "none",
    ratios: [
      ratio(ours, peer),
      ratio(ours, msolve, "bytes"),
      ratio(wasm, ours),
      wasm?.first / ours?.seconds,
      ratio(ours, twoThreads),
    ],
    fault: !ours || (browser && !wasm) ? "no answer" : agree ? undefined : "the bases differ",
  };
}

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const shown = (ratio) => (Number.isFinite(ratio) ? ratio.toFixed(2) : "–");

function geometricMean(ratios) {
  const logarithms = ratios.filter(Number.isFinite).map(Math.log);
  return Math.exp(logarithms.reduce((a, b) => a + b, 0) / logarithms.length);
}

if (!values["no-build"]) run("cargo", ["build", "--release"]);
const browser = values["no-wasm"] ? undefined : await openBrowser();
const folder = mkdtempSync(join(tmpdir(), "porism-race-"));
console.log(
  `${cpus().length} × ${cpus()[0]?.model}${browser ? `, Chromium ${browser.version()}` : ""}\n`,
);
const heads = [
  "Time ÷ peer",
  "Memory ÷ msolve",
  "Browser ÷ native",
  "Its first run",
  "Two-thread speed-up",
];
row("System", "Porism, s", "Fastest peer, s", ...heads);
row("---", ...Array(2 + heads.length).fill("--:"));
const table = [];
for (const name of names) {
  const { times, peerName, ratios, fault } = await race(system(name), browser, folder);
  row(
    fault ? `${name}: ${fault}` : name,
    times[0],
    `${peerName} ${times[1]}`,
    ...ratios.map(shown),
  );
  table.push(ratios);
  if (fault) process.exitCode = 1;
}
row("Geometric mean", "", "", ...heads.map((_, i) => shown(geometricMean(table.map((r) => r[i])))));
await browser?.close();
rmSync(folder, { recursive: true });
