// The main job and a link, in Firefox. Playwright drives only its own builds of Firefox, so this
// goes through Puppeteer and WebDriver BiDi.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { firefoxPath } from "../../scripts/browsers.js";
import { root } from "../../scripts/system.js";
import { dist, expect, test } from "./fixtures.js";

/** Runs in the page: the centre and the text of the first visible element that fits. */
function find(selector, name) {
  const within = (node) =>
    [...node.querySelectorAll("*")].flatMap((e) => [
      e,
      ...(e.shadowRoot ? within(e.shadowRoot) : []),
    ]);
  const nameOf = (e) => e.getAttribute("aria-label") ?? e.textContent.replace(/[+…]/g, "").trim();
  const fits = (e) => e.matches(selector) && !e.disabled && e.checkVisibility();
  const element = within(document).find((e) => fits(e) && (!name || nameOf(e) === name));
  if (!element) return undefined;
  element.scrollIntoView({ block: "nearest" });
  const box = (element.querySelector(":scope > .dot") ?? element).getBoundingClientRect();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  return { x, y, width: box.width, height: box.height, text: element.textContent.trim() };
}

function user(page) {
  const found = async (selector, name) =>
    (await page.waitForFunction(find, { polling: 50 }, selector, name)).jsonValue();
  return {
    found,
    sees: (selector) => expect.poll(async () => (await found(selector)).text),
    async clicks(name) {
      const { x, y } = await found("button, [role=button]", name);
      await page.mouse.click(x, y);
    },
  };
}

test("Firefox proves the altitudes by pointer, and opens a link", async ({ site }) => {
  test.slow();
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: firefoxPath(),
    defaultViewport: { width: 1280, height: 720 },
  });
  try {
    const page = await browser.newPage();
    const student = user(page);
    await page.goto(site);
    await student.sees("[role=status]").toMatch(/^Proved/);

    await student.clicks("New figure");
    const { x, y, width, height } = await student.found("[role=application]");
    const places = { A: [-0.3, 0.3], B: [0.3, 0.3], C: [-0.1, -0.3], D: [-0.05, 0.1] };
    for (const [name, [across, down]] of Object.entries(places)) {
      await page.mouse.click(x + across * width, y + down * height);
      await student.found("[role=button]", `point ${name}`);
    }
    for (const [part, [a, b, c, d]] of [
      ["hypothesis", "ADBC"],
      ["hypothesis", "BDCA"],
      ["claim", "CDAB"],
    ]) {
      await student.clicks(`Add ${part}`);
      await student.clicks("Perpendicular");
      for (const name of [a, b, c, d]) await student.clicks(`point ${name}`);
      await student.found("button", `Remove ${a}${b} ⊥ ${c}${d}`);
    }
    await student.clicks("Prove");
    await student.sees("[role=status]").toMatch(/^Proved/);
    await student.clicks("Next step");
    await student.sees(".position").toMatch(/^Step 1 of/);
    await student.clicks("Last step");
    await student.sees(".basis h3").toBe("Reduced basis");

    const [{ fragment }] = JSON.parse(readFileSync(join(root, "tests/frozen/links.json"), "utf8"));
    await page.goto(`${pathToFileURL(join(dist, "porism.html"))}#${fragment}`);
    await student.sees("h1").toBe("The altitudes meet in a point");
    await student.sees("[role=status]").toMatch(/^Proved/);
  } finally {
    await browser.close();
  }
});
