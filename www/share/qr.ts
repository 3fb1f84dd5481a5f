// A link as a QR code.

import { html, type TemplateResult } from "lit";
import { encode } from "uqr";

/** The most bytes that any QR code holds. */
const CAPACITY = 2953;

/** The code, black on white in either theme since cameras expect that, if the text fits in one. */
export function qrCode(text: string): TemplateResult | undefined {
  if (new TextEncoder().encode(text).length > CAPACITY) return undefined;
  const { data, size } = encode(text, { ecc: "L", border: 4 });
  const squares = data.flatMap((row, y) =>
    row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")),
  );
  return html`
    <svg viewBox="0 0 ${size} ${size}" role="img" aria-label="QR code of the link">
      <rect width=${size} height=${size} fill="#fff" />
      <path d=${squares.join("")} fill="#000" shape-rendering="crispEdges" />
    </svg>
  `;
}
