// Compiles crates/wasm, and writes the module, its parts, its JavaScript and its types to www/generated.

import {
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { rehearse, rehearsedSheets } from "./rehearsal.js";
import {
  aptInstall,
  executable,
  fail,
  hashOf,
  output,
  root,
  run,
  succeeds,
  which,
} from "./system.js";

export const TARGET = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src"];
const REGISTRY = join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "registry", "src");

export const generated = (name = "") => join(root, "www/generated", name);

function hasTarget() {
  const folder = output("rustc", ["--print", "target-libdir", "--target", TARGET]);
  return folder !== undefined && existsSync(folder);
}

function addTarget() {
  if (!which("rustup")) return false;
  console.log(`Adding Rust's ${TARGET} target with rustup.`);
  return output("rustup", ["target", "add", TARGET]) !== undefined;
}

/** The programs of a Debian package are found by its file list, as rustup's hide them on PATH. */
function debianFile(name, ending) {
  const files = output("dpkg", ["--listfiles", name])?.split("\n");
  return files?.find((path) => path.startsWith(ending));
}

function hasDebianRust() {
  return DEBIAN_PACKAGES.every((name) => debianFile(name, "/usr"));
}

/** Debian's Rust comes with the standard library's source, from which it can build the target. */
function debianToolchain() {
  const linker = join(output("rustc", ["--print", "target-libdir"]), "../bin/rust-lld");
  return {
    cargo: debianFile("cargo-web", "/usr/bin/cargo"),
    flags: ["-Zbuild-std=std,panic_abort"],
    env: {
      RUSTC: debianFile("rustc-web", "/usr/bin/rustc"),
      RUSTC_BOOTSTRAP: "1",
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker,
    },
  };
}

function toolchain() {
  if (!which("cargo")) fail("Porism needs Rust. Install it with rustup, and try again.");
  if (hasTarget() || (!hasDebianRust() && addTarget())) {
    return { cargo: "cargo", flags: [], env: {} };
  }
  if (!hasDebianRust()) {
    aptInstall(DEBIAN_PACKAGES, `build WebAssembly without \`rustup target add ${TARGET}\``);
  }
  return debianToolchain();
}

/** Panic messages name source files, and should not say where the builder keeps them. */
function rustflags() {
  const sources = existsSync(REGISTRY) ? readdirSync(REGISTRY) : [];
  const remapped = sources.map((name) => `--remap-path-prefix=${join(REGISTRY, name)}=crates`);
  return ["-Ctarget-feature=+simd128", "-Clink-arg=-zstack-size=4194304", ...remapped];
}

/** tsify writes a flattened enum as an interface that extends a union, which TypeScript refuses. */
function mendTypes() {
  const path = generated("porism.d.ts");
  const flattened = /^export interface (\w+) extends (\w+) /gm;
  writeFileSync(path, readFileSync(path, "utf8").replace(flattened, "export type $1 = $2 & "));
}

/** Compiles the module and the tool that finishes it, side by side. Gives the path of each. */
async function compile(quick) {
  const { cargo, flags, env } = toolchain();
  if (!existsSync(REGISTRY)) run("cargo", ["fetch"]);
  const [profile, folder] = quick ? ["dev", "debug"] : ["web", "web"];
  const config = `target.${TARGET}.rustflags=${JSON.stringify(rustflags())}`;
  const module = `build -p porism-wasm --target ${TARGET} --profile ${profile} --target-dir target/web`;
  const tool = "build -p porism-bindgen --features tool --profile tool --target-dir target/bindgen";
  const built = await Promise.all([
    succeeds(cargo, [...module.split(" "), "--config", config, ...flags], env),
    succeeds("cargo", [...tool.split(" "), "--quiet"]),
  ]);
  if (built.includes(false)) fail("The WebAssembly module could not be built.");
  return {
    module: join(root, "target/web", TARGET, folder, "porism_wasm.wasm"),
    tool: executable(join(root, "target/bindgen/tool/porism-bindgen")),
  };
}

/** The module's JavaScript, not yet started. Each `purpose` gets a copy of its own. */
export function importBindings(purpose) {
  return import(`${pathToFileURL(generated("porism.js"))}?${purpose}`);
}

/** Divides the module into what a first proof runs, and the rest. */
async function split(tool) {
  console.log("Rehearsing the first proofs, to split the module.");
  const [whole, traced, ran] = ["porism_bg.wasm", "traced.wasm", "ran.txt"].map(generated);
  run(tool, ["trace", whole, traced]);
  writeFileSync(ran, rehearse(await importBindings("rehearsal"), readFileSync(traced)).join("\n"));
  run(tool, ["split", whole, ran, generated()]);
}

function leaveWhole() {
  copyFileSync(generated("porism_bg.wasm"), generated("small.wasm"));
  writeFileSync(generated("rest.bin"), "");
}

/** A quick build is incremental, and gives a larger and slower module in one part. */
export async function buildWasm({ quick }) {
  const { module, tool } = await compile(quick);
  const scripts = ["wasm.js", "rehearsal.js"].map((name) => join(root, "scripts", name));
  const inputs = [module, tool, ...scripts].map((path) => readFileSync(path));
  const [stamp, hash] = [generated("inputs.sha256"), hashOf(...inputs, ...rehearsedSheets())];
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  rmSync(stamp, { force: true });
  run(tool, ["bind", module, generated()]);
  mendTypes();
  if (quick) leaveWhole();
  else await split(tool);
  const pack = (name) => succeeds(tool, ["pack", quick ? "0" : "6", generated(name)]);
  const packed = await Promise.all(["porism_bg.wasm", "small.wasm", "rest.bin"].map(pack));
  if (packed.includes(false)) fail("The WebAssembly module could not be packed.");
  writeFileSync(stamp, hash);
}
