// Takes the claim off each true statement of a case file, and counts how often discover() finds it
// again. docs/discovery.md has the method and the current figures.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import { chromiumPath } from "./browsers.js";
import { fail, root } from "./system.js";

const { values: options, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    where: { type: "string", multiple: true, default: ["native", "browser"] },
    porism: { type: "string", default: join(root, "target/release/porism") },
    site: { type: "string", default: join(root, "dist") },
    "read-back": { type: "boolean", default: false },
    each: { type: "boolean", default: false },
  },
});
if (files.length === 0) {
  fail(`usage: node scripts/rediscover.js CASES.jsonl ... [--where native|browser] [--each]
       [--read-back] [--porism PROGRAM] [--site FOLDER]`);
}

const SECONDS = 60;
const CLAIM =
  /^prove ((?:collinear|concyclic|parallel|perpendicular)\(.*\)|distance\([^()]*\) = distance\([^()]*\))$/m;

/** In every figure, or at least in those like the drawn one. */
const isTrue = ({ value, drawn }) => drawn ?? String(value) === "proved";

const cases = files
  .flatMap((file) => readFileSync(file, "utf8").split("\n").filter(Boolean).map(JSON.parse))
  .filter(({ sheet, expect }) => isTrue(expect[0]) && CLAIM.test(sheet))
  .map(({ name, sheet }) => ({
    name,
    claim: CLAIM.exec(sheet)[1],
    figure: `${sheet.replace(CLAIM, "").trim()}\n`,
  }));
if (cases.length === 0) fail("No case makes such a claim.");

function native(sheet) {
  const args = ["run", "--json", "--threads", "1", "--timeout", String(SECONDS), "-"];
  const started = performance.now();
  const { stdout } = spawnSync(options.porism, args, { input: sheet, encoding: "utf8" });
  return { ms: performance.now() - started, results: JSON.parse(stdout).results };
}

/** In the page, on a new worker. */
async function inPage({ sheet, seconds }) {
  const queue = document.querySelector("porism-app").store.prover;
  queue.close();
  await queue.call("read", "");
  const started = performance.now();
  const { report } = await queue.call("run", sheet, seconds);
  return { ms: performance.now() - started, results: report.results };
}

async function openBrowser() {
  const launch = { executablePath: chromiumPath(), args: ["--disable-gpu"] };
  const browser = await chromium.launch(launch);
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(options.site, "index.html")).href);
  await page.getByRole("status").getByText("Proved").waitFor();
  const run = (sheet) => page.evaluate(inPage, { sheet, seconds: SECONDS });
  // This brings the rest of the module, so that no case is timed while that is fetched.
  await run("triangle A B C\ndiscover()");
  return { run, browser };
}

/** The points, lines or segments that a relation is about, each as the names of its points. */
function membersOf(relation) {
  const lists = [...relation.matchAll(/\(([^()]*)\)/g)].map(([, names]) => names.split(", "));
  return /^(collinear|concyclic)/.test(relation) ? lists[0].map((name) => [name]) : lists;
}

const topicOf = (relation) =>
  ({ parallel: "directions", perpendicular: "directions", distance: "lengths" })[
    relation.split("(")[0]
  ] ?? relation.split("(")[0];

/**
 * Whether one finding of the claim's kind has all its members. A line may go by any two of its
 * points, and a point by any name, so they are compared by where they are drawn.
 */
function isAmong(claim, findings, places) {
  const gap = (a, b) => Math.hypot(places[a][0] - places[b][0], places[a][1] - places[b][1]);
  const isAt = (a, b) => gap(a, b) < 1e-3;
  const isOn = (p, [a, b]) => {
    const [[x, y], [u, v], [s, t]] = [p, a, b].map((name) => places[name]);
    return Math.abs((u - x) * (t - y) - (v - y) * (s - x)) < 3e-4 * (gap(p, a) + gap(p, b));
  };
  const topic = topicOf(claim);
  const isSame = (one, other) =>
    other.every((name) => name in places) &&
    one.every((p) => (topic === "directions" ? isOn(p, other) : other.some((q) => isAt(p, q))));
  return findings.some((finding) => {
    const members = finding.topic === topic ? finding.relations.flatMap(membersOf) : [];
    return membersOf(claim).every((wanted) => members.some((it) => isSame(wanted, it)));
  });
}

async function measure(run, { name, claim, figure }) {
  const { ms, results } = await run(`${figure}discover()`);
  const { findings = [], as_drawn = [], value } = results[0];
  const relations = Array.isArray(value) ? value : [];
  const names = [...figure.matchAll(/^(\S+) =/gm)].map(([, point]) => point);
  const drawn = (await run(figure + names.join("\n"))).results;
  const place = ({ value }) => value.replaceAll("−", "-").slice(1, -1).split(", ").map(Number);
  const places = Object.fromEntries(names.map((point, index) => [point, place(drawn[index])]));
  const outcome = isAmong(claim, findings, places)
    ? "found"
    : isAmong(claim, as_drawn, places)
      ? "as drawn"
      : "missed";
  const claims = options["read-back"] ? relations.map((it) => `prove ${it}\n`).join("") : "";
  const verdicts = claims ? (await run(figure + claims)).results : [];
  const unproved = relations.filter((_, index) => claims && verdicts[index].value !== "proved");
  const count = findings.length + as_drawn.length;
  return { name, claim, outcome, ms, count, relations: relations.length, unproved };
}

function summarise(where, rows) {
  const spread = (key) => {
    const sorted = rows.map((row) => Math.round(row[key])).sort((a, b) => a - b);
    return `median ${sorted[rows.length >> 1]}, most ${sorted.at(-1)}`;
  };
  const count = (outcome) => rows.filter((row) => row.outcome === outcome).length;
  const unproved = rows.flatMap((row) => row.unproved.map((it) => `${row.name}: ${it}`));
  console.log(`${where}: ${count("found")} of ${rows.length} found again, \
${count("as drawn")} more for figures like the drawn one, ${count("missed")} missed
  findings   ${spread("count")}
  relations  ${spread("relations")}
  time, ms   ${spread("ms")}`);
  if (options["read-back"]) {
    const all = rows.reduce((sum, row) => sum + row.relations, 0);
    const proved = `  read back  ${all - unproved.length} of ${all} proved`;
    console.log([proved, ...unproved].join("\n    "));
  }
  if (unproved.length > 0) process.exitCode = 1;
}

for (const where of options.where) {
  if (where === "native" && !existsSync(options.porism)) fail("First run: cargo build --release");
  if (where !== "native" && !existsSync(options.site)) fail("First run: npm run build");
  const { run, browser } = where === "native" ? { run: native } : await openBrowser();
  const rows = [];
  for (const one of cases) {
    const row = await measure(run, one);
    const { name, claim, outcome, count, ms } = row;
    if (options.each) console.log(`${outcome}\t${count}\t${Math.round(ms)} ms\t${name}\t${claim}`);
    rows.push(row);
  }
  summarise(where, rows);
  await browser?.close();
}
