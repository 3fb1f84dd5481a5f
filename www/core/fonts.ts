// The fonts, added to the document from bytes: shadow roots cannot declare fonts, and bytes need
// neither a request nor a `font-src` policy.

import text from "@fontsource/source-serif-4/files/source-serif-4-latin-400-normal.woff2?font";
import textBold from "@fontsource/source-serif-4/files/source-serif-4-latin-600-normal.woff2?font";
import ams from "katex/dist/fonts/KaTeX_AMS-Regular.woff2?font";
import main from "katex/dist/fonts/KaTeX_Main-Regular.woff2?font";
import mathItalic from "katex/dist/fonts/KaTeX_Math-Italic.woff2?font";
import size1 from "katex/dist/fonts/KaTeX_Size1-Regular.woff2?font";
import size2 from "katex/dist/fonts/KaTeX_Size2-Regular.woff2?font";
import size3 from "katex/dist/fonts/KaTeX_Size3-Regular.woff2?font";
import size4 from "katex/dist/fonts/KaTeX_Size4-Regular.woff2?font";
import { fromBase64 } from "./bytes";

const FONTS: [family: string, bytes: string, descriptors?: FontFaceDescriptors][] = [
  ["Porism_Text", text],
  ["Porism_Text", textBold, { weight: "600" }],
  ["Porism_Main", main],
  ["Porism_Math", mathItalic, { style: "italic" }],
  ["Porism_AMS", ams],
  ["Porism_Size1", size1],
  ["Porism_Size2", size2],
  ["Porism_Size3", size3],
  ["Porism_Size4", size4],
];

let added = false;

export function addFonts(): void {
  if (added) return;
  added = true;
  for (const [family, bytes, descriptors] of FONTS) {
    document.fonts.add(new FontFace(family, fromBase64(bytes), descriptors));
  }
}
