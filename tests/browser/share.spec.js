// Links, the history, drafts and files.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import {
  button,
  expect,
  expectNoViolation,
  prove,
  sheetBox,
  test,
  typeSheet,
  verdict,
} from "./fixtures.js";

const frozen = (name) => JSON.parse(readFileSync(new URL(`../frozen/${name}`, import.meta.url)));
const [ALTITUDES, BASIS, MARKUP] = frozen("links.json");
const MINE = "title Mine\ngroebner(x^2 - y, x*y - 1)\n";

const linkBox = (page) => page.getByRole("textbox", { name: "Link" });

async function expectText(page, text) {
  await page.getByRole("tab", { name: "Sheet" }).click();
  await expect(sheetBox(page)).toHaveValue(text.replaceAll("\r\n", "\n"));
}

/** The view that the page holds, as a link would store it. */
const viewOf = (page) =>
  page.locator("porism-app").evaluate(({ store }) => ({
    ...store.view,
    question: store.question ?? null,
  }));

async function share(page) {
  await button(page, "Share").click();
  await expect(linkBox(page)).toHaveValue(/#p1\./);
  return linkBox(page).inputValue();
}

test("frozen links open to their view, with the verdict and no click", async ({ page, site }) => {
  for (const { fragment, view } of [BASIS, MARKUP, ALTITUDES]) {
    await page.goto(`${site}#${fragment}`);
    // A claim's run has gained steps at its start, so the same event has another number.
    const step = view === BASIS.view ? view.step : expect.any(Number);
    await expect.poll(() => viewOf(page)).toMatchObject({ ...view, step });
  }
  await expect(verdict(page)).toContainText("Proved");
});

test("a copied link opens the same text, options and step", async ({ page, site, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(`${site}#${BASIS.fragment}`);
  await button(page, "Next step").click();
  await expect.poll(async () => (await viewOf(page)).step).toBe(BASIS.view.step + 1);
  const link = await share(page);
  await button(page, "Copy link").click();
  await expect(page.getByText("Copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);

  const other = await context.newPage();
  await other.goto(link);
  await expect.poll(() => viewOf(other)).toEqual(await viewOf(page));
});

test("the QR code on the screen reads as the link", async ({ page, site }) => {
  await page.goto(site);
  const link = await share(page);
  expect(link.split("#")[1].length).toBeLessThan(400);
  await button(page, "Enlarge").click();
  const png = await page.getByRole("img", { name: "QR code" }).screenshot();
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("jsqr"), "utf8"));
  const read = await page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
    const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
    canvas.drawImage(image, 0, 0);
    const { data } = canvas.getImageData(0, 0, image.width, image.height);
    return window.jsQR(data, image.width, image.height)?.data;
  }, Array.from(png));
  expect(read).toBe(link);
});

test("a long link comes with a warning", async ({ page, site }) => {
  await page.goto(site);
  await typeSheet(page, `# ${Array.from({ length: 900 }, (_, n) => n ** 5).join(" ")}`);
  await share(page);
  await expect(page.getByText("chat programs may cut")).toBeVisible();
});

test("a cut or damaged link says so, and opens no example", async ({ page, site }) => {
  const { fragment } = ALTITUDES;
  for (const [broken, words] of [
    [fragment.slice(0, -20), "cut off"],
    [`${fragment.slice(0, 30)}${fragment.slice(34)}`, "damaged"],
    [fragment.replace("p1", "p9"), "newer version"],
  ]) {
    await page.goto(`${site}#${broken}`);
    await expect(page.getByRole("alert")).toContainText(words);
    await expectText(page, "");
  }
  await page.goto(`${site}?embed#${fragment.slice(0, 50)}`);
  await expect(page.getByRole("alert")).toContainText("cut off");
});

test("the draft outlasts a reload, a link and an edit of that link", async ({ page, site }) => {
  await page.goto(site);
  await typeSheet(page, MINE);
  await page.reload();
  await expectText(page, MINE);

  await page.goto(`${site}#${BASIS.fragment}`);
  await expectText(page, BASIS.view.text);
  await typeSheet(page, "x + 2");
  await expect(page).not.toHaveURL(`${site}#${BASIS.fragment}`);
  await page.reload();
  await expectText(page, "x + 2");

  await page.goto(site);
  await expectText(page, MINE);
  await button(page, "File").click();
  await button(page, "Earlier work").click();
  await expectText(page, "x + 2");
});

test("Back and Forward go through the draft, links and edits", async ({ page, site }) => {
  await page.goto(site);
  await typeSheet(page, MINE);
  await page.goto(`${site}#${BASIS.fragment}`);
  await expectText(page, BASIS.view.text);
  await typeSheet(page, "x + 2");
  await expect(page).not.toHaveURL(`${site}#${BASIS.fragment}`);
  for (const [move, text] of [
    ["goBack", BASIS.view.text],
    ["goBack", MINE],
    ["goForward", BASIS.view.text],
    ["goForward", "x + 2"],
  ]) {
    await page[move]();
    await expectText(page, text);
  }
});

test("frozen drafts open whole, and a garbled one does no harm", async ({ page, site }) => {
  const reloadWith = async (stored) => {
    await page.evaluate((text) => localStorage.setItem("porism.draft", text), stored);
    await page.reload();
  };
  await page.goto(site);
  for (const { version, ...view } of frozen("drafts.json")) {
    await reloadWith(JSON.stringify({ version, ...view }));
    await expect.poll(() => viewOf(page)).toMatchObject(view);
  }
  await reloadWith("{not json");
  await expect(verdict(page)).toContainText("Proved");
});

for (const [state, sabotage] of Object.entries({
  blocked: () =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    }),
  full: () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  },
})) {
  test(`${state} storage is mentioned and breaks nothing`, async ({ page, site }) => {
    await page.addInitScript(sabotage);
    await page.goto(site);
    await prove(page, "triangle A B C\nprove AB = AC");
    await expect(verdict(page)).toContainText("False");
    await expect(page.getByRole("alert")).toContainText("keep a draft");
  });
}

test("files are saved, opened and dropped, in any encoding", async ({ page, site }) => {
  await page.goto(site);
  await typeSheet(page, MINE);
  await expect(page).toHaveTitle(/Mine/);
  await button(page, "File").click();
  const [saved] = await Promise.all([page.waitForEvent("download"), button(page, "Save").click()]);
  expect(saved.suggestedFilename()).toBe("mine.porism");
  expect(readFileSync(await saved.path(), "utf8")).toBe(MINE);

  await button(page, "File").click();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, "Open").click(),
  ]);
  const buffer = Buffer.from("\ufeffx² − 1\r\n", "utf16le");
  await chooser.setFiles({ name: "a.porism", mimeType: "text/plain", buffer });
  await expectText(page, "x² − 1\n");

  const drop = async (bytes) => {
    const dataTransfer = await page.evaluateHandle((content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(content)], "b.porism"));
      return transfer;
    }, bytes);
    await page.locator("body").dispatchEvent("drop", { dataTransfer });
  };
  await drop([...Buffer.from("y³ + 1", "latin1")]);
  await expectText(page, "y³ + 1");
  await drop([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 0]);
  await expect(page.getByRole("alert")).toContainText("not a text file");
  await expectText(page, "y³ + 1");
});

test("both snippets work when pasted, and keep markup as text", async ({ page, site, context }) => {
  const title = `</porism-sheet><img src=x onerror="alert(1)"> & 'a' "b" \\frac{1}{2}`;
  const text = `title ${title}\n# <script>alert(2)</script> &amp;\ntriangle A B C\nprove AB = BA`;
  await page.goto(site);
  await prove(page, text);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
  await share(page);
  await page.getByRole("checkbox", { name: "read-only" }).check();
  const snippet = (name) => page.getByRole("textbox", { name }).inputValue();
  const body = `${await snippet("Script")}${await snippet("Iframe")}`;

  const notes = await context.newPage();
  await notes.route("**/notes.html", (route) =>
    route.fulfill({ contentType: "text/html; charset=utf-8", body: `<!doctype html>${body}` }),
  );
  await notes.goto(`${site}notes.html`);
  const element = notes.locator("porism-sheet[readonly]");
  expect((await element.evaluate((node) => node.textContent)).trim()).toBe(text);
  await expect(verdict(element)).toContainText("Proved");
  const frame = notes.locator("iframe");
  await expect(frame).toHaveAttribute("title", title);
  await frame.scrollIntoViewIfNeeded();
  await expect(verdict(frame.contentFrame())).toContainText("Proved");
  await expect(notes.locator("img")).toHaveCount(0);
});

test("each export is shown and can be downloaded", async ({ page, site }) => {
  await page.goto(site);
  await button(page, "Export").click();
  for (const [name, extension, words] of [
    ["LaTeX", "tex", "\\begin{tikzpicture}"],
    ["SVG", "svg", "<svg"],
    ["Singular", "sing", "ring claim"],
    ["Sage", "sage", "PolynomialRing"],
  ]) {
    await button(page, name).click();
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      button(page, "Download").click(),
    ]);
    expect(file.suggestedFilename()).toBe(`the-altitudes-meet-in-a-point.${extension}`);
    expect(readFileSync(await file.path(), "utf8")).toContain(words);
  }
});

test("the gallery shows every sheet with a thumbnail, and opens one", async ({ page, site }) => {
  await page.goto(site);
  await button(page, "Gallery").click();
  const cards = page.getByRole("dialog").getByRole("listitem");
  await expect(cards.last().getByRole("button")).toBeVisible();
  expect(await cards.count()).toBeGreaterThanOrEqual(30);
  await expect(cards.filter({ has: page.locator("svg, .katex") })).toHaveCount(await cards.count());
  await page.getByRole("button", { name: "Ptolemy" }).click();
  await expect(verdict(page)).toContainText("Partly true");
  await page.goBack();
  await expect(verdict(page)).toContainText("Proved");
});

test("the dialogs work by keyboard, fit a phone and pass axe", async ({ page, site }) => {
  test.slow();
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto(site);
  const dialog = page.getByRole("dialog");
  for (const [name, last] of [
    ["Gallery", "Nine points"],
    ["File", "Save"],
    ["Share", "Copy iframe"],
    ["Export", "Download"],
    ["Help", "Open this sheet"],
  ]) {
    await button(page, name).press("Enter");
    await expect(dialog.getByRole("button", { name: last }).first()).toBeEnabled();
    expect(await dialog.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
    await expectNoViolation(page);
    await page.keyboard.press("Escape");
    await expect(button(page, name)).toBeFocused();
  }
});
