// Draws a graph with one of its colourings. Each colour has a letter too.

import { html, svg, type TemplateResult } from "lit";
import type { Colouring } from "../generated/porism";

export function colouring({ vertices, edges, colours, positions }: Colouring): TemplateResult {
  const place = (vertex: number) => (positions[vertex] ?? [0, 0]).map((t) => 32 + 196 * t);
  const radius = Math.min(15, 220 / vertices.length);
  const letter = (index: number) => String.fromCharCode(65 + ((colours[index] ?? 0) % 26));
  const vertex = (name: string, index: number) => {
    const [x = 0, y = 0] = place(index);
    const colour = colours[index];
    // Names stand outside the ring of vertices, clear of the edges.
    const push = 1 + (radius + 9) / Math.max(1, Math.hypot(x - 130, y - 130));
    return svg`<g class=${colour === undefined ? "muted" : `hue-${colour % 8}`}>
      <circle cx=${x} cy=${y} r=${radius} />
      <text class="colour" x=${x} y=${y} font-size=${radius * 1.1}>${
        colour === undefined ? "" : letter(index)
      }</text>
      <text x=${130 + (x - 130) * push} y=${130 + (y - 130) * push} font-size="14">${name}</text>
    </g>`;
  };
  const words =
    colours.length > 0
      ? `A colouring: ${vertices.map((name, index) => `${name} is ${letter(index)}`).join(", ")}`
      : "The graph, which has no such colouring";
  return html`<svg class="graph" viewBox="0 0 260 260" role="img" aria-label=${words}>
    <path d=${edges.map(([from, to]) => `M${place(from)}L${place(to)}`).join("")} />
    ${vertices.map(vertex)}
  </svg>`;
}
