// npm runs this before it packs the package, which it also does to install from a git URL.

import { spawnSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { root } from "./system.js";

// It runs it too after installing the checkout's own packages, when nobody has asked for a build.
const { npm_command: command, npm_config_local_prefix: project = root } = process.env;
const isOwnInstall = /^(install|ci)$/.test(command) && realpathSync(project) === realpathSync(root);

if (!isOwnInstall) {
  // Standard output is left to npm, whose `--json` must stay readable.
  const options = { cwd: root, stdio: ["ignore", 2, 2] };
  process.exitCode = spawnSync(process.execPath, ["scripts/build.js"], options).status ?? 1;
}
