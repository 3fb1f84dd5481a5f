// `npm test` sets up and runs every check, and stops at the first that fails.
//
//   --installs   also install from a git URL with cargo and with npm, each a build from nothing

import { parseArgs } from "node:util";
import { installNodeModules, npx, run } from "./system.js";
import { installTestTools } from "./test-tools.js";

const cargo = (line) => run("cargo", line.split(" "));

const nodeTest = (name) => run(process.execPath, ["--test", `tests/package/${name}.test.js`]);
const { values } = parseArgs({ options: { installs: { type: "boolean" } } });

const CHECKS = {
  rustfmt: () => cargo("fmt --all --check"),
  Biome: () => npx(["biome", "ci", "--error-on-warnings"]),
  Imports: () => nodeTest("imports"),
  Clippy: () => cargo("clippy --workspace --all-targets --all-features -- -D warnings"),
  "Rust tests": () => cargo("test --workspace --exclude porism-wasm"),
  Build: () => run(process.execPath, ["scripts/build.js"]),
  TypeScript: () => npx(["tsc"]),
  "Browser tests": () => npx(["playwright", "test"]),
  Package: () => nodeTest("packed"),
  ...(values.installs && { Installs: () => nodeTest("from-git") }),
};

installNodeModules();
installTestTools();
for (const [name, check] of Object.entries(CHECKS)) {
  console.log(`\n== ${name}`);
  check();
}
console.log("\nEvery check passed.");
