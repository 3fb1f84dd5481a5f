// The Vite plugin that puts the fonts and the module into a script, as base64 text.

import { readFileSync } from "node:fs";
import subsetFont from "subset-font";
import { remembered } from "./system.js";

const range = (first, last) =>
  String.fromCharCode(...Array.from({ length: last - first + 1 }, (_, index) => first + index));

/** Of KaTeX's AMS font, formulas use the blackboard letters and a few signs. */
const AMS_SIGNS = "CFNPQRZ∅∦∤≇≁□∡∴";
/** ASCII, Greek, and the signs that formulas and school notation use. U+E020 strikes a sign out. */
const MATH_SIGNS = `${range(0x20, 0x7e)}${range(0x391, 0x3f5)}\u00a0\ue020°±×′−∘⋅⋯…∞√∑∈∩∪⊂⊆∣∥⊥∠△∼≅≈≡≤≥→↦⇒⟨⟩∂∇∅`;
/** KaTeX's tables for fonts that are not shipped. */
const UNUSED_METRICS =
  /("(?:Caligraphic|Fraktur|SansSerif|Script|Typewriter|\w+-Bold)[\w-]*": \{)[^}]*/g;
/** Whatever a trimmed font lacks comes from the reader's own fonts. */
const TEXT_SIGNS = `${range(0x20, 0x7e)}°·×–‘’“”…−àáäçèéêíñóöÖúüß`;

function font(path) {
  const ofKatex = path.includes("KaTeX_AMS") ? AMS_SIGNS : MATH_SIGNS;
  const signs = path.includes("KaTeX_") ? ofKatex : TEXT_SIGNS;
  const options = { targetFormat: "woff2", noHinting: true, noLayoutClosure: true };
  return remembered(readFileSync(path), signs, (bytes) => subsetFont(bytes, signs, options));
}

/** `import text from "file?font"` gives a trimmed font, and `?base64` the file as it is. */
export function embedFiles() {
  return {
    name: "embed-files",
    enforce: "pre",
    transform: (code, id) => (id.endsWith("katex.mjs") ? code.replace(UNUSED_METRICS, "$1") : null),
    async load(id) {
      const [path, query] = id.split("?");
      const bytes = await { font, base64: readFileSync }[query]?.(path);
      return bytes && { code: `export default "${bytes.toString("base64")}";`, moduleType: "js" };
    },
  };
}
