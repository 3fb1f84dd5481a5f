// Draws a scene as SVG. All coordinates come from Rust; only the way to pixels is here.

import { nothing, type SVGTemplateResult, svg } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { repeat } from "lit/directives/repeat.js";
import type { Outline, Scene, SceneItem, SceneMark } from "../generated/porism";
import { between, distance, type Viewport, type Xy } from "./viewport";

/** Drawing takes the page's own thread, so each layer is cut after so many things. */
const MOST_DRAWN = 1000;

/** How a scene is shown just now. */
export interface Look {
  view: Viewport;
  /** The font size in pixels, which sets the size of dots and marks. */
  em: number;
  /** The line of the sheet being pointed at. */
  highlight: number | undefined;
  hovered: SceneItem | undefined;
  picked: string[];
  /** Whether Tab stops at lines and curves, as well as at points. */
  curvesFocusable: boolean;
}

/** A name with its digits lowered: `A1` is set as A₁. */
function nameText(name: string): SVGTemplateResult {
  const [, stem, index, primes] = /^(.*?)(\d*)('*)$/u.exec(name) ?? [];
  const lowered = [...(index ?? "")].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]).join("");
  return svg`${stem}<tspan class="upright">${lowered}${primes?.replaceAll("'", "′")}</tspan>`;
}

function circlePath([x, y]: Xy, r: number): string {
  return `M${x - r},${y}a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
}

function outlinePath(outline: Outline, view: Viewport): string {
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

/** A line from edge to edge of the view. */
function endlessPath(from: Xy, to: Xy, view: Viewport): string {
  const reach = distance(from, view.centre) + (view.width + view.height) / view.scale;
  const t = reach / distance(from, to);
  return Number.isFinite(t) ? view.path([between(from, to, -t), between(from, to, t)]) : "";
}

function label(item: SceneItem, { view, em }: Look): SVGTemplateResult | typeof nothing {
  if (!item.label) return nothing;
  const { name, at, direction } = item.label;
  const [x, y] = view.toScreen(at);
  const dx = Math.cos(direction) * em * (0.8 + 0.2 * name.length);
  const dy = -Math.sin(direction) * em * 1.05;
  return svg`<text class="variable" x=${x + dx} y=${y + dy}>${nameText(name)}</text>`;
}

function body(item: SceneItem, outline: Outline, look: Look): SVGTemplateResult {
  const { view, em } = look;
  if (outline.kind === "point") {
    const [x, y] = view.toScreen(outline.at);
    const radius = em * (item.movable ? 0.3 : item.label ? 0.21 : 0.16);
    return svg`<circle class="halo" cx=${x} cy=${y} r=${em * 0.68} />
      <circle class="dot" cx=${x} cy=${y} r=${radius} />`;
  }
  const path = outlinePath(outline, view);
  const endless = outline.kind === "line" && outline.endless;
  const beyond = endless ? endlessPath(outline.from, outline.to, view) : "";
  return svg`<path class="halo" d=${path} /><path class="beyond" d=${beyond} />
    <path class="stroke" d=${path} />`;
}

function drawItem(item: SceneItem, look: Look): SVGTemplateResult | typeof nothing {
  if (!item.outline) return nothing;
  const classes = {
    item: true,
    [item.kind]: true,
    [item.role]: true,
    movable: item.movable,
    lit: look.highlight !== undefined && item.lit_by.includes(look.highlight),
    hovered: item.source === look.hovered?.source,
    picked: look.picked.includes(item.source),
  };
  const content = svg`${body(item, item.outline, look)}${label(item, look)}`;
  if (item.kind === "region") return svg`<g class=${classMap(classes)}>${content}</g>`;
  const stop = item.kind === "point" || look.curvesFocusable;
  return svg`<g class=${classMap(classes)} role="button" tabindex=${stop ? 0 : -1}
    aria-label=${item.words} data-source=${item.source}>${content}</g>`;
}

function drawMark(mark: SceneMark, { view, em, highlight }: Look): SVGTemplateResult {
  const classes = { mark: true, claimed: mark.claimed, lit: mark.line === highlight };
  const path = mark.strokes.map((line) => `M${line.map(([x, y]) => [x * em, -y * em]).join("L")}`);
  return svg`<path class=${classMap(classes)} transform="translate(${view.toScreen(mark.at)})" d=${path.join("")} />`;
}

const LAYERS = ["region", "curve", "point"] as const;

function layerOf({ kind }: SceneItem): (typeof LAYERS)[number] {
  return kind === "region" || kind === "point" ? kind : "curve";
}

/** Whether `drawScene` leaves something out. */
export function isCut({ items, marks }: Scene): boolean {
  const count = (layer: string) => items.filter((item) => layerOf(item) === layer).length;
  return Math.max(marks.length, ...LAYERS.map(count)) > MOST_DRAWN;
}

/** Points lie on top, and so come last in the order of Tab. */
export function drawScene(scene: Scene, look: Look): SVGTemplateResult {
  const layer = (name: (typeof LAYERS)[number]) =>
    repeat(
      scene.items.filter((item) => layerOf(item) === name).slice(0, MOST_DRAWN),
      (item) => item.source,
      (item) => drawItem(item, look),
    );
  return svg`${layer("region")}
    ${layer("curve")}
    ${scene.marks.slice(0, MOST_DRAWN).map((mark) => drawMark(mark, look))}
    ${layer("point")}`;
}
