// `npm test` sets up and runs every check, and stops at the first that fails.

import { installNodeModules, npx, run } from "./system.js";
import { installTestTools } from "./test-tools.js";

const cargo = (line) => run("cargo", line.split(" "));

const CHECKS = {
  rustfmt: () => cargo("fmt --all --check"),
  Biome: () => npx(["biome", "ci", "--error-on-warnings"]),
  Clippy: () => cargo("clippy --workspace --all-targets --all-features -- -D warnings"),
  "Rust tests": () => cargo("test --workspace --exclude porism-wasm"),
  Build: () => run(process.execPath, ["scripts/build.js"]),
  TypeScript: () => npx(["tsc"]),
  "Browser tests": () => npx(["playwright", "test"]),
};

installNodeModules();
installTestTools();
for (const [name, check] of Object.entries(CHECKS)) {
  console.log(`\n== ${name}`);
  check();
}
console.log("\nEvery check passed.");
