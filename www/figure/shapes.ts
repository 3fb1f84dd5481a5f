// Outlines as SVG paths, and names as SVG text.

import { type SVGTemplateResult, svg } from "lit";
import type { Outline } from "../generated/porism";
import { between, distance, type Viewport, type Xy } from "./viewport";

/** A name with its digits lowered: `A1` is set as A₁. */
export function nameText(name: string): SVGTemplateResult {
  const [, stem, index, primes] = /^(.*?)(\d*)('*)$/u.exec(name) ?? [];
  const lowered = [...(index ?? "")].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]).join("");
  return svg`${stem}<tspan class="upright">${lowered}${primes?.replaceAll("'", "′")}</tspan>`;
}

function circlePath([x, y]: Xy, r: number): string {
  return `M${x - r},${y}a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
}

export function outlinePath(outline: Outline, view: Viewport): string {
  switch (outline.kind) {
    case "point":
      return "";
    case "line":
      return view.path([outline.from, outline.to]);
    case "circle":
      return circlePath(view.toScreen(outline.centre), outline.radius * view.scale);
    case "conic":
      return outline.branches.map((branch) => view.path(branch)).join("");
    case "region":
      return `${view.path(outline.corners)}Z`;
  }
}

/** A line from edge to edge of the view, or if it `starts` at `from`, a ray. */
export function endlessPath(from: Xy, to: Xy, view: Viewport, starts = false): string {
  const reach = distance(from, view.centre) + (view.width + view.height) / view.scale;
  const t = reach / distance(from, to);
  const start = starts ? from : between(from, to, -t);
  return Number.isFinite(t) ? view.path([start, between(from, to, t)]) : "";
}
