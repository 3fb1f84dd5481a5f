// Finds what lies under the pointer.

import type { Outline, SceneCurve, SceneItem } from "../generated/porism";
import { between, distance, type Viewport, type Xy } from "./viewport";

/** What is within reach of a place on the screen, nearest first. */
export interface Hit {
  at: Xy;
  point?: SceneItem;
  curves: SceneItem[];
  /** The last polygon that covers the place. */
  region?: SceneItem;
}

/** The one thing that a click there means. */
export function topmost({ point, curves, region }: Hit): SceneItem | undefined {
  return point ?? curves[0] ?? region;
}

/** By the parity of the sides that cross the ray from the place to the right. */
function covers(outline: Outline | undefined, [x, y]: Xy): boolean {
  if (outline?.kind !== "region") return false;
  const crossed = outline.corners.filter((to, index, corners) => {
    const from = corners.at(index - 1) ?? to;
    const t = (y - from[1]) / (to[1] - from[1]);
    return from[1] > y !== to[1] > y && between(from, to, t)[0] > x;
  });
  return crossed.length % 2 === 1;
}

function toSegment(p: Xy, from: Xy, to: Xy, endless = false, starts = false): number {
  const along = (p[0] - from[0]) * (to[0] - from[0]) + (p[1] - from[1]) * (to[1] - from[1]);
  const t = along / distance(from, to) ** 2 || 0;
  return distance(
    p,
    between(from, to, endless && (t > 0 || !starts) ? t : Math.max(0, Math.min(1, t))),
  );
}

function gap(p: Xy, outline: Outline | undefined): number {
  switch (outline?.kind) {
    case "point":
      return distance(p, outline.at);
    case "line":
      return toSegment(p, outline.from, outline.to, outline.endless, outline.starts);
    case "circle":
      return Math.abs(distance(p, outline.centre) - outline.radius);
    case "conic":
      return Math.min(
        ...outline.branches.flatMap((branch) =>
          branch.slice(1).map((to, index) => toSegment(p, branch[index] ?? to, to)),
        ),
      );
    default:
      return Number.POSITIVE_INFINITY;
  }
}

/** The nearest curve of a step that is within reach. Of two that coincide, it is the later. */
export function curveAt(
  curves: SceneCurve[],
  view: Viewport,
  pixel: Xy,
  reach: number,
): SceneCurve | undefined {
  const at = view.toSheet(pixel);
  return curves
    .filter(({ role }) => role !== "axis")
    .map((curve) => ({ curve, pixels: Math.round(gap(at, curve.outline) * view.scale) }))
    .filter(({ pixels }) => pixels <= reach * 0.7)
    .sort((a, b) => b.pixels - a.pixels)
    .at(-1)?.curve;
}

export function hitTest(items: SceneItem[], view: Viewport, pixel: Xy, reach: number): Hit {
  const at = view.toSheet(pixel);
  const drawn = items.filter(({ look }) => !look.hidden);
  const near = drawn
    .filter((item) => item.pickable)
    .map((item) => ({ item, pixels: gap(at, item.outline) * view.scale }))
    .filter(({ item, pixels }) => pixels <= (item.kind === "point" ? reach * 1.3 : reach * 0.7))
    .sort((a, b) => a.pixels - b.pixels)
    .map(({ item }) => item);
  const points = near.filter((item) => item.kind === "point");
  return {
    at,
    point: points.find((item) => item.movable) ?? points[0],
    curves: near.filter((item) => item.kind !== "point"),
    region: drawn.filter((item) => item.stylable && covers(item.outline, at)).at(-1),
  };
}
