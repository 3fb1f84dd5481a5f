// Helpers for tests that act on the figure as a student would.

import { button, expect } from "./fixtures.js";

export const board = (page) => page.getByRole("application", { name: "Figure" });
export const item = (page, name) => board(page).getByRole("button", { name, exact: true });
export const point = (page, name) => item(page, `point ${name}`);

/** The text of the sheet, without leaving the tab on show. */
export const sheetText = (page) => page.locator("porism-app").evaluate((app) => app.store.text);

/** Waits for the drawing to catch up with the clicks so far. They may move or refit it. */
export function settled(page) {
  return page.locator("porism-board").evaluate(async (board) => {
    await board.figureState.settled();
    await board.updateComplete;
  });
}

/** Where a point is on the screen. */
export async function where(page, name) {
  await settled(page);
  const { x, y, width, height } = await point(page, name).locator(".dot").boundingBox();
  return [x + width / 2, y + height / 2];
}

/** The place at these fractions of the drawing's width and height. */
export async function spot(page, across, down) {
  await settled(page);
  const { x, y, width, height } = await board(page).boundingBox();
  return [x + across * width, y + down * height];
}

export async function clickPoints(page, names) {
  for (const name of names) await page.mouse.click(...(await where(page, name)));
  await settled(page);
}

/** The middle of the segment between two points, or another part of the way along it. */
export async function along(page, [from, to], part = 0.5) {
  const [p, q] = [await where(page, from), await where(page, to)];
  return p.map((start, axis) => start + part * (q[axis] - start));
}

/** A button of the dialog that is open. The tools above the drawing share some of their names. */
export const choice = (page, name) => button(page.getByRole("dialog"), name);

/** Picks a relation from the palette, for `part` "hypothesis" or "claim", and clicks its points. */
export async function state(page, part, relation, names) {
  await button(page, `Add ${part}`).click();
  await choice(page, relation).click();
  await clickPoints(page, names);
}

export async function dragPoint(page, name, to, { release = true } = {}) {
  await page.mouse.move(...(await where(page, name)));
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 6 });
  if (release) await page.mouse.up();
}

export const gap = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1]);

export async function expectAt(page, name, place) {
  await expect.poll(async () => gap(await where(page, name), place)).toBeLessThan(2);
}
