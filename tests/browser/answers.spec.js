// The answers of ring sheets, their methods and their pictures.

import { button, expect, open, test } from "./fixtures.js";

const answers = (page) => page.locator("porism-answers");
const plot = (page) => page.locator("porism-plot .stage");

test("an answer opens to its method, whose basis goes to the player", async ({ page, site }) => {
  await open(
    page,
    site,
    "ring QQ[x, y] lex\nmember(x, ideal(x^2))\nintersect(ideal(x^2*y), ideal(x*y^2))",
  );
  await expect(answers(page).locator(".value").first()).toHaveText("No");
  await expect(answers(page).locator(".value annotation")).toHaveText(/x\^\{?2\}? ?y\^\{?2/);
  await answers(page).getByRole("button", { name: "Method" }).last().click();
  await button(page, "Watch this basis").first().click();
  await expect(
    page.locator("porism-player annotation", { hasText: /\bt\b/ }).first(),
  ).toBeAttached();
});

test("curves are plotted with their real solutions, and follow a slider", async ({
  page,
  site,
}) => {
  await open(page, site, "ring QQ(a)[y, x] lex\nsolve(ideal(x^2 + y^2 - 4, y - a))");
  await expect(plot(page).locator(".given")).toHaveCount(2);
  await expect(plot(page).locator(".solution")).toHaveCount(2);
  await page.getByRole("slider", { name: "a", exact: true }).fill("3");
  await expect(plot(page).locator(".solution")).toHaveCount(0);
});

test("plot draws the curve of an equation", async ({ page, site }) => {
  await open(page, site, "ring QQ[x, y]\nplot(y = x^2)");
  const curve = plot(page).locator(".given, .result");
  await expect(curve).toHaveAttribute("d", /^M/);
  const [start, middle, end] = await curve.evaluate((path) =>
    [0, 0.5, 1].map((share) => path.getPointAtLength(share * path.getTotalLength()).y),
  );
  // It opens upwards, and on the screen y grows downwards.
  expect(middle).toBeGreaterThan(Math.max(start, end) + 50);
});

test("an envelope is drawn with its family, and a colouring on its graph", async ({
  page,
  site,
}) => {
  await open(
    page,
    site,
    "ring QQ[t, x, y] lex\nenvelope((x - t)^2 + y^2 - 1, t)\ncolourings(3, (1, 2), (2, 3), (3, 1))",
  );
  await expect(plot(page).locator(".result")).toHaveAttribute("d", /^M/);
  await expect(plot(page).locator(".family")).toHaveAttribute("d", /^M/);
  await expect(page.getByRole("img", { name: /^A colouring/ })).toBeVisible();
  expect((await answers(page).locator(".colour").allTextContents()).sort()).toEqual([
    "A",
    "B",
    "C",
  ]);
});

test("the hand of a robot arm is dragged, and both solutions follow", async ({ page, site }) => {
  await open(
    page,
    site,
    `ring QQ(a, b)[c2, s2, c1, s1] lex
I = ideal(2(c1*c2 - s1*s2) + 2c1 - a, 2(c1*s2 + s1*c2) + 2s1 - b, c1^2 + s1^2 - 1, c2^2 + s2^2 - 1)
linkage(I, (0, 0), (2c1, 2s1), (a, b))`,
  );
  const arms = plot(page).locator(".linkage path");
  await expect(arms).toHaveCount(2);
  await plot(page).locator(".handle").hover();
  await page.mouse.down();
  const { x, y, width, height } = await plot(page).boundingBox();
  await page.mouse.move(x + width - 5, y + 5, { steps: 4 });
  await expect(arms).toHaveCount(0);
  await expect(answers(page)).toContainText("no real solution");
  await page.mouse.move(x + 0.35 * width, y + 0.6 * height, { steps: 4 });
  await page.mouse.up();
  await expect(arms).toHaveCount(2);
  expect(
    Number(await page.getByRole("slider", { name: "a", exact: true }).inputValue()),
  ).toBeLessThan(0);
});

test("split finds the components of the parallelogram, and says which are degenerate", async ({
  page,
  site,
}) => {
  await open(
    page,
    site,
    `ring QQ[u1, u2, u3, x1, x2, x3, x4] lex
free u1, u2, u3
assume x2 = u3
assume x1 = u1 + u2
assume x1*x4 = x2*x3
assume x4*u2 - x4*u1 - u3*x3 + u3*u1 = 0
prove 2*x1*x3 + 2*x2*x4 = x1^2 + x2^2`,
  );
  await page.getByRole("combobox", { name: "Method" }).selectOption("split");
  await expect(page.locator("porism-split .component")).toHaveCount(3);
  await expect(page.locator("porism-split .degenerate")).toHaveCount(2);
  await expect(page.locator("porism-split .holds")).toHaveCount(1);
});
