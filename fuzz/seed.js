// Writes the inputs that a fuzz target starts from: `node fuzz/seed.js TARGET FOLDER`.
// The words that libFuzzer may put into them go to FOLDER.dict.

import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const [target, folder] = process.argv.slice(2);
const read = (path) => readFileSync(path, "utf8");

const reader = (...names) => names.map((name) => read(`crates/syntax/src/${name}.rs`)).join();
const found = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.at(-1));
const STRING = /(r?)"((?:[^"\\]|\\.)*)"/gs;

const cases = readdirSync("tests/cases")
  .filter((name) => name.endsWith(".jsonl"))
  .flatMap((name) => read(`tests/cases/${name}`).trim().split("\n"))
  .map((line) => JSON.parse(line).sheet);

/** The reader's own tests hold every notation, as Rust strings. */
function notations() {
  const strings = reader("../tests/reading/main", "../tests/reading/explained").matchAll(STRING);
  const texts = [...strings].map(([, raw, text]) => (raw ? text : text.replaceAll("\\n", "\n")));
  const preludes = ["", "ring QQ[x, y, z, x1]\n", "triangle A B C\n"];
  return preludes.flatMap((prelude) => texts.map((text) => prelude + text));
}

function links() {
  return JSON.parse(read("tests/frozen/links.json")).flatMap(({ fragment, view }) => [
    fragment,
    Buffer.from(fragment.split(".")[1], "base64url"),
    `${JSON.stringify({ ...view, text: undefined })}\n${view.text}`,
  ]);
}

function certificates() {
  cases.forEach((input, index) => {
    const command = ["run", "--timeout", "2", "--certificates", join(folder, `${index}`), "-"];
    spawnSync("cargo", ["run", "--quiet", "--package", "porism", "--", ...command], { input });
  });
  return [];
}

const SEEDS = {
  sheet: () => [...cases, ...notations()],
  answers: () => cases,
  link: links,
  certificate: certificates,
};

/** The words, commands and signs that the reader knows. */
function vocabulary() {
  const words = (...names) => found(found(reader(...names), STRING).join(" "), /\w+/g);
  return [
    ...words("vocabulary", "foreign", "sage", "singular", "ring_line").map((word) => `${word}(`),
    ...found(read("crates/geometry/src/table/mod.rs"), /C::new\(\w+, "(\w+)"/g).map(
      (word) => `${word}(`,
    ),
    ...words("lexer/commands").map((word) => `\\${word}`),
    ...found(reader("characters", "lexer/signs"), /[^\0-~]/gu),
  ];
}

/** The fields and rules in the seeds, and values at the edges of what JSON and polynomials hold. */
function json() {
  const seeds = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => read(join(entry.parentPath, entry.name)));
  const edges = [
    "null",
    "[]",
    "{}",
    '""',
    '"0"',
    "^-1",
    "/0",
    "^4294967295",
    "9".repeat(20),
    "1e999",
  ];
  return [...found(seeds.join(), /"[a-z_]{2,}":?/g), ...edges];
}

mkdirSync(folder, { recursive: true });
for (const [index, seed] of SEEDS[target]().entries()) {
  writeFileSync(join(folder, `seed-${index}`), seed);
}
const words = new Set(["sheet", "answers"].includes(target) ? vocabulary() : json());
const escaped = (word) => Buffer.from(word).toString("hex").replace(/../g, "\\x$&");
writeFileSync(`${folder}.dict`, [...words].map((word) => `"${escaped(word)}"\n`).join(""));
