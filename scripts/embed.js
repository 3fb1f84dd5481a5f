// The Vite plugin that puts the module and the fonts into the script, as base64 text.

import { readFileSync } from "node:fs";
import { compress } from "lzma1";
import subsetFont from "subset-font";
import { remembered } from "./system.js";

const range = (first, last) =>
  String.fromCharCode(...Array.from({ length: last - first + 1 }, (_, index) => first + index));

/** Of KaTeX's AMS font, formulas use the blackboard letters and a few signs. */
const AMS_SIGNS = "CFNPQRZ∅∦∤≇≁□∡∴";
const ALL_SIGNS = range(0x20, 0x2fff) + range(0xe000, 0xe1ff);

function font(path) {
  const signs = path.includes("AMS") ? AMS_SIGNS : ALL_SIGNS;
  const options = { targetFormat: "woff2", noHinting: true, noLayoutClosure: true };
  return remembered(readFileSync(path), signs, (bytes) => subsetFont(bytes, signs, options));
}

/** `import text from "file?font"` gives a trimmed font, and `?packed` a file under LZMA. */
export function embedFiles({ quick }) {
  const packed = (path) =>
    quick
      ? readFileSync(path)
      : remembered(readFileSync(path), "lzma 6", (bytes) => compress(bytes, 6));
  return {
    name: "embed-files",
    enforce: "pre",
    async load(id) {
      const [path, query] = id.split("?");
      const bytes = await { font, packed }[query]?.(path);
      return bytes && { code: `export default "${bytes.toString("base64")}";`, moduleType: "js" };
    },
  };
}
