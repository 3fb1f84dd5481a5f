// The fast route in the module that the page ships.

import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { singular, wasm } from "../../scripts/race/runners.js";
import { fingerprint, system } from "../../scripts/race/systems.js";
import { root } from "../../scripts/system.js";
import { expect, serve, test } from "./fixtures.js";

test("the module has a vector kernel, which agrees with the scalar one", async ({ page }) => {
  const server = await serve({ folder: join(root, "www/generated"), files: { "index.html": " " } });
  await page.goto(server.url);
  const agree = await page.evaluate(async () => {
    const module = await import("/porism.js");
    const bytes = await (await fetch("/porism_bg.wasm")).arrayBuffer();
    await module.default({ module_or_path: bytes });
    return module.kernels_agree();
  });
  server.close();
  expect(agree).toBe(true);
});

for (const name of ["cyclic-6/GF", "katsura-6/QQ", "katsura-5/QQ/lex"]) {
  test(`the module agrees with Singular on ${name}`, async ({ browser }, { outputDir }) => {
    mkdirSync(outputDir, { recursive: true });
    const [problem, settings] = [system(name), { folder: outputDir, seconds: 60 }];
    const { basis } = await wasm(problem, browser, settings);
    const expected = fingerprint(singular(problem, settings).basis, problem);
    expect(fingerprint(basis, problem)).toBe(expected);
    expect(fingerprint(basis.with(0, `${basis[0]} + 1`), problem)).not.toBe(expected);
  });
}
