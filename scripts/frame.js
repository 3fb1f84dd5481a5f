// The opening sheet's figure and words, drawn at build time for the frame in index.html.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { viewOf } from "./rehearsal.js";
import { root } from "./system.js";
import { generated, importBindings } from "./wasm.js";

/** `FIRST_SHEET` in www/share/examples.ts. */
const FIRST_SHEET = "examples/2-first-proofs/01-altitudes.porism";
/** An exported picture has the colours of the light theme. In the frame it follows the reader's. */
const COLOURS = { "#20232a": "currentColor", "#1d559b": "var(--accent, #1d559b)" };

const escaped = (text) => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

export async function opening() {
  const wasm = await importBindings("frame");
  wasm.initSync({ module: readFileSync(generated("porism_bg.wasm")) });
  const text = readFileSync(join(root, FIRST_SHEET), "utf8");
  const { title, introduction } = wasm.read(text);
  const figure = wasm
    .export_view(viewOf(text), "svg", 60)
    .replace(/ width="[^"]*"/, ' width="100%"')
    .replace(/#[0-9a-f]{6}/g, (colour) => COLOURS[colour] ?? colour);
  return `${figure}<div class="words"><h2>${escaped(title)}</h2><p>${escaped(introduction)}</p></div>`;
}
