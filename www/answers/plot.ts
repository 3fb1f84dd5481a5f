// The picture of an answer: curves, solutions or a linkage, with a slider for each parameter.
// Rust traces the curves afresh for each view and each value of the sliders.

import { html, nothing, type PropertyValues, svg, type TemplateResult } from "lit";
import { math } from "../core/math";
import { define, Panel, styles } from "../core/panel";
import { notation } from "../core/text";
import { messageOf } from "../core/worker-queue";
import type { Grip } from "../figure/gestures";
import { Stage } from "../figure/stage";
import stageCss from "../figure/stage.css?inline";
import { type Box, distance, type Viewport, type Xy } from "../figure/viewport";
import type { Plot, PlotCurve, PlotSlider, PlotSource } from "../generated/porism";
import css from "./plot.css?inline";

const minus = (x: number): string => String(Number(x.toPrecision(10))).replace("-", "−");

/** Grid lines with their numbers along the edges, and the two axes. */
function grid(view: Viewport, [across, up]: [string, string], em: number): TemplateResult {
  const [left, bottom, right, top] = view.box;
  const { step, width, height } = view;
  const multiples = (from: number, to: number) =>
    Array.from({ length: (to - from) / step + 1 }, (_, i) => (Math.ceil(from / step) + i) * step);
  const columns = multiples(left, right).map((x): Xy => [x, view.toScreen([x, 0])[0]]);
  const rows = multiples(bottom, top).map((y): Xy => [y, view.toScreen([0, y])[1]]);
  const [x0, y0] = view.toScreen([0, 0]);
  const within = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));
  const [atX, atY] = [within(x0, 2 * em, width), within(y0, 0, height - 1.3 * em)];
  const clear = ([value, pixel]: Xy, size: number) =>
    value && pixel > em && pixel < size - 1.5 * em;
  return svg`
    <path class="grid" d=${columns.map(([, x]) => `M${x},0V${height}`).join("") + rows.map(([, y]) => `M0,${y}H${width}`).join("")} />
    <path class="axis" d="M${x0},0V${height}M0,${y0}H${width}" />
    ${columns.filter((column) => clear(column, width)).map(([x, pixel]) => svg`<text class="tick" x=${pixel} y=${atY + 0.65 * em}>${minus(x)}</text>`)}
    ${rows.filter((row) => clear(row, height)).map(([y, pixel]) => svg`<text class="tick side" x=${atX - 0.3 * em} y=${pixel}>${minus(y)}</text>`)}
    <text class="variable" x=${width - 0.8 * em} y=${within(y0 - 0.7 * em, em, height - 3 * em)}>${across}</text>
    <text class="variable" x=${within(x0 + 0.8 * em, em, width - 2.5 * em)} y=${0.7 * em}>${up}</text>
  `;
}

class PlotPanel extends Panel {
  static override styles = styles(stageCss, css);
  static override properties = { source: { attribute: false } };

  declare source: PlotSource;

  readonly #stage = new Stage(this, {
    grip: (at, reach) => this.#grip(at, reach),
    tap: () => {},
    hover: () => {},
  });
  #plot?: Plot;
  #trouble?: string;
  #values?: number[];
  /** The view that Rust chose at first. */
  #home?: Box;
  #busy = false;
  #stale = false;

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("source")) return;
    if (JSON.stringify(changed.get("source")) === JSON.stringify(this.source)) return;
    this.#plot = this.#values = this.#home = undefined;
    this.#stage.onView = () => void this.#trace();
    void this.#trace();
  }

  /** One request at a time. Whatever changes meanwhile is drawn by one more. */
  async #trace(): Promise<void> {
    this.#stale = true;
    if (this.#busy) return;
    this.#busy = true;
    while (this.#stale) {
      this.#stale = false;
      const { source } = this;
      const request = { values: this.#values, bounds: this.#home && this.#stage.view.box };
      try {
        const plot = await this.store.quick.call("plot", source, request);
        // A slider that is shown must have a value to change, even if this plot is already stale.
        const isFirst = !this.#values && source === this.source;
        if (isFirst || !this.#stale) this.#values = plot.sliders.map((slider) => slider.value);
        this.#plot = plot;
        this.#trouble = undefined;
        if (!this.#home && source === this.source) {
          this.#home = plot.bounds;
          this.#stage.fit(plot.bounds);
        }
      } catch (error) {
        this.#trouble = messageOf(error);
      }
      this.requestUpdate();
    }
    this.#busy = false;
  }

  #set(index: number, value: number): void {
    this.#values = this.#values?.with(index, Math.round(value * 100) / 100);
    this.requestUpdate();
    void this.#trace();
  }

  get #handle(): Xy | undefined {
    return this.#plot?.handle?.map((index) => this.#values?.[index] ?? 0) as Xy | undefined;
  }

  #grip(at: Xy, reach: number): Grip | undefined {
    const [handle, sliders] = [this.#handle, this.#plot?.handle];
    if (!handle || distance(this.#stage.view.toScreen(handle), at) > 1.5 * reach) return undefined;
    const moveTo = (place: Xy) => {
      for (const axis of [0, 1] as const) this.#set(sliders?.[axis] ?? 0, place[axis]);
    };
    return { move: (to) => moveTo(this.#stage.view.toSheet(to)), cancel: () => moveTo(handle) };
  }

  override render(): TemplateResult {
    const plot = this.#plot;
    const { view } = this.#stage;
    const curves = plot?.curves ?? [];
    const look = ({ role }: PlotCurve, index: number) => {
      const rank = curves.slice(0, index).filter((curve) => curve.role === role).length;
      return role === "given" ? `given dash-${rank % 3} hue-${[0, 2, 3, 4][rank % 4]}` : role;
    };
    const key = (curve: PlotCurve, index: number) =>
      curve.label &&
      html`<li><svg viewBox="0 0 30 8" aria-hidden="true">
        <path class=${look(curve, index)} d="M0,4H30" /></svg>${math(curve.label.latex)}</li>`;
    return html`
      <div class="frame">
        <svg class="stage" role="img" tabindex="-1" aria-label=${plot?.description ?? "A plot"}
          viewBox="0 0 ${view.width} ${view.height}" ${this.#stage.attach}>
          ${plot?.axes && grid(view, plot.axes, this.#stage.em)}
          ${curves.map(
            (curve, index) =>
              svg`<path class=${look(curve, index)} d=${curve.paths.map((path) => view.path(path)).join("")} />`,
          )}
          ${plot && this.#points(plot)}
        </svg>
        <div class="corner screen-only">${this.#stage.zoomButtons(() => this.#home)}</div>
      </div>
      <ul class="key">${curves.map(key)}</ul>
      <p class="caption muted" aria-live="polite">
        ${this.#trouble ?? (plot?.handle || !plot?.axes ? plot?.description : nothing)}
        ${plot?.handle ? "Drag the ring." : nothing}
      </p>
      <div class="sliders">${plot?.sliders.map((slider, index) => this.#slider(slider, index))}</div>
    `;
  }

  #points({ points, linkages }: Plot): TemplateResult {
    const { view, em } = this.#stage;
    const dot = (at: Xy, kind: string, size: number) => {
      const [x, y] = view.toScreen(at);
      return svg`<circle class=${kind} cx=${x} cy=${y} r=${size * em} />`;
    };
    const chain = (joints: Xy[], index: number) =>
      svg`<g class="linkage hue-${index % 8}"><path class=${index % 2 ? "other" : ""} d=${view.path(joints)} />
        ${joints.map((joint) => dot(joint, "joint", 0.28))}</g>`;
    const handle = this.#handle;
    return svg`${linkages.map(chain)}${points.map((point) => dot(point, "solution", 0.3))}
      ${handle && dot(handle, "handle", 0.55)}`;
  }

  #slider({ name, min, max }: PlotSlider, index: number): TemplateResult {
    const value = this.#values?.[index] ?? 0;
    const slide = (event: Event) =>
      this.#set(index, (event.target as HTMLInputElement).valueAsNumber);
    return html`<label><var>${notation(name)}</var>
      <input type="range" aria-label=${name} min=${min} max=${max} step="0.05" .value=${String(value)} @input=${slide} />
      <span>${minus(value)}</span></label>`;
  }
}

define("porism-plot", PlotPanel);
