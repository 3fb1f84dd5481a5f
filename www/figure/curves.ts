// Draws the axes and the curves of a step, each in the colour of its name in formulas.

import { nothing, type SVGTemplateResult, svg } from "lit";
import type { CurveRole, SceneCurve } from "../generated/porism";
import { endlessPath, nameText, outlinePath } from "./shapes";
import { distance, type Viewport, type Xy } from "./viewport";

/** Beyond this many idle curves, their names would bury the figure. */
const MOST_IDLE_NAMES = 6;

const classOf = ({ role, hue }: SceneCurve): string =>
  `curve ${role} ${hue === undefined ? "" : `hue-${hue}`}`;

/** The direction of a curve on the screen, where its name is. */
function heading({ outline, label_at }: SceneCurve): Xy {
  const unit = (from: Xy, to: Xy): Xy => {
    const length = distance(from, to) || 1;
    return [(to[0] - from[0]) / length, (from[1] - to[1]) / length];
  };
  if (outline.kind === "line") return unit(outline.from, outline.to);
  if (outline.kind === "circle") {
    const [x, y] = unit(outline.centre, label_at);
    return [-y, x];
  }
  const gap = (at: Xy): number => distance(at, label_at) || Number.POSITIVE_INFINITY;
  const nearer = (best: Xy, at: Xy): Xy => (gap(at) < gap(best) ? at : best);
  const traced = outline.kind === "conic" ? outline.branches.flat() : [];
  return unit(label_at, traced.reduce(nearer, label_at));
}

function stroke(curve: SceneCurve, view: Viewport, isPointed: boolean): SVGTemplateResult {
  const { outline } = curve;
  const path =
    outline.kind === "line"
      ? endlessPath(outline.from, outline.to, view)
      : outlinePath(outline, view);
  return svg`<g class=${classOf(curve)} data-curve=${curve.name}>
    ${isPointed ? svg`<path class="halo" d=${path} />` : nothing}<path class="stroke" d=${path} /></g>`;
}

/** An axis has an arrowhead by its name, near the edge of the view. */
function name(curve: SceneCurve, view: Viewport, em: number): SVGTemplateResult {
  const [dx, dy] = heading(curve);
  let [x, y] = view.toScreen(curve.label_at);
  const isAxis = curve.role === "axis";
  if (isAxis) {
    const room = (at: number, by: number, size: number): number =>
      Math.abs(by) < 1e-6 ? Number.POSITIVE_INFINITY : ((by > 0 ? size - em : em) - at) / by;
    const further = Math.min(room(x, dx, view.width), room(y, dy, view.height));
    if (Number.isFinite(further)) [x, y] = [x + further * dx, y + further * dy];
  }
  const barb = (side: number): Xy => [
    x - em * (0.45 * dx + side * dy),
    y - em * (0.45 * dy - side * dx),
  ];
  const arrow = svg`<g class="curve axis"><path class="stroke" d="M${barb(0.2)}L${x},${y}L${barb(-0.2)}" /></g>`;
  return svg`${isAxis ? arrow : nothing}<text class="variable ${classOf(curve)}"
    x=${x + 0.85 * em * dy} y=${y - 0.85 * em * dx}>${nameText(curve.name)}</text>`;
}

/** What goes behind the figure's own lines, what goes in front of them, and the names. */
export function drawCurves(
  curves: SceneCurve[],
  view: Viewport,
  em: number,
  pointed: string | undefined,
): Record<"behind" | "inFront" | "names", SVGTemplateResult[]> {
  const having = (...roles: CurveRole[]): SceneCurve[] =>
    roles.flatMap((role) => curves.filter((curve) => curve.role === role));
  const strokes = (...roles: CurveRole[]): SVGTemplateResult[] =>
    having(...roles).map((curve) => stroke(curve, view, curve.name === pointed));
  const idle = having("idle");
  const named = [...(idle.length > MOST_IDLE_NAMES ? [] : idle), ...having("axis", "used", "new")];
  return {
    behind: strokes("axis", "idle"),
    inFront: strokes("used", "new"),
    names: named.map((curve) => name(curve, view, em)),
  };
}
