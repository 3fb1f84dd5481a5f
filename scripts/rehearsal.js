// Finds the code that a first proof needs, by making the page's calls on the gallery's proofs.
//
// What runs here goes into the small module that the site starts with, and the rest is fetched on
// demand. So a call that is missing here costs a wait, and never a wrong answer.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./system.js";

const FOLDERS = ["2-first-proofs", "3-classical-theorems", "4-when-the-answer-is-not-yes"];
/** These would bring the real prover into the first load. */
const LEFT_OUT = ["02-ptolemy.porism", "04-nine-points-twelve-lines.porism"];

/** `DEFAULT_OPTIONS` in www/core/options.ts. */
const OPTIONS = {
  method: "auto",
  order: "auto",
  selection: "normal",
  coprime: true,
  chain: true,
  part: 0,
};
const SECONDS = 20;
const FIRST_STEPS = 60;

/** A figure drawn from nothing. */
const EDITS = [
  { action: "place", at: [0, 0], on: [], decimals: 1 },
  { action: "place", at: [5, 0], on: [], decimals: 1 },
  { action: "place", at: [2, 4], on: [], decimals: 1 },
  { action: "place", at: [2.2, 1.7], on: [], decimals: 1 },
  { action: "assume", relation: "AD ⊥ BC", negated: false },
  { action: "claim", relation: "CD ⊥ AB" },
  { action: "define", expression: "midpoint(A, B)" },
  { action: "drag", point: "C", to: [2.5, 4.5], decimals: 1, snap: 0.1 },
];

/** The gallery writes its points out. A student types less, and guesses where H goes. */
const TYPED = ["triangle A B C", "A = (0, 0); B = (6, 0); C = (2, 4)"].map(
  (start) => `${start}\nH = (2.2, 1.7)\nassume AH ⊥ BC\nassume BH ⊥ CA\nprove CH ⊥ AB\n`,
);

export const viewOf = (text) => ({ text, options: OPTIONS, step: 0 });

/** Those with a figure. One that declares a ring would bring in much of the algebra. */
export function rehearsedSheets() {
  const sheets = FOLDERS.map((name) => join(root, "examples", name)).flatMap((folder) =>
    readdirSync(folder)
      .toSorted()
      .filter((name) => name.endsWith(".porism") && !LEFT_OUT.includes(name))
      .map((name) => readFileSync(join(folder, name), "utf8")),
  );
  return sheets.filter((text) => !/^ring /m.test(text));
}

/** What the page asks when it opens a link to a sheet, and when its player is stepped or printed. */
function visit(wasm, text) {
  wasm.open_link(wasm.make_link(viewOf(text)));
  wasm.read(text);
  wasm.figure_scene(text);
  wasm.translation(text);
  for (const { line } of wasm.run(text, SECONDS).report.results) wasm.verdict_support(text, line);
  const request = { text, options: OPTIONS };
  wasm.play(request);
  for (const [, overlay] of wasm.handout(request).pictures) wasm.figure_scene(text, overlay);
  for (let step = 0; step < FIRST_STEPS; step++) {
    const overlay = wasm.play(request, step).frame?.overlay;
    wasm.figure_scene(text, overlay);
    wasm.figure_preview(text, { spots: [] }, overlay);
  }
  // A link to a step names the method on show.
  const options = { ...OPTIONS, method: wasm.play(request).route?.method ?? OPTIONS.method };
  wasm.open_link(wasm.make_link({ text, options, step: 1 }));
  wasm.play({ text, options }, 1);
}

function draw(wasm) {
  let text = "";
  const edit = (change) => {
    ({ text } = wasm.edit_figure(text, change));
    wasm.read(text);
    return wasm.figure_scene(text);
  };
  const { rows } = EDITS.map(edit).at(-1);
  const { statement } = rows.find(({ kind }) => kind === "hypothesis");
  edit({ action: "switch", statement, on: false });
  edit({ action: "remove", statement });
  edit({ action: "delete", name: "D" });
  // Any drag may pass a special position, and snap to it.
  wasm.edit_figure("triangle A B C", { ...EDITS.at(-1), to: [3.02, 4] });
}

/** A sheet that is being typed is read at every key, and is mostly wrong. */
function type(wasm, text) {
  for (let length = 0; length < text.length; length++) wasm.read(text.slice(0, length));
}

/**
 * Does `work` while the module's clock moves on by `tick` milliseconds at each reading. With the real
 * clock, what runs would depend on the machine.
 */
function withClock(tick, work) {
  let time = 0;
  performance.now = () => (time += tick);
  try {
    work();
  } finally {
    delete performance.now;
  }
}

/** `wasm` is the module's JavaScript. Gives the numbers of the functions of `traced` that ran. */
export function rehearse(wasm, traced) {
  const exports = wasm.initSync({ module: traced });
  const sheets = rehearsedSheets();
  wasm.report_panics();
  wasm.figure_tools();
  withClock(0.01, () => {
    for (const text of [...sheets, ...TYPED]) visit(wasm, text);
    draw(wasm);
    type(wasm, sheets[0]);
  });
  // On a slow machine, a run reports its progress and the player's work comes in slices. Time must
  // not run short, or the real prover would be given a turn.
  withClock(50, () => {
    for (const text of sheets) {
      wasm.run(text, 100 * SECONDS);
      wasm.play({ text, options: OPTIONS });
    }
  });
  // Otherwise the small module would lack the very function that asks for the rest.
  wasm.ask_for_rest();
  const flags = Object.entries(exports).filter(([name]) => name.startsWith("ran "));
  return flags.filter(([, flag]) => flag.value).map(([name]) => name.slice("ran ".length));
}
