// The licences of Porism and of everything that the built page and package contain.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fail, output, root } from "./system.js";
import { TARGET } from "./wasm.js";

const BUNDLED = ["@fontsource/source-serif-4", "katex", "lit", "uqr"];

const cargo = (line) => output("cargo", line.split(" ")) ?? fail(`\`cargo ${line}\` failed.`);

/** The name and folder of each crate of others that is linked into the module. */
function crates() {
  const tree = `tree -p porism-wasm --target ${TARGET} -e normal,no-proc-macro --prefix none`;
  const linked = new Set(cargo(tree).match(/^\S+ \S+/gm));
  const { packages } = JSON.parse(cargo(`metadata --format-version 1 --filter-platform ${TARGET}`));
  return packages
    .filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map(({ name, manifest_path, license }) => [name, dirname(manifest_path), license]);
}

/** Where there is a choice, the MIT licence. A crate that ships no text has only its name. */
function licence(folder, stated) {
  const all = readdirSync(folder).filter((name) => /^(licen[cs]e|copying)/i.test(name));
  const mit = stated?.includes(" AND ") ? [] : all.filter((name) => /mit/i.test(name));
  const texts = (mit.length > 0 ? mit : all).map((name) =>
    readFileSync(join(folder, name), "utf8"),
  );
  return texts.join("\n") || `${stated}\n`;
}

/** This package has no licence file. It gives its credits in the comment that opens its script. */
function xzDecompress() {
  const folder = join(root, "node_modules/xz-decompress");
  const script = readFileSync(join(folder, "dist/package/xz-decompress.js"), "utf8");
  return ["xz-decompress", folder, `MIT\n\n${script.match(/^\/\*!.*?\*\//s)[0]}`];
}

export function licences() {
  const packages = BUNDLED.map((name) => [name, join(root, "node_modules", name)]);
  packages.push(xzDecompress());
  const users = new Map();
  for (const [name, folder, stated] of [["Porism", root], ...packages, ...crates()]) {
    const text = licence(folder, stated);
    users.set(text, [...(users.get(text) ?? []), name]);
  }
  const sections = [...users].map(([text, names]) => `${names.join(", ")}\n\n${text}`);
  return sections.join(`\n${"-".repeat(80)}\n`);
}
