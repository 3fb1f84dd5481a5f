// Checks that imports run one way: between the crates, and between the top-level modules of each.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./system.js";

/** A crate may depend only on those of later rows. docs/architecture.md has the same table. */
export const LAYERS = [
  ["cli", "wasm", "bindgen"],
  ["export"],
  ["sheet"],
  ["player"],
  ["rings", "theorems"],
  ["drawing"],
  ["geometry", "prover"],
  ["ideals", "syntax"],
  ["algebra", "check"],
];

const read = (...path) => readFileSync(join(root, "crates", ...path), "utf8");
const found = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const layer = (crate) => LAYERS.findIndex((row) => row.includes(crate));

/** A circle in a graph, given as a map from each node to its successors, if there is one. */
export function circle(graph) {
  const done = new Set();
  const from = (path) => {
    const node = path.at(-1);
    if (path.indexOf(node) < path.length - 1) return path.slice(path.indexOf(node));
    if (done.has(node)) return undefined;
    const closed = [...(graph.get(node) ?? [])].map((next) => from([...path, next])).find(Boolean);
    done.add(node);
    return closed;
  };
  return [...graph.keys()].map((node) => from([node])).find(Boolean);
}

/** The first names of the paths that start at the crate's root, in a file `depth` modules below it. */
export function namesFromRoot(source, depth) {
  const code = source.split("#[cfg(test)]\nmod tests {")[0].replace(/\/\/.*/g, "");
  const start = String.raw`(?<![\w:])(?:crate|${Array(depth).fill("super").join("::")})::`;
  const lists = found(code, new RegExp(String.raw`${start}\{([^;]*)\};`, "g"));
  const items = lists.flatMap((list) => list.replace(/::\{[^}]*\}/g, "").split(","));
  const listed = items.flatMap((item) => item.match(/\w+/) ?? []);
  return [...listed, ...found(code, new RegExp(String.raw`${start}(\w+)`, "g"))];
}

/** For each top-level module of a crate, the others that it imports, also through the root. */
function modules(crate) {
  const files = readdirSync(join(root, "crates", crate, "src"), { recursive: true });
  const top = files.find((file) => ["lib.rs", "main.rs"].includes(file));
  const home = new Map();
  for (const [, module, names] of read(crate, "src", top).matchAll(/(\w+)::(\{[^}]*\}|\w+)/g)) {
    for (const name of names.match(/\w+/g) ?? []) home.set(name, home.get(module) ?? module);
  }
  const graph = new Map();
  for (const file of files.filter((name) => /(?<!tests)\.rs$/.test(name) && name !== top)) {
    const path = file.replace(/(.mod)?\.rs$/, "").split(/[\\/]/);
    const imported = graph.get(path[0]) ?? new Set();
    for (const name of namesFromRoot(read(crate, "src", file), path.length)) {
      const isModule = files.includes(name) || files.includes(`${name}.rs`);
      imported.add(isModule ? name : home.get(name));
    }
    imported.delete(path[0]);
    graph.set(path[0], imported);
  }
  return graph;
}

/** A sentence for each import that runs the wrong way. */
export function faults() {
  return readdirSync(join(root, "crates")).flatMap((crate) => {
    const manifest = read(crate, "Cargo.toml").split("[dev-dependencies]")[0];
    const upward = found(manifest, /^porism-(\w+)/gm).filter((to) => layer(to) <= layer(crate));
    const round = circle(modules(crate));
    return [
      ...(layer(crate) < 0 ? [`${crate} has no layer.`] : []),
      ...upward.map((to) => `${crate} depends on ${to}, which is not below it.`),
      ...(round ? [`In ${crate}, these modules import each other: ${round.join(" → ")}.`] : []),
    ];
  });
}
