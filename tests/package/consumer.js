// A project of someone else's, outside the checkout, that has installed Porism.

import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { root } from "../../scripts/system.js";

export const MIDLINE = "triangle A B C\nM = midpoint(A, C)\nN = midpoint(B, C)\nprove MN ∥ AB\n";

/** What a program prints. npm's own variables would tie a child npm to this project. */
export function printed(cwd, program, args, input) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_[a-z]|NODE_TEST|INIT_CWD)/.test(name)),
  );
  return execFileSync(program, args, { cwd, env, input, encoding: "utf8", maxBuffer: 2 ** 28 });
}

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "porism-"));
  after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The folder of a new project that depends on the package at `source`. */
export function consumer(source) {
  const folder = scratch();
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  printed(folder, "npm", ["install", "--no-audit", "--no-fund", source]);
  return folder;
}

/** A repository with the files of the checkout as they are now, and nothing that was built. */
export function repository() {
  const folder = scratch();
  const files = printed(root, "git", ["ls-files", "-z", "-co", "--exclude-standard"]);
  const deleted = printed(root, "git", ["ls-files", "-z", "-d"]).split("\0");
  for (const file of files.split("\0").filter((name) => !deleted.includes(name))) {
    cpSync(join(root, file), join(folder, file));
  }
  const git = (line) => printed(folder, "git", line.split(" "));
  git("init --quiet");
  git("add --all");
  git("-c user.name=Porism -c user.email=porism@example.org commit --quiet --message=Porism");
  return folder;
}
