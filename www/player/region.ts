// The region of two parameters, and the cases that a proof by signs has cut it into.

import { html, svg, type TemplateResult } from "lit";
import type { RegionArea, RegionPicture } from "../generated/porism";

const MARGIN = 20;

export function region({ size, areas, labels, caption }: RegionPicture): TemplateResult {
  const below = size + MARGIN - 4;
  // The corners of a triangle, or the middles of two axes.
  const across = labels.length === 3 ? [0, size, size / 2] : [size / 2, -MARGIN / 2];
  const down = labels.length === 3 ? [below, below, -6] : [below, size / 2];
  const area = ({ role, is_odd, path }: RegionArea) =>
    svg`<path class="${role} ${is_odd ? "odd" : ""}" d=${path} />`;
  const label = (name: string, index: number) =>
    svg`<text x=${across[index] ?? 0} y=${down[index] ?? 0}>${name}</text>`;
  const side = size + 2 * MARGIN;
  return html`
    <div class="staircase region">
      <h3>Cells</h3>
      <svg viewBox="${-MARGIN} ${-MARGIN} ${side} ${side}" role="img" aria-label="The region and its cells">
        ${areas.map(area)} ${labels.map(label)}
      </svg>
      <p class="muted">${caption}</p>
    </div>`;
}
