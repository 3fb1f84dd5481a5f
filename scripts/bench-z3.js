// Puts the same statements about real numbers to Porism's real prover and to z3.
// docs/benchmarks.md has the method.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { executable, fail, output, root, run } from "./system.js";

const { values: options, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", multiple: true, default: [""] },
    seconds: { type: "string", default: "10" },
    each: { type: "boolean", default: false },
    z3: { type: "string" },
    prover: { type: "string" },
  },
});
if (files.length === 0 || !/^[1-9]\d*$/.test(options.seconds)) {
  fail(`usage: npm run bench:z3 -- CASES.jsonl ... [--only PREFIX] [--each] [--seconds N]
       [--z3 PROGRAM] [--prover PROGRAM]`);
}

const cases = files
  .flatMap((file) => readFileSync(file, "utf8").split("\n").filter(Boolean).map(JSON.parse))
  .filter(({ name }) => options.only.some((prefix) => name.startsWith(prefix)))
  .filter(({ expect }) => expect.some(({ kind }) => kind === "verdict"));
if (cases.length === 0) fail("No case with a claim has such a name.");

/** The z3 of PyPI, which is newer than Debian's. */
function installZ3() {
  const folder = join(root, "target/z3");
  const program = (name) =>
    executable(join(folder, process.platform === "win32" ? "Scripts" : "bin", name));
  if (!existsSync(program("z3"))) {
    run("python3", ["-m", "venv", folder]);
    run(program("pip"), ["install", "--quiet", "z3-solver"]);
  }
  return program("z3");
}

function buildProver() {
  run("cargo", ["build", "--release", "-p", "porism-theorems", "--example", "real_statements"]);
  return executable(join(root, "target/release/examples/real_statements"));
}

const z3 = options.z3 ?? installZ3();
const prover = options.prover ?? buildProver();
const version = output(z3, ["--version"]) ?? fail(`Cannot run ${z3}.`);

function spawn(program, args, input) {
  const result = spawnSync(program, args, { input, encoding: "utf8", maxBuffer: 2 ** 30 });
  return result.error ? fail(`Cannot run ${program}: ${result.error.message}`) : result;
}

/** Both answer as SMT-LIB does: "unsat" if the claim is true, and "sat" if it is false. */
function askZ3(smt) {
  const started = performance.now();
  const script = `(set-logic QF_NRA)\n${smt}(check-sat)\n`;
  const said = spawn(z3, ["-in", `-T:${options.seconds}`, "-memory:2048"], script).stdout.trim();
  if (/^\(error "line/m.test(said)) fail(`z3 could not read a statement:\n${said}`);
  return { answer: /^(un)?sat$/.test(said) ? said : "unknown", ms: performance.now() - started };
}

const WORDS = { unsat: "proved", sat: "refuted", unknown: "undecided" };
const decides = ({ answer }) => answer !== "unknown";
const disagree = ({ ours, theirs }) =>
  decides(ours) && decides(theirs) && ours.answer !== theirs.answer;
const column = ({ answer, ms }) => `${WORDS[answer].padEnd(9)} ${ms.toFixed(0).padStart(6)} ms`;

const rows = [];
for (const { name, sheet } of cases) {
  const { status, stdout, stderr } = spawn(prover, [options.seconds], sheet);
  if (status !== 0) console.log(`No statement for ${name}: ${stderr.trim()}`);
  for (const { smt, ...ours } of stdout.split("\n").filter(Boolean).map(JSON.parse)) {
    const row = { ours, theirs: askZ3(smt) };
    if (options.each || disagree(row)) {
      const note = disagree(row) ? "  THEY DISAGREE" : "";
      console.log(`Porism ${column(ours)}   z3 ${column(row.theirs)}   ${name}${note}`);
    }
    rows.push(row);
  }
}

console.log(`${rows.length} statements, ${options.seconds} s each; ${version}`);
for (const [title, own, other] of [
  ["Porism", "ours", "theirs"],
  ["z3", "theirs", "ours"],
]) {
  const decided = rows.filter((row) => decides(row[own]));
  const proved = decided.filter((row) => row[own].answer === "unsat").length;
  const alone = decided.filter((row) => !decides(row[other])).length;
  console.log(`  ${title.padEnd(6)}  decides ${decided.length}: \
${proved} proved and ${decided.length - proved} refuted; ${alone} that the other does not`);
}
console.log(`  They disagree on ${rows.filter(disagree).length}.`);
if (rows.some(disagree)) process.exitCode = 1;
