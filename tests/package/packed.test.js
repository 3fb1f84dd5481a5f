// The package as `npm pack` makes it from what is built, beside the command line.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { build, preview } from "vite";
import { chromiumPath } from "../../scripts/browsers.js";
import { system } from "../../scripts/race/systems.js";
import { root } from "../../scripts/system.js";
import { consumer, MIDLINE, printed, scratch } from "./consumer.js";

const packs = scratch();
printed(root, "npm", ["pack", "--silent", "--ignore-scripts", "--pack-destination", packs]);
const project = consumer(join(packs, readdirSync(packs)[0]));
const write = (name, text) => writeFileSync(join(project, name), text);
write("api.js", 'export * from "porism";');
const api = await import(pathToFileURL(join(project, "api.js")));
const { run, steps } = api;

function commandLine(sheet, ...flags) {
  const program = join(root, process.env.CARGO_TARGET_DIR ?? "target", "debug/porism");
  const options = { input: sheet, maxBuffer: 2 ** 28 };
  return JSON.parse(spawnSync(program, ["run", "--json", ...flags, "-"], options).stdout);
}

/** A report whose measures are rounded. Sines and roots differ in the last place between platforms. */
const rounded = (report) =>
  JSON.parse(JSON.stringify(report), (_, value) =>
    typeof value === "number" ? Number(value.toFixed(6)) + 0 : value,
  );

async function all(iterator) {
  const items = [];
  for await (const item of iterator) items.push(item);
  return items;
}

test("it exports run and steps, and depends on nothing", () => {
  assert.deepEqual(Object.keys(api), ["run", "steps"]);
  const installed = readdirSync(join(project, "node_modules"));
  assert.deepEqual(
    installed.filter((name) => name[0] !== "."),
    ["porism"],
  );
  for (const file of ["index.html", "porism.html", "porism.js"]) {
    assert.ok(existsSync(join(project, "node_modules/porism/dist", file)), file);
  }
});

test("run gives what the command line prints, for the gallery and for mistakes", async () => {
  const examples = join(root, "examples");
  const names = readdirSync(examples, { recursive: true }).filter((f) => f.endsWith(".porism"));
  assert.ok(names.length > 20);
  const sheets = names.map((name) => readFileSync(join(examples, name), "utf8"));
  const odd = ["", "groebnr(x)", "1/2x", `\ufeff${MIDLINE.replaceAll("\n", "\r\n")}`];
  for (const sheet of [...odd, ...sheets]) {
    assert.deepEqual(rounded(await run(sheet)), rounded(commandLine(sheet)), sheet);
  }
  const { from, to } = (await run("x\r\ny +")).error;
  assert.equal("x\r\ny +".slice(from, to), "+");
});

test("a program that was written against the first release still runs", () => {
  const program = readFileSync(join(root, "tests/frozen/release-1.js"), "utf8");
  assert.equal(printed(project, process.execPath, ["--input-type=module"], program), "It runs.\n");
});

test("the deepest nesting fits the stack, and a deeper one is refused", async () => {
  const forms = [
    ["", "(1 + x*", "x", ")"],
    ["", "groebner(", "x", ")"],
    ["", "\\frac{", "x", "}{2}"],
    ["triangle ABC\n", "midpoint(A, ", "B", ")"],
    ["triangle ABC\n", "sqrt(1 + ", "AB", ")"],
  ];
  for (const [start, open, inside, close] of forms) {
    const nested = (n) => run(start + open.repeat(n) + inside + close.repeat(n));
    assert.match((await nested(1000)).error.message, /nested too deeply/, open);
    assert.equal((await nested(open.includes("frac") ? 59 : 119)).results.length, 1, open);
  }
});

test("run takes a timeout, and verifies exactly when asked", async () => {
  const first = async (name, options) => (await run(system(name).sheet, options)).results[0];
  assert.equal((await first("cyclic-10/QQ", { timeout: 0.2 })).value, "unknown");
  assert.equal((await first("katsura-6/QQ")).verified, "modular");
  assert.equal((await first("katsura-6/QQ", { exact: true })).verified, "exact");
  await assert.rejects(run(MIDLINE, { timeout: -1 }), RangeError);
  await assert.rejects(run(), TypeError);
});

test("steps are those of the command line", async () => {
  for (const sheet of [MIDLINE, "groebner(x^2 - y, xy - 1)\nx\nintersect(<x>, <y>)"]) {
    const expected = commandLine(sheet, "--steps").results.flatMap((result) => result.steps);
    assert.ok(expected.length > 3);
    assert.deepEqual(await all(steps(sheet)), expected);
  }
});

test("steps come on demand, side by side, and say when a limit ends them", async () => {
  const { sheet } = system("cyclic-10/QQ");
  const [one, other] = [steps(sheet), steps(sheet)];
  for (let number = 0; number < 5; number++) {
    const { value } = await one.next();
    assert.equal(value.number, number);
    assert.deepEqual((await other.next()).value, value);
  }
  await Promise.all([one.return(), other.return()]);
  assert.match((await all(steps(sheet, { timeout: 0.2 }))).at(-1).limit, /time/);
  const isLocated = (error) => error instanceof SyntaxError && error.cause.line === 2;
  await assert.rejects(all(steps("x\ngroebnr(x)")), isLocated);
});

test("the examples of the manual print what it says, and its types hold", () => {
  const manual = readFileSync(join(root, "docs/api.md"), "utf8");
  const examples = [...manual.matchAll(/```js\n([^`]*(?:`[^`]+`[^`]*)*)```\n```text\n([^`]*)```/g)];
  assert.ok(examples.length >= 2);
  const files = examples.map(([, code, output], index) => {
    write("example.js", code);
    assert.equal(printed(project, process.execPath, ["example.js"]), output);
    write(`example-${index}.ts`, code);
    return `example-${index}.ts`;
  });
  write(
    "types.ts",
    `import { run } from "porism";
    const [answer] = (await run("x")).results ?? [];
    if (answer.kind === "verdict") answer.conditions satisfies string[];
    // @ts-expect-error Only a verdict has conditions.
    answer.conditions;
    // @ts-expect-error A timeout is a number.
    await run("x", { timeout: "1" });`,
  );
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  const flags = "--strict --noEmit --target es2022 --module nodenext".split(" ");
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags, "types.ts", ...files], {
    cwd: project,
  });
  assert.equal(status, 0, String(stdout));
});

test("a bundler builds the API and the element into a page that works", async (t) => {
  write(
    "index.html",
    `<!doctype html><meta charset="utf-8"><porism-sheet>${MIDLINE}</porism-sheet>
    <script type="module">
      import "porism/element";
      import { run } from "porism";
      run("groebner(x^2 - y, xy - 1)").then(({ results }) => (document.title = results[0].value));
    </script>`,
  );
  const config = { root: project, configFile: false, logLevel: "error" };
  await build(config);
  const server = await preview({ ...config, preview: { port: 0 } });
  t.after(() => server.close());
  const browser = await chromium.launch({ executablePath: chromiumPath() });
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  await page
    .getByRole("status")
    .filter({ hasText: /^\s*Proved/ })
    .waitFor();
  await page.waitForFunction(() => document.title !== "");
  assert.equal(await page.title(), "y^2 - x,x*y - 1,x^2 - y");
});
