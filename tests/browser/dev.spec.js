// `npm run dev`, around the module that is already built.

import { spawn } from "node:child_process";
import { utimesSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { root } from "../../scripts/system.js";
import { expect, open, test, verdict } from "./fixtures.js";

test("the development server reloads the page when a source changes", async ({ page }) => {
  test.slow();
  const server = spawn(process.execPath, ["scripts/dev.js", "--no-rust"], {
    cwd: root,
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const address = await new Promise((resolve, reject) => {
      let printed = "";
      server.on("exit", () => reject(new Error(`The server ended:\n${printed}`)));
      server.stdout.on("data", (text) => {
        printed += text;
        const found = stripVTControlCharacters(printed).match(/http:\/\/localhost:\d+\//);
        if (found) resolve(found[0]);
      });
    });
    await open(page, address);

    const reloaded = page.waitForEvent("load");
    utimesSync(join(root, "www/main.ts"), new Date(), new Date());
    await reloaded;
    await expect(verdict(page)).toHaveText(/^\s*Proved/);
  } finally {
    server.kill();
  }
});
