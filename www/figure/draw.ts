// Draws a scene as SVG. All coordinates come from Rust; only the way to pixels is here.

import { nothing, type SVGTemplateResult, svg } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { repeat } from "lit/directives/repeat.js";
import type { Outline, Scene, SceneItem, SceneMark } from "../generated/porism";
import { drawCurves } from "./curves";
import { endlessPath, nameText, outlinePath } from "./shapes";
import type { Viewport } from "./viewport";

/** Drawing takes the page's own thread, so each layer is cut after so many things. */
const MOST_DRAWN = 1000;

/** How a scene is shown just now. */
export interface Display {
  view: Viewport;
  /** The font size in pixels, which sets the size of dots and marks. */
  em: number;
  /** The line of the sheet being pointed at. */
  highlight?: number;
  /** The name of the curve being pointed at. */
  pointed?: string;
  hovered?: SceneItem;
  picked?: string[];
  /** Whether Tab stops at lines and curves, as well as at points. */
  curvesFocusable?: boolean;
}

function label(item: SceneItem, { view, em }: Display): SVGTemplateResult | typeof nothing {
  if (!item.label) return nothing;
  const { name, at, direction } = item.label;
  const [x, y] = view.toScreen(at);
  const dx = Math.cos(direction) * em * (0.8 + 0.2 * name.length);
  const dy = -Math.sin(direction) * em * 1.05;
  return svg`<text class="variable" x=${x + dx} y=${y + dy}>${nameText(name)}</text>`;
}

function measure(item: SceneItem, { view, em }: Display): SVGTemplateResult | typeof nothing {
  if (!item.measure) return nothing;
  const { name, at, direction } = item.measure;
  const [x, y] = view.toScreen(at);
  const dx = Math.cos(direction) * em * (0.7 + 0.2 * name.length);
  return svg`<text class="measure" x=${x + dx} y=${y - Math.sin(direction) * em * 0.9}>${name}</text>`;
}

function body(item: SceneItem, outline: Outline, display: Display): SVGTemplateResult {
  const { view, em } = display;
  if (outline.kind === "point") {
    const [x, y] = view.toScreen(outline.at);
    const radius = em * (item.movable ? 0.3 : item.label ? 0.21 : 0.16);
    return svg`<circle class="halo" cx=${x} cy=${y} r=${em * 0.68} />
      <circle class="dot" cx=${x} cy=${y} r=${radius} />`;
  }
  const path = outlinePath(outline, view);
  const endless = outline.kind === "line" && outline.endless;
  const beyond = endless ? endlessPath(outline.from, outline.to, view, outline.starts) : "";
  return svg`<path class="halo" d=${path} /><path class="beyond" d=${beyond} />
    <path class="stroke" d=${path} />`;
}

function drawItem(item: SceneItem, display: Display): SVGTemplateResult | typeof nothing {
  if (!item.outline || item.look.hidden) return nothing;
  const classes = {
    item: true,
    [item.kind]: true,
    [item.role]: true,
    movable: item.movable,
    dashed: item.look.dashed,
    [`hue-${item.look.hue}`]: item.look.hue !== undefined,
    lit: display.highlight !== undefined && item.lit_by.includes(display.highlight),
    hovered: item.source === display.hovered?.source,
    picked: display.picked?.includes(item.source) === true,
    shown: item.shown,
  };
  const content = svg`${body(item, item.outline, display)}${label(item, display)}${measure(item, display)}`;
  if (item.kind === "region") return svg`<g class=${classMap(classes)}>${content}</g>`;
  const stop = item.kind === "point" || display.curvesFocusable;
  return svg`<g class=${classMap(classes)} role="button" tabindex=${stop ? 0 : -1}
    aria-label=${item.words} data-source=${item.source}>${content}</g>`;
}

function drawMark(mark: SceneMark, { view, em, highlight }: Display): SVGTemplateResult {
  const { claimed, shown, line } = mark;
  const classes = { mark: true, claimed, shown, lit: line === highlight };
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
export function drawScene(scene: Scene, display: Display): SVGTemplateResult {
  const layer = (name: (typeof LAYERS)[number]) =>
    repeat(
      scene.items.filter((item) => layerOf(item) === name).slice(0, MOST_DRAWN),
      (item) => item.source,
      (item) => drawItem(item, display),
    );
  const curves = drawCurves(scene.curves, display.view, display.em, display.pointed);
  const hasCurves = scene.curves.some(({ role }) => role !== "axis");
  return svg`${layer("region")} ${curves.behind}
    <g class=${hasCurves ? "plain" : ""}>${layer("curve")}</g>
    ${curves.inFront}
    ${scene.marks.slice(0, MOST_DRAWN).map((mark) => drawMark(mark, display))}
    ${curves.names} ${layer("point")}`;
}
