// Writes the inputs that a fuzz target starts from: `node fuzz/seed.js TARGET FOLDER`.

import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const [target, folder] = process.argv.slice(2);
const read = (path) => readFileSync(path, "utf8");

const cases = readdirSync("tests/cases")
  .filter((name) => name.endsWith(".jsonl"))
  .flatMap((name) => read(`tests/cases/${name}`).trim().split("\n"))
  .map((line) => JSON.parse(line).sheet);

/** The reader's own tests hold every notation, as Rust strings. */
function notations() {
  const strings = read("crates/sheet/src/syntax/tests.rs").matchAll(/(r?)"((?:[^"\\]|\\.)*)"/g);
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

mkdirSync(folder, { recursive: true });
for (const [index, seed] of SEEDS[target]().entries()) {
  writeFileSync(join(folder, `seed-${index}`), seed);
}
