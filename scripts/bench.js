// Times the sheets of case files, natively and in Chromium, with peak memory and certificate size.
// docs/benchmarks.md has the method and the current figures.

import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import { chromiumPath } from "./browsers.js";
import { fail, root, which } from "./system.js";

const { values: options, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", multiple: true, default: [""] },
    where: { type: "string", multiple: true, default: ["native", "browser"] },
    seconds: { type: "string", default: "10" },
    porism: { type: "string", default: join(root, "target/release/porism") },
    site: { type: "string", default: join(root, "dist") },
    within: { type: "string", default: "Infinity" },
    each: { type: "boolean", default: false },
  },
});
if (files.length === 0) {
  fail(`usage: npm run bench -- CASES.jsonl ... [--only PREFIX] [--where native|browser] [--each]
       [--seconds N] [--within MS] [--porism PROGRAM] [--site FOLDER]`);
}

const MIB = 2 ** 20;
const cases = files
  .flatMap((file) => readFileSync(file, "utf8").split("\n").filter(Boolean).map(JSON.parse))
  .filter(({ name }) => options.only.some((prefix) => name.startsWith(prefix)));
if (cases.length === 0) fail("No case has such a name.");

/** A missing bound is `null`. */
const isNear = (wanted, found) =>
  wanted === null || found === null ? wanted === found : Math.abs(wanted - found) < 1e-9;

/** Only verdicts and bounds are compared. The tests compare the other kinds of answer. */
function judge({ expect }, results) {
  if (!results) return expect[0].kind === "error" ? "answered" : "unanswered";
  if (results.some(({ value }) => value === "unknown")) return "unanswered";
  const fits = ({ kind, value, drawn }, { value: found, drawn: foundDrawn } = {}) =>
    kind === "bounds"
      ? Array.isArray(found) && value.every((end, side) => isNear(end, found[side] ?? null))
      : kind !== "verdict" || (value.includes(found) && (drawn ?? foundDrawn) === foundDrawn);
  return expect.every((wanted, index) => fits(wanted, results[index])) ? "answered" : "wrong";
}

/** One process for the time, and another for the memory and the certificates. */
function native({ sheet }) {
  const run = ["run", "--json", "--threads", "1", "--timeout", options.seconds, "-"];
  const spawn = ([program, ...args]) =>
    spawnSync(program, args, { input: sheet, encoding: "utf8", maxBuffer: 2 ** 30 });
  const started = performance.now();
  const { stdout } = spawn([options.porism, ...run]);
  const ms = performance.now() - started;
  const folder = mkdtempSync(join(tmpdir(), "porism-bench-"));
  const gauge = process.platform === "linux" && which("time") ? ["time", "-f", "peak %M"] : [];
  const { stderr } = spawn([...gauge, options.porism, ...run, "--certificates", folder]);
  const certificates = readdirSync(folder).map((name) => ({
    bytes: statSync(join(folder, name)).size,
    checked: spawnSync(options.porism, ["check", join(folder, name)]).status === 0,
  }));
  rmSync(folder, { recursive: true });
  const memory = 1024 * Number(/peak (\d+)/.exec(stderr)?.[1]);
  return { ms, memory, certificates, results: stdout ? JSON.parse(stdout).results : undefined };
}

/** In the page: the calls that Prove makes, on a new worker, whose memory is then its peak. */
async function inPage({ sheet, seconds }) {
  const queue = document.querySelector("porism-app").store.prover;
  queue.close();
  await queue.call("read", "");
  const started = performance.now();
  const { report } = await queue.call("run", sheet, seconds).catch(() => ({}));
  const ms = performance.now() - started;
  const certificates = [];
  for (const { line, value, rests_on_cells } of report?.results ?? []) {
    if ((value !== "proved" && value !== "partly") || rests_on_cells) continue;
    const { certificate, refusal } = await queue
      .call("verdict_support", sheet, line)
      .catch(() => ({}));
    certificates.push({
      bytes: new Blob([certificate ?? ""]).size,
      checked: Boolean(certificate) && !refusal,
    });
  }
  const results = report?.results.map(({ value, drawn, rests_on_cells }) => ({
    value,
    drawn,
    rests_on_cells,
  }));
  return { ms, memory: window.workerMemory, certificates, results };
}

async function openBrowser() {
  const browser = await chromium.launch({
    executablePath: chromiumPath(),
    args: ["--disable-gpu"],
  });
  const page = await browser.newPage();
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        this.addEventListener("message", ({ data }) => {
          window.workerMemory = data.memory ?? window.workerMemory;
        });
      }
    };
  });
  await page.goto(pathToFileURL(join(options.site, "index.html")).href);
  await page.getByRole("status").getByText("Proved").waitFor();
  // A ring sheet brings the rest of the module, so that no case is timed while that is fetched.
  await page.evaluate(inPage, { sheet: "ring QQ[x]\nfactor(x^2 - 1)", seconds: 10 });
  const seconds = Number(options.seconds);
  return { measure: ({ sheet }) => page.evaluate(inPage, { sheet, seconds }), browser };
}

function summarise(where, rows) {
  const sorted = (key) => rows.toSorted((a, b) => key(a) - key(b));
  const byTime = sorted((row) => row.ms);
  const [slowest, hungriest] = [byTime.at(-1), sorted((row) => row.memory).at(-1)];
  const count = (outcome) => rows.filter((row) => row.outcome === outcome).length;
  const certificates = rows.flatMap((row) => row.certificates).sort((a, b) => a.bytes - b.bytes);
  const checked = certificates.filter((certificate) => certificate.checked).length;
  const kib = (certificate) => ((certificate?.bytes ?? 0) / 1024).toFixed(1);
  const byCells = rows.flatMap((row) => row.results ?? []).filter((it) => it.rests_on_cells);
  const always = rows.filter((row) => String(row.expect[0].value) === "proved,partly");
  const outright = always.filter((row) => row.results?.[0].value === "proved").length;
  console.log(`${where}: ${count("answered")} of ${rows.length} answered, ${count("wrong")} wrong, \
${count("unanswered")} unanswered${always.length ? `; ${outright} of ${always.length} proved outright` : ""}
  time          median ${byTime[rows.length >> 1].ms.toFixed(1)} ms, most ${slowest.ms.toFixed(1)} ms (${slowest.name})
  peak memory   most ${(hungriest.memory / MIB).toFixed(1)} MiB (${hungriest.name})
  certificates  ${checked} of ${certificates.length} checked; \
median ${kib(certificates[certificates.length >> 1])} KiB, most ${kib(certificates.at(-1))} KiB`);
  if (byCells.length > 0) console.log(`  by cells      ${byCells.length}, with no certificate`);
  if (count("answered") < rows.length || checked < certificates.length) process.exitCode = 1;
}

for (const where of options.where) {
  if (where === "native" && !existsSync(options.porism)) fail("First run: cargo build --release");
  if (where !== "native" && !existsSync(options.site)) fail("First run: npm run build");
  const { measure, browser } = where === "native" ? { measure: native } : await openBrowser();
  const rows = [];
  for (const one of cases) {
    const measured = await measure(one);
    const row = { ...one, ...measured, outcome: judge(one, measured.results) };
    const bytes = row.certificates.reduce((sum, certificate) => sum + certificate.bytes, 0);
    const refused = row.certificates.some((certificate) => !certificate.checked);
    const isSlow = !(row.ms < Number(options.within));
    if (isSlow) process.exitCode = 1;
    if (options.each || refused || isSlow || row.outcome !== "answered") {
      const columns = [
        `${row.ms.toFixed(1)} ms`,
        `${(row.memory / MIB).toFixed(1)} MiB`,
        `${bytes} B`,
      ];
      const outcome = refused ? "refused" : `${row.outcome}${isSlow ? ", too slowly" : ""}`;
      console.log(`${columns.map((text) => text.padStart(12)).join("")}  ${outcome}  ${row.name}`);
    }
    rows.push(row);
  }
  await browser?.close();
  summarise(where, rows);
}
