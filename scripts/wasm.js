// Compiles crates/wasm, and writes the module with its JavaScript and types to www/generated.

import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { aptInstall, fail, npx, output, remembered, root, run, which } from "./system.js";

export const TARGET = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src"];
const REGISTRY = join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "registry", "src");

export const modulePath = join(root, "www/generated/porism_bg.wasm");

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
  const path = join(root, "www/generated/porism.d.ts");
  const flattened = /^export interface (\w+) extends (\w+) /gm;
  writeFileSync(path, readFileSync(path, "utf8").replace(flattened, "export type $1 = $2 & "));
}

async function shrink() {
  // In order of name, the instances of a generic function lie together and compress better.
  const flags = ["-O2", "--reorder-functions-by-name", "--strip-debug", "--strip-producers"];
  const shrunk = await remembered(readFileSync(modulePath), flags.join(), () => {
    console.log("Shrinking the module with wasm-opt.");
    npx(["wasm-opt", ...flags, modulePath, "-o", modulePath]);
    return readFileSync(modulePath);
  });
  writeFileSync(modulePath, shrunk);
}

/** A quick build is incremental, and gives a larger and slower module. */
export async function buildWasm({ quick }) {
  const { cargo, flags, env } = toolchain();
  const [profile, folder] = quick ? ["dev", "debug"] : ["web", "web"];
  const build = `build -p porism-wasm --target ${TARGET} --target-dir target/web`.split(" ");
  if (!existsSync(REGISTRY)) run("cargo", ["fetch"]);
  const config = `target.${TARGET}.rustflags=${JSON.stringify(rustflags())}`;
  run(cargo, [...build, "--profile", profile, "--config", config, ...flags], env);
  const bindgen = "run -p porism-bindgen --features tool --target-dir target/bindgen".split(" ");
  const compiled = join("target/web", TARGET, folder, "porism_wasm.wasm");
  run("cargo", [...bindgen, "--", compiled, "www/generated"]);
  mendTypes();
  if (!quick) await shrink();
}
