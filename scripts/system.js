// Running programs, and installing the ones that are missing.

import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
const windows = process.platform === "win32";

export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/** Runs a program in the project's folder, and ends this process if it fails. */
export function run(program, args, env = {}) {
  const { status, error } = spawnSync(program, args, {
    cwd: root,
    stdio: "inherit",
    env: { ...process.env, ...env },
    shell: windows && /^np[mx]$/.test(program),
  });
  if (status !== 0) fail(`Failed: ${program} ${args.join(" ")}\n${error?.message ?? ""}`);
}

/** Runs a program in the project's folder while this one goes on. Tells whether it succeeded. */
export function succeeds(program, args, env = {}) {
  const options = { cwd: root, stdio: "inherit", env: { ...process.env, ...env } };
  return new Promise((resolve) => {
    spawn(program, args, options)
      .on("error", () => resolve(false))
      .on("exit", (status) => resolve(status === 0));
  });
}

/** Runs a tool from node_modules. */
export function npx(args, env) {
  run("npx", ["--no", "--", ...args], env);
}

/** What a program prints, or undefined if it fails. */
export function output(program, args) {
  const { status, stdout } = spawnSync(program, args, {
    cwd: root,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  return status === 0 ? stdout.trim() : undefined;
}

export const executable = (path) => (windows ? `${path}.exe` : path);

/** The full path of the first of these programs that is on the PATH. */
export function which(...programs) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return programs
    .flatMap((program) => folders.map((folder) => executable(join(folder, program))))
    .find((path) => existsSync(path));
}

/** Installs Debian packages when run as root, and otherwise prints the command and stops. */
export function aptInstall(packages, purpose) {
  const install = ["install", "--yes", "--no-install-recommends", ...packages];
  if (!which("apt-get")) {
    fail(`To ${purpose}, install what Debian packages as: ${packages.join(" ")}`);
  }
  if (process.getuid?.() !== 0) {
    fail(`To ${purpose}, run this and try again:\n\n  sudo apt-get ${install.join(" ")}\n`);
  }
  console.log(`Installing ${packages.join(", ")} to ${purpose}.`);
  run("apt-get", ["update"]);
  run("apt-get", install, { DEBIAN_FRONTEND: "noninteractive" });
}

export function hashOf(...contents) {
  return contents
    .reduce((hash, content) => hash.update(content), createHash("sha256"))
    .digest("hex");
}

/** `transform(bytes)`, which is slow, so its result is kept under the hash of its inputs. */
export async function remembered(bytes, settings, transform) {
  const folder = join(root, "target/remembered");
  const path = join(folder, hashOf(bytes, settings));
  if (!existsSync(path)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, await transform(bytes));
  }
  return readFileSync(path);
}

/** Brings node_modules up to date with the lock file. */
export function installNodeModules() {
  const changed = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const stamp = "node_modules/.package-lock.json";
  if (changed(stamp) >= changed("package-lock.json")) return;
  console.log("Installing the packages in package-lock.json.");
  run("npm", ["install", "--no-save", "--include=dev", "--no-audit", "--no-fund"]);
  utimesSync(join(root, stamp), new Date(), new Date());
}
