// The small pictures on buttons, on a grid of 24.

import { html, svg, type TemplateResult } from "lit";
import type { Xy } from "./viewport";

/** Strokes, given points, and the point that the tool makes. */
const ICONS = {
  move: ["M6 3v16l4.5-4 3 6.5 2.5-1.2-3-6.3h6z"],
  point: ["", [], [12, 12]],
  line: ["M2 20L22 4", [7, 16, 17, 8]],
  segment: ["M4 18L20 6", [4, 18, 20, 6]],
  triangle: ["M3 20h18L9 4z", [3, 20, 21, 20, 9, 4]],
  square: ["M4 4h16v16H4z", [4, 20, 20, 20]],
  polygon: ["M3 9l4 11h14l-5-8 2-8z", [3, 9, 7, 20, 21, 20, 16, 12, 18, 4]],
  regular: ["M12 3l9.5 7-3.6 11H6.1L2.5 10z", [6.1, 21, 17.9, 21]],
  circle: ["M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0", [12, 12, 18.4, 5.6]],
  midpoint: ["M3 19L21 5", [3, 19, 21, 5], [12, 12]],
  foot: ["M2 19h20M12 4v15M12 13h6v6", [12, 4], [12, 19]],
  intersect: ["M2 18L22 6M5 3l14 18", [], [12, 12]],
  slide: ["M7 4l13 8-13 8z"],
  halt: ["M6 6h12v12H6z"],
  more: ["", [5, 12, 12, 12, 19, 12]],
  delete: ["M4 7h16M9 7V4h6v3M6 7l1 14h10l1-14M10 11v6M14 11v6"],
  undo: ["M9 5L4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3"],
  redo: ["M15 5l5 5-5 5M20 10H10a5 5 0 0 0 0 10h3"],
  plus: ["M5 12h14M12 5v14"],
  minus: ["M5 12h14"],
  fit: ["M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5"],
  close: ["M6 6l12 12M18 6L6 18"],
  hidden: ["M2 12q10-13 20 0q-10 13-20 0M5 20L19 4"],
  blank: ["M6 3h8l5 5v13H6zM14 3v5h5"],
} satisfies Record<string, [string, number[]?, Xy?]>;

export type IconName = keyof typeof ICONS;

export function icon(name: IconName): TemplateResult {
  const [strokes, given = [], made]: [string, number[]?, Xy?] = ICONS[name];
  const dot = (x?: number, y?: number, r = 1.3) =>
    svg`<circle cx=${x} cy=${y} r=${r} fill="currentColor" />`;
  return html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true" fill="none"
    stroke="currentColor" stroke-width="1.6" stroke-linecap="round" stroke-linejoin="round">
    <path d=${strokes} />
    ${given.map((x, index) => (index % 2 ? "" : dot(x, given[index + 1])))}
    ${made && dot(...made, 2.7)}
  </svg>`;
}

/** One that is not `enabled` is only dimmed, since disabling it would drop the keyboard's focus. */
export function iconButton(
  name: IconName,
  label: string,
  click: (event: Event) => void,
  enabled = true,
): TemplateResult {
  return html`<button class="quiet square" aria-label=${label} title=${label} aria-disabled=${!enabled}
    @click=${click}>${icon(name)}</button>`;
}
