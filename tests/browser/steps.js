// Helpers for tests that follow a run.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/system.js";
import { button, expect, position, typeset } from "./fixtures.js";

/** The gallery's sheet of this name, whatever its place in the order. */
export function example(name) {
  const paths = readdirSync(join(root, "examples"), { recursive: true });
  const path = paths.find((path) => path.endsWith(`-${name}.porism`));
  return readFileSync(join(root, "examples", path), "utf8");
}

/** Formulas are put off while steps rush by, and what is below them moves when they are set. */
const comeToRest = (page) => typeset(page.locator("porism-player"));

/** Goes to the step with this number on the screen, once the run's length is known. */
export async function stepTo(page, number) {
  await expect(position(page)).toHaveText(/ of [\d,]+$/);
  await page.getByRole("slider", { name: "Step" }).fill(String(number));
  await expect(position(page)).toHaveText(new RegExp(`^Step ${number} of`));
  await comeToRest(page);
}

/** Presses Next step until the step has these words. */
export async function stepUntil(page, words) {
  await expect(position(page)).toHaveText(/ of [\d,]+$/);
  const step = page.locator("porism-player .step");
  while (!(await (await typeset(step)).textContent()).includes(words)) {
    const before = await position(page).textContent();
    await button(page, "Next step").click();
    await expect(position(page)).not.toHaveText(before);
  }
  await comeToRest(page);
}
