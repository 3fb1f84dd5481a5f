// Installs from a git URL, as users do. Each builds from nothing, which takes minutes.

import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { consumer, MIDLINE, printed, repository, scratch } from "./consumer.js";

const source = repository();
const url = pathToFileURL(source).href;

test("cargo installs the command", () => {
  const home = scratch();
  printed(home, "cargo", ["install", "--quiet", "--root", home, "--git", url, "porism"]);
  const porism = (args, input) => printed(home, join(home, "bin/porism"), args, input);
  assert.match(porism(["run", "-"], MIDLINE), /Proved/);
  assert.match(porism(["completions", "zsh"]), /^#compdef porism/);
});

test("another crate can depend on the algebra, and run its first example", () => {
  const folder = scratch();
  const library = readFileSync(join(source, "crates/algebra/src/lib.rs"), "utf8");
  const example = library.split("//! ```")[1].replace(/^\/\/! ?(# )?/gm, "");
  const manifest = `package = { name = "user", edition = "2024" }
    dependencies = { porism-algebra = { git = "${url}" } }`;
  mkdirSync(join(folder, "src"));
  writeFileSync(join(folder, "Cargo.toml"), manifest);
  writeFileSync(
    join(folder, "src/main.rs"),
    `fn main() { println!("{:?}", (|| { ${example} })()); }`,
  );
  assert.equal(printed(folder, "cargo", ["run", "--quiet"]), "Ok(())\n");
});

test("npm installs the package", () => {
  const script = `import { run } from "porism";
    console.log((await run(${JSON.stringify(MIDLINE)})).results[0].value);`;
  const node = [process.execPath, ["--input-type=module"], script];
  assert.equal(printed(consumer(`git+${url}`), ...node), "proved\n");
});
