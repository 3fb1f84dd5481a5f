// <porism-sheet> and the iframe, always in a host page of another origin.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/system.js";
import {
  button,
  dist,
  expect,
  expectCuspidalCubic,
  formulas,
  open,
  position,
  prove,
  requestsOf,
  sheetBox,
  test,
  typeSheet,
  verdict,
} from "./fixtures.js";
import { HOSTILE } from "./hostile.js";
import { ALTITUDES, ELIMINATION, ENDLESS, FALSE_CLAIM, FIRST_BASIS } from "./sheets.js";

const script = (site) => `<script src="${site}porism.js"></script>`;
const element = (text, attributes = "") => `<porism-sheet ${attributes}>\n${text}</porism-sheet>`;
const PROVED = /^\s*Proved/;

test("several elements share one module, and each starts when seen", async ({
  page,
  site,
  host,
}) => {
  await page.addInitScript(() => {
    const { compile } = WebAssembly;
    window.compilations = 0;
    WebAssembly.compile = (bytes) => ++window.compilations && compile(bytes);
  });
  await host(
    `${script(site)}${element(ALTITUDES)}<p style="height: 3000px"></p>${element(FALSE_CLAIM)}`,
  );
  const [first, second] = await page.locator("porism-sheet").all();
  await expect(verdict(first)).toHaveText(PROVED);
  await expect(verdict(second)).toHaveCount(0);

  await second.scrollIntoViewIfNeeded();
  await expect(verdict(second)).toHaveText(/^\s*False/);
  await button(second, "Next step").click();
  await expect(position(second)).toHaveText(/^Step 1 of/);
  await expect(position(first)).toHaveText(/^Step 0 of/);
  expect(await page.evaluate(() => window.compilations)).toBe(1);
});

test("attributes choose the panels, the step, the theme and read-only", async ({
  page,
  site,
  host,
}) => {
  await host(
    script(site) + element(ALTITUDES, 'panels="sheet player" step="3" theme="dark" readonly'),
  );
  await expect(position(page)).toHaveText(/^Step 3 of/);
  await expect(page.locator("porism-figure, porism-verdict")).toHaveCount(0);
  await expect(sheetBox(page)).toHaveValue(ALTITUDES);
  await expect(sheetBox(page)).not.toBeEditable();
  await expect(page.locator("porism-guest")).toHaveCSS("background-color", "rgb(24, 26, 31)");

  await page.locator("porism-sheet").evaluate((sheet, text) => {
    sheet.textContent = text;
  }, FIRST_BASIS);
  await expect(position(page)).toHaveText("Step 3 of 12");
});

test("the script snippet carries the question and every option", async ({ page, site, host }) => {
  await open(
    page,
    site,
    "\nring QQ[x, y]\ngroebner(x)\nequal(<x^2 - y>, <x^3 - y, xy^2 - 1, xy - x>)",
  );
  const choose = (name, label) => page.getByRole("combobox", { name }).selectOption({ label });
  await page.getByRole("combobox", { name: "Question" }).selectOption({ index: 1 });
  await choose("Basis", "2 of 2");
  await choose("Order", "lex");
  await choose("Pairs", "in order");
  await page.getByRole("checkbox", { name: "chain criterion" }).uncheck();
  await button(page, "Next step").click();
  await expect(position(page)).toHaveText(/^Step 1 of \d+$/);
  const player = page.locator("porism-player");
  const shown = async () => [await position(page).textContent(), await formulas(player)];
  const wanted = await shown();
  await button(page, "Share").click();
  const snippet = await page.getByRole("textbox", { name: "Script" }).inputValue();
  expect(snippet).toContain(
    'question="4" basis="2" order="lex" pairs="in-order" criteria="coprime"',
  );

  await host(snippet);
  await expect.poll(shown).toEqual(wanted);
  await page.locator("porism-sheet").evaluate((sheet) => sheet.setAttribute("criteria", "none"));
  await button(page, "Options").click();
  await expect(page.getByRole("checkbox", { name: "coprime criterion" })).not.toBeChecked();
});

test("the element exposes what the manual documents, and no more", async ({ page, site, host }) => {
  const manual = readFileSync(join(root, "docs/embedding.md"), "utf8");
  const before = "<script>names = Object.getOwnPropertyNames(window)</script>";
  await host(before + script(site) + element(ALTITUDES, 'method="divide" theme="dark"'));
  await expect(page.getByRole("combobox", { name: "Method" })).toHaveValue("divide");
  const found = await page.locator("porism-sheet").evaluate((sheet) => ({
    base: Object.getPrototypeOf(sheet.constructor).name,
    members: [sheet, sheet.constructor.prototype].flatMap(Object.getOwnPropertyNames),
    written: sheet.getAttributeNames(),
    observed: sheet.constructor.observedAttributes,
    globals: Object.keys(window).filter((name) => !window.names.includes(name) && name !== "names"),
  }));
  expect(found.base).toBe("HTMLElement");
  expect(found.members.filter((name) => !/^constructor$|Callback$/.test(name))).toEqual([]);
  expect(found.written).toEqual(["method", "theme"]);
  const documented = [...manual.matchAll(/^\| `([a-z]+)` /gm)].map(([, name]) => name);
  expect(found.observed.toSorted()).toEqual(documented.toSorted());
  expect(found.globals.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

test("styles and keys stay on their own side", async ({ page, site, host }) => {
  await host(`
    <style>* { letter-spacing: 9px; color: lime } .primary { display: none }</style>
    <script>keys = []; addEventListener("keydown", (event) => keys.push(event.key))</script>
    <h2 class="muted">Notes</h2>${element(ALTITUDES)}${script(site)}`);
  await expect(position(page)).toHaveText(/^Step 0 of/);
  await expect(position(page)).toHaveCSS("letter-spacing", "normal");
  await expect(button(page, "Prove")).toBeVisible();
  await expect(page.getByRole("heading", { name: "Notes" })).toHaveCSS("color", "rgb(0, 255, 0)");
  const sheets = () => document.styleSheets.length + document.adoptedStyleSheets.length;
  expect(await page.evaluate(sheets)).toBe(1);

  await page.keyboard.press("ArrowLeft");
  await button(page, "Next step").click();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("PageDown");
  await expect(position(page)).toHaveText(/^Step 2 of/);
  await typeSheet(page, "");
  await page.keyboard.type("x y");
  expect(await page.evaluate(() => window.keys)).toEqual(["ArrowLeft", "PageDown"]);
});

test("the documented content-security policy is enough", async ({ page, site, host }) => {
  const manual = readFileSync(join(root, "docs/embedding.md"), "utf8");
  const [, policy] = manual.match(/^Content-Security-Policy: (.*)$/m);
  await page.addInitScript(() => {
    window.violations = [];
    addEventListener("securitypolicyviolation", (event) =>
      window.violations.push(event.violatedDirective),
    );
  });
  const headers = {
    "content-security-policy": policy.replace("https://example.org", new URL(site).origin),
  };
  await host(script(site) + element(ALTITUDES), { headers });
  await expect(verdict(page)).toHaveText(PROVED);
  await button(page, "Next step").click();
  await expect(position(page)).toHaveText(/^Step 1 of/);
  await typeSheet(page, FIRST_BASIS);
  await button(page, "Prove").click();
  await expect(position(page)).toHaveText("Step 0 of 12");
  expect(await page.evaluate(() => window.violations)).toEqual([]);

  // The site too, with both parts of its module.
  const own = { "content-security-policy": policy.replace("https://example.org", "'self'") };
  await host("", { folder: dist, headers: own });
  await expect(verdict(page)).toHaveText(PROVED);
  await prove(page, ELIMINATION);
  await expectCuspidalCubic(page);
});

test("porism.js is the only request, whatever the sheet asks", async ({ page, site, host }) => {
  const requests = requestsOf(page.context());
  await host(script(site) + element(ELIMINATION));
  await expectCuspidalCubic(page);
  expect([...requests].filter((url) => url.startsWith(site))).toEqual([`${site}porism.js`]);
});

test("the iframe snippet works in a sandbox", async ({ page, site, host }) => {
  await page.goto(site);
  await typeSheet(page, FALSE_CLAIM);
  await button(page, "Share").click();
  const box = page.getByRole("textbox", { name: /iframe/i });
  await expect(box).toHaveValue(/sandbox="allow-scripts"/);

  await host(await box.inputValue());
  const frame = page.frameLocator("iframe");
  await expect(verdict(frame)).toHaveText(/^\s*False/);
  await button(frame, "Next step").click();
  await expect(position(frame)).toHaveText(/^Step 1 of/);
});

test("an endless sheet leaves its host and its neighbour working", async ({ page, site, host }) => {
  const swollen = HOSTILE["150 long answers"];
  await host(`
    <button onclick="this.textContent = 'Pressed'">Press</button>${script(site)}
    ${element(ENDLESS, 'panels="verdict"')}
    ${element(ALTITUDES, 'id="small" panels="verdict"')}${element(swollen)}`);
  // Other kinds of locator would search the swollen sheet's shadow tree, which is slow.
  const find = (path) => page.locator(`//body/${path}`);
  const small = find("*[@id='small']").locator("[role=status]");
  await small.scrollIntoViewIfNeeded();
  await expect(small).toHaveText(PROVED);
  await find("button").click();
  await expect(find("button")).toHaveText("Pressed");
  await find("porism-sheet[1]").evaluate((sheet) => sheet.remove());
  await expect(small).toHaveText(PROVED);
});

test("what a huge sheet puts on its host's page is bounded", async ({ page, site, host }) => {
  await host(script(site) + element(""));
  const sheet = page.locator("porism-sheet");
  for (const [name, sign, selector, most] of [
    ["20,000 questions", "Show more answers", "option", 300],
    ["500 claims", "and 470 more", "button", 300],
    ["5,000 lines in a figure", "Only a part of this figure is drawn.", "path", 4000],
    ["a staircase of 1,500 corners", "Staircase", "text", 100],
  ]) {
    await sheet.evaluate((sheet, text) => (sheet.textContent = text), HOSTILE[name]);
    await expect(sheet.locator("porism-guest").getByText(sign).first()).toBeAttached();
    expect(await sheet.locator(selector).count(), name).toBeLessThan(most);
  }
  await sheet.evaluate((sheet, text) => {
    sheet.textContent = text;
    sheet.setAttribute("panels", "sheet");
  }, HOSTILE["900,000 empty lines"]);
  await expect(button(page, "Show the text")).toBeVisible();
  await expect(sheet.locator("textarea")).toHaveCount(0);
});

test("it works in a reveal.js deck, which keeps its keys", async ({ page, site, host }) => {
  const reveal = "node_modules/reveal.js/dist";
  await host(`
    <link rel="stylesheet" href="${reveal}/reveal.css">${script(site)}
    <div class="reveal"><div class="slides">
      <section>Altitudes</section><section>${element(ALTITUDES)}</section><section>The end</section>
    </div></div>
    <script src="${reveal}/reveal.js"></script>
    <script>Reveal.initialize({ transition: "none" })</script>`);
  const slide = () => page.evaluate(() => window.Reveal.getIndices().h);
  await page.waitForFunction(() => window.Reveal.isReady());
  await page.keyboard.press("ArrowRight");
  await expect(verdict(page)).toHaveText(PROVED);

  await button(page, "Next step").click();
  await page.keyboard.press("ArrowRight");
  await expect(position(page)).toHaveText(/^Step 2 of/);
  await page.getByRole("tab", { name: "Sheet" }).click();
  await sheetBox(page).pressSequentially("# no ");
  expect(await slide()).toBe(1);

  await button(page, "Prove").click();
  await page.keyboard.press("PageDown");
  expect(await slide()).toBe(2);
});

test("it works in a Sphinx build", async ({ page, site, host }) => {
  const source = test.info().outputPath("source");
  const folder = test.info().outputPath("html");
  mkdirSync(source, { recursive: true });
  const indented = element(ALTITUDES).replace(/^/gm, "   ");
  writeFileSync(join(source, "conf.py"), `html_js_files = ["${site}porism.js"]\n`);
  writeFileSync(join(source, "index.rst"), `Notes\n=====\n\n.. raw:: html\n\n${indented}\n`);
  execFileSync("sphinx-build", ["-q", "-W", "-b", "html", source, folder]);

  await host("", { folder });
  await expect(verdict(page)).toHaveText(PROVED);
  await button(page, "Next step").click();
  await expect(position(page)).toHaveText(/^Step 1 of/);
});
