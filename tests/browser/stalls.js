// `node tests/browser/stalls.js` prints how long each hostile sheet holds up a page that embeds it:
// the longest gap between the ticks of a timer, over five seconds. It measures and asserts nothing.

import { chromium } from "@playwright/test";
import config from "../../playwright.config.js";
import { dist, serve } from "./fixtures.js";
import { HOSTILE } from "./hostile.js";

async function longestStall([text, panels]) {
  const sheet = Object.assign(document.createElement("porism-sheet"), { textContent: text });
  sheet.setAttribute("panels", panels);
  document.body.append(sheet);
  let [last, longest] = [performance.now(), 0];
  for (const end = last + 5000; last < end; last = performance.now()) {
    await new Promise((resolve) => setTimeout(resolve, 5));
    longest = Math.max(longest, performance.now() - last);
  }
  return Math.round(longest);
}

const files = { "index.html": '<!doctype html><script src="porism.js"></script><body>' };
const server = await serve({ folder: dist, files });
const browser = await chromium.launch(config.use.launchOptions);
const page = await browser.newPage();
for (const [name, text] of Object.entries(HOSTILE)) {
  const stalls = [];
  for (const panels of ["", "sheet"]) {
    await page.goto(server.url);
    stalls.push(await page.evaluate(longestStall, [text, panels]));
  }
  console.log(`${name}: ${stalls[0]} ms, and ${stalls[1]} ms as text`);
}
await browser.close();
server.close();
