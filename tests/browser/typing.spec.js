// Typing in the Sheet tab: completion, arguments, closing brackets, and the answers meanwhile.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  button,
  dist,
  expect,
  expectCuspidalCubic,
  expectNoViolation,
  open,
  PHONE,
  prove,
  requestsOf,
  sheetBox,
  test,
  typeSheet,
  verdict,
} from "./fixtures.js";
import { ALTITUDES, ELIMINATION } from "./sheets.js";

const TRIANGLE = "triangle A B C\n";
const EXTRAS = /extras-\w+\.js/;

const offers = (page) => page.getByRole("listbox", { name: "Suggestions" }).getByRole("option");
const signatures = (page) => page.locator("porism-editor .signature");

/** Leaves the caret at the end of `text`, once the words have arrived. */
async function startTyping(page, text) {
  await typeSheet(page, text);
  await expect(async () => {
    await sheetBox(page).press("Control+Space");
    await expect(offers(page).first()).toBeVisible({ timeout: 1000 });
  }).toPass();
  await sheetBox(page).press("Escape");
  await expect(offers(page)).toHaveCount(0);
}

test("a word is completed, and its arguments are shown one by one", async ({ page, site }) => {
  await open(page, site);
  await startTyping(page, TRIANGLE);
  await page.keyboard.type("M = midp");
  await expect(offers(page)).toHaveText(["midpoint(A, B)"]);
  await expect(page.locator("porism-editor .help")).toContainText(/midpoint of AB/);
  await expectNoViolation(page);
  await page.keyboard.press("Tab");
  await expect(sheetBox(page)).toHaveValue(`${TRIANGLE}M = midpoint()`);
  await expect(signatures(page).locator("b")).toHaveText(["A"]);
  await page.keyboard.type("B, ");
  await expect(signatures(page).locator("b")).toHaveText(["B"]);

  await page.keyboard.type("C)\nk = circle(");
  await expect(signatures(page)).toHaveCount(3);
  await page.keyboard.type("A, foot(A, BC), ");
  await expect(signatures(page).locator("code")).toHaveText(["circle(A, B, C)"]);
  await page.keyboard.type("M)");
  await expect(signatures(page)).toHaveCount(0);
  await expect(sheetBox(page)).toHaveValue(
    `${TRIANGLE}M = midpoint(B, C)\nk = circle(A, foot(A, BC), M)`,
  );
});

test("offers suit the sheet and the place, and include its names", async ({ page, site }) => {
  await open(page, site);
  await startTyping(page, `${TRIANGLE}rim = circle(A, B, C)\n`);
  await page.keyboard.type("squ");
  await expect(offers(page)).toHaveText(["square A B C D"]);
  await page.keyboard.type("are A B D E\nprove squ");
  await expect(offers(page)).toHaveText(["square(A, B, C, D)"]);
  await page.keyboard.type("are(A, B, D, E)\nO = center(r");
  await expect(offers(page)).toHaveText(["rim"]);
  await page.keyboard.type("im) # the cen");
  await expect(offers(page)).toHaveCount(0);

  await startTyping(page, "ring QQ[x, y]\n");
  await page.keyboard.type("ra");
  await expect(offers(page)).toHaveText(["radical(I)", "radical_member(f, I)"]);
});

test("Enter takes only an offer that was chosen with the arrow keys", async ({ page, site }) => {
  await open(page, site);
  await startTyping(page, TRIANGLE);
  await page.keyboard.type("l = bis");
  await expect(offers(page)).toHaveCount(2);
  await page.keyboard.press("Enter");
  await expect(sheetBox(page)).toHaveValue(`${TRIANGLE}l = bis\n`);

  await page.keyboard.press("Backspace");
  await page.keyboard.type("e");
  await expect(offers(page)).toHaveCount(2);
  await page.keyboard.press("ArrowUp");
  const chosen = page.getByRole("option", { name: "perpendicular_bisector", selected: true });
  await expect(sheetBox(page)).toHaveAttribute(
    "aria-activedescendant",
    await chosen.getAttribute("id"),
  );
  await page.keyboard.press("Enter");
  await expect(sheetBox(page)).toHaveValue(`${TRIANGLE}l = perpendicular_bisector()`);
  await page.keyboard.press("Control+z");
  await expect(sheetBox(page)).not.toHaveValue(/perpendicular/);
  await expect(signatures(page)).toHaveCount(0);
});

test("text typed key by key comes out as typed", async ({ page, site }) => {
  await open(page, site);
  for (const text of [
    "title A smile :(\nring QQ[x, y] lex\nI = ideal((x + 1)*(y - (2)), # a) in [0, 1)\n  y^{2})\nI",
    String.raw`f = \left(\frac{1}{2}x\right)^2; groebner([f, x]); ⟨f⟩))`,
    `${TRIANGLE}k = circle(A(0, 0), B)\nprove tan\nsin\n`,
  ]) {
    await startTyping(page, "");
    await page.keyboard.type(text);
    await expect(sheetBox(page)).toHaveValue(text);
  }
});

test("a bracket is closed only where there is room, and goes with its opener", async ({
  page,
  site,
}) => {
  await open(page, site);
  await startTyping(page, "");
  await page.keyboard.type("f([");
  await expect(sheetBox(page)).toHaveValue("f([])");
  await page.keyboard.press("Backspace");
  await expect(sheetBox(page)).toHaveValue("f()");
  await page.keyboard.type("x)");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type(")");
  await page.keyboard.press("Home");
  await page.keyboard.type("(");
  await expect(sheetBox(page)).toHaveValue("(f(x))");
});

test("the box stays plain until the help with typing arrives", async ({ page, site }) => {
  const requests = requestsOf(page.context());
  await page.route(EXTRAS, (route) => route.abort());
  await open(page, site);
  await typeSheet(page, TRIANGLE);
  expect([...requests].filter((url) => EXTRAS.test(url))).toEqual([]);
  await page.keyboard.type("M = midpoint(");
  await expect(sheetBox(page)).toHaveValue(`${TRIANGLE}M = midpoint(`);
  await button(page, "Gallery").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toHaveText(/could not be fetched/);
  await button(page, "Close").click();

  await page.unroute(EXTRAS);
  await startTyping(page, TRIANGLE);
  await page.keyboard.type("M = midpoint(");
  await expect(sheetBox(page)).toHaveValue(`${TRIANGLE}M = midpoint()`);
});

test("a proof does not wait for the words", async ({ page, site }) => {
  await page.route(/module\/rest-/, () => {});
  await open(page, site);
  await typeSheet(page, "");
  await page.keyboard.type(ALTITUDES.replaceAll("H", "Q"));
  await expect(button(page, "point Q")).toBeVisible();
  await button(page, "Prove").click();
  await expect(verdict(page)).toHaveText(/^\s*Proved/);
});

test("words are completed from disk, in one file and in a sandboxed frame", async ({
  page,
  site,
  host,
}) => {
  const expectOffer = async (within) => {
    await expect(verdict(within)).toHaveText(/^\s*Proved/);
    await startTyping(within, ALTITUDES);
    await sheetBox(within).pressSequentially("G = centro");
    await expect(offers(within)).toHaveText(["centroid(A, B, C)"]);
    await typeSheet(within, ALTITUDES);
  };
  for (const name of ["index.html", "porism.html"]) {
    await page.goto(pathToFileURL(join(dist, name)).href);
    await expectOffer(page);
  }
  await host(`<iframe src="${site}?embed" sandbox="allow-scripts" width="1200" height="700">`);
  await expectOffer(page.frameLocator("iframe"));
});

test("a half-typed word keeps the last verdict in view, out of the status", async ({
  page,
  site,
}) => {
  await open(page, site);
  await page.getByRole("tab", { name: "Sheet" }).click();
  await sheetBox(page).press("Control+End");
  await page.keyboard.type("M = midp");
  const outdated = page.locator("porism-verdict .outdated");
  await expect(outdated).toHaveText(/^Before your edit: Proved/);
  await expect(verdict(page)).toHaveText(/^No verdict yet/);
  await page.keyboard.type("oint(A, B)");
  await expect(verdict(page)).toHaveText(/^Press Prove/);
  await expect(outdated).toBeVisible();
  await button(page, "Prove").click();
  await expect(verdict(page)).toHaveText(/^\s*Proved/);
  await expect(outdated).toHaveCount(0);
});

test("answers are dimmed by typing, and go when the text is replaced", async ({ page, site }) => {
  await open(page, site);
  await prove(page, ELIMINATION);
  await expectCuspidalCubic(page);
  const answers = page.locator("porism-answers ol");
  await expect(answers).toHaveCSS("opacity", "1");
  await sheetBox(page).press("Control+End");
  await page.keyboard.type("\ngroe");
  await expect(page.getByRole("heading", { name: "Answer before your edit" })).toBeVisible();
  await expect(answers).not.toHaveCSS("opacity", "1");
  await expectCuspidalCubic(page);
  await expectNoViolation(page);
  await typeSheet(page, "ring QQ[x]\nfactor(x^2 - 1)");
  await expect(answers).toHaveCount(0);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("the offers fit the screen, and a tap takes one", async ({ page, site }) => {
    await open(page, site);
    await startTyping(page, TRIANGLE);
    await page.keyboard.type("prove distance(A, B) = 2*circumr");
    await expect(offers(page)).toBeInViewport({ ratio: 1 });
    await offers(page).tap();
    await expect(sheetBox(page)).toHaveValue(/2\*circumradius\(\)$/);
    await expect(sheetBox(page)).toBeFocused();
  });
});
