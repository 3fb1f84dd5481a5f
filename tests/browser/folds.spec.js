// Minor steps fold away on the screen, while links and attributes count every step.

import { button, expect, open, position, test, typeset } from "./fixtures.js";
import { ALTITUDES, FIRST_BASIS } from "./sheets.js";
import { example, stepUntil } from "./steps.js";

const step = (page) => page.locator("porism-player .step");
const fold = (page) => page.locator("porism-player .folded");
const rawStep = (page) => page.locator("porism-app").evaluate(({ store }) => store.step);
const total = async (page) => Number((await position(page).textContent()).split(" of ")[1]);

async function share(page, name) {
  await button(page, "Share").click();
  return page.getByRole("textbox", { name }).inputValue();
}

test("Next passes over a fold, which opens to be walked through", async ({ page, site }) => {
  await open(page, site, FIRST_BASIS);
  await stepUntil(page, "The reduced basis");
  const [major, stop] = [await rawStep(page), await position(page).textContent()];
  await expect(fold(page)).toHaveText(/Before this: .*\d+ elements? /);
  await expect(fold(page)).toHaveAttribute("aria-expanded", "false");
  await button(page, "Previous step").click();
  await expect(position(page)).not.toHaveText(stop);
  const length = major - (await rawStep(page)) - 1;
  expect(length).toBeGreaterThan(1);
  await button(page, "Next step").click();
  await expect(position(page)).toHaveText(stop);

  await fold(page).click();
  for (let minor = 1; minor <= length; minor++) {
    await expect(fold(page)).toContainText(`${minor} of ${length}`);
    await expect(position(page)).toHaveText(new RegExp(`^Step \\d+\\.${minor} of`));
    await button(page, "Next step").click();
  }
  await expect(position(page)).toHaveText(stop);
  await fold(page).click();
  await expect(fold(page)).toHaveAttribute("aria-expanded", "true");
  await fold(page).click();
  await expect(position(page)).toHaveText(stop);
});

test("a link to a minor step opens that step", async ({ page, site, host }) => {
  await open(page, site, FIRST_BASIS);
  await stepUntil(page, "The reduced basis");
  await fold(page).click();
  await expect(position(page)).toHaveText(/^Step \d+\.1 of/);
  const [raw, place] = [await rawStep(page), await position(page).textContent()];
  const words = await (await typeset(step(page))).textContent();
  const snippet = await share(page, "Script");
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  expect(snippet).toContain(`step="${raw}"`);

  await page.goto(link);
  await page.reload();
  await expect(position(page)).toHaveText(place);
  await expect(step(page)).toHaveText(words);
  await host(snippet);
  await expect(position(page)).toHaveText(place);

  // The fold's button goes while it has the focus, and the keys still reach the element.
  await fold(page).focus();
  for (let presses = 0; presses < raw; presses++) await page.keyboard.press("ArrowLeft");
  await expect(position(page)).toHaveText(/^Step 0 of/);
});

test("only the steps that mattered make a shorter way to the same end", async ({ page, site }) => {
  await open(page, site, example("medians"), { method: "refute", coprime: false, chain: false });
  await expect(position(page)).toHaveText(/^Step 0 of \d+$/);
  const all = await total(page);
  await button(page, "Last step").click();
  await expect(position(page)).toHaveText(`Step ${all} of ${all}`);
  const last = await rawStep(page);
  await page.getByRole("checkbox", { name: "Only the steps that mattered" }).check();
  await expect.poll(() => total(page)).toBeLessThan(all);

  await button(page, "First step").click();
  const stops = await total(page);
  for (let stop = 1; stop <= stops; stop++) {
    await button(page, "Next step").click();
    await expect(position(page)).toHaveText(`Step ${stop} of ${stops}`);
    await expect(step(page).locator(".sentence")).not.toContainText("Remainder zero");
  }
  expect(await rawStep(page)).toBe(last);
});

test("a new link names the method that was shown", async ({ page, site }) => {
  const methodOf = () => page.locator("porism-app").evaluate(({ store }) => store.options.method);
  await open(page, site, ALTITUDES);
  await expect(position(page)).toHaveText(/^Step 0 of \d+$/);
  const method = await page.getByRole("combobox", { name: "Method" }).inputValue();
  expect(await methodOf()).toBe("auto");
  expect(await share(page, "Script")).toContain(`method="${method}"`);
  await page.goto(await page.getByRole("textbox", { name: "Link" }).inputValue());
  await expect.poll(methodOf).toBe(method);
});

test("a long queue of pairs shows its head until it is unfolded", async ({ page, site }) => {
  await open(page, site, "groebner(a, b, c, d, e)");
  const pairs = page.locator(".queue .names");
  await expect(pairs).toHaveCount(6);
  await button(page, "and 4 more").click();
  await expect(pairs).toHaveCount(10);
  await button(page, "fewer").click();
  await expect(pairs).toHaveCount(6);
});
