// Discover, what a false claim lacks, and what can be asked of a proved one.

import { board, choice, sheetText, where } from "./board.js";
import { button, expect, expectNoViolation, open, test, verdict } from "./fixtures.js";

const TRIANGLE = "triangle A(0, 0) B(6, 0) C(2, 4)\n";
const MIDPOINTS = `${TRIANGLE}D = midpoint(B, C)\nE = midpoint(C, A)\nF = midpoint(A, B)\n`;
const NINE_POINTS = `${MIDPOINTS}P = foot(A, BC)\nQ = foot(B, CA)\nR = foot(C, AB)
H = orthocenter(A, B, C)\nX = midpoint(A, H)\nY = midpoint(B, H)\nZ = midpoint(C, H)\n`;
const CIRCLE = "D, E, F, P, Q, R, X, Y, Z are concyclic";
const MEDIAN = "triangle A(1, 4) B(0, 0) C(6, 0)\nM = midpoint(B, C)\n";

const panel = (page) => page.locator("porism-discovery");
const findings = (page) => page.locator("porism-findings").getByRole("button");

test("a finding lights up when pointed at, and a click makes it the claim", async ({
  page,
  site,
}) => {
  await open(page, site, `${NINE_POINTS}prove AB ∥ DE`);
  await button(page, "Discover").click();
  await expect(panel(page)).toContainText("Each is proved");
  await expect(findings(page).first()).toHaveText(CIRCLE);
  await expectNoViolation(page);

  const circle = board(page).locator(".item.circle");
  await findings(page).first().hover();
  await expect(circle).toHaveClass(/shown/);
  await page.mouse.move(0, 0);
  await expect(circle).toHaveCount(0);

  await findings(page).first().click();
  const claimed = `${NINE_POINTS}prove concyclic(D, E, F, P, Q, R, X, Y, Z)`;
  await expect.poll(async () => (await sheetText(page)).trim()).toBe(claimed);
  await expect(verdict(page)).toHaveText(/^Proved/);
  await expect(verdict(page)).toBeInViewport();
  await expect(findings(page).first()).toHaveText(CIRCLE);
});

test("a search that is stopped keeps what it has found", async ({ page, site }) => {
  // The worker is never handed the third step, so the search waits there for Stop.
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (message.name !== "discover" || message.args[2] < 3) post.call(this, message);
    };
  });
  await open(page, site, NINE_POINTS);
  await button(page, "Discover").click();
  await expect(findings(page)).toHaveCount(2);
  await button(page, "Stop the search").click();
  await expect(panel(page)).toContainText("Stopped");
  await expect(findings(page)).toHaveText([CIRCLE, /./]);
});

test("a point's menu discovers about that point, until the figure changes", async ({
  page,
  site,
}) => {
  await open(page, site, MIDPOINTS);
  await page.mouse.click(...(await where(page, "D")), { button: "right" });
  await choice(page, "Discover what is true of it").click();
  await expect(panel(page)).toContainText("Each is proved");
  await expect(panel(page).getByRole("heading")).toHaveText("Always true of D");
  for (const words of await findings(page).allTextContents()) expect(words).toContain("D");
  await button(page, "Remove F is the midpoint of AB").click();
  await expect(findings(page)).toHaveCount(0);
});

test("a sheet asks both questions, and the player has no steps for them", async ({
  page,
  site,
}) => {
  await open(page, site, `${MIDPOINTS}discover()\nwhen(AD ⊥ BC)`);
  await expect(button(page, "AD, BE, CF are concurrent")).toBeVisible();
  await expect(page.locator("porism-answers")).toContainText("It would be true if AB = AC.");
  await expect(page.locator("porism-player")).toContainText("Make one the claim");
});

test("a false claim finds what it lacks, and then offers its converse", async ({ page, site }) => {
  await open(page, site, `${MEDIAN}prove AM ⊥ BC`);
  await expect(verdict(page)).toHaveText(/^False/);
  await button(page, "What is missing?").click();
  await expect(page.locator("porism-offers")).toContainText("It would be true if AB = AC.");
  await button(page, "Assume AB = AC").click();
  await expect(verdict(page)).toHaveText(/^Proved/);

  await button(page, "Try the converse").click();
  await expect.poll(() => sheetText(page)).toMatch(/assume AM ⊥ BC\nprove distance\(A, B\)/);
  await expect(verdict(page)).toHaveText(/^Proved/);
});

test("a proved claim says which hypothesis it can do without", async ({ page, site }) => {
  await open(page, site, `${MEDIAN}assume |AB| = |AC|\nassume AB ⊥ AC\nprove AM ⊥ BC`);
  await button(page, "Is every hypothesis needed?").click();
  const offers = page.locator("porism-offers");
  await expect(offers).toContainText("It needs “|AB| = |AC|”.");
  await expect(offers).toContainText("It is proved without “AB ⊥ AC” too.");
  await button(page, "Switch off AB ⊥ AC").click();
  await expect.poll(() => sheetText(page)).toContain("off assume AB ⊥ AC");
  await expect(verdict(page)).toHaveText(/^Proved/);
});
