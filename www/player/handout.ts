// What is printed in place of the player: every step, one below another, with its picture.

import { html, nothing, type TemplateResult } from "lit";
import { typesetAtOnce } from "../core/math";
import { define, Panel, styles } from "../core/panel";
import { plural } from "../core/text";
import { drawScene } from "../figure/draw";
import sceneCss from "../figure/scene.css?inline";
import stageCss from "../figure/stage.css?inline";
import { Viewport } from "../figure/viewport";
import type { Handout, Scene } from "../generated/porism";
import css from "./handout.css?inline";
import { passageView } from "./passage";
import passageCss from "./passage.css?inline";
import type { Pages } from "./printout";

const printing = matchMedia("print");

/** The size of a picture and of its type, in the units of its `viewBox`. */
const [WIDTH, HEIGHT, EM] = [260, 200, 12];

function picture(scene: Scene): TemplateResult {
  const view = new Viewport(WIDTH, HEIGHT).fitted(scene.bounds, 1.6 * EM, 0);
  return html`<svg class="stage" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-size=${EM} aria-hidden="true"
    >${drawScene(scene, { view, em: EM })}</svg>`;
}

class HandoutPanel extends Panel {
  static override styles = styles(passageCss, stageCss, sceneCss, css);
  static override properties = { pages: { attribute: false } };

  /** Fetched ahead, since printing does not wait. It is typeset only when it is printed. */
  declare pages?: Pages;
  #isPrinting = false;

  #follow = (event: Event): void => {
    this.#isPrinting = event.type === "beforeprint";
    this.requestUpdate();
    typesetAtOnce(() => this.performUpdate());
  };

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("beforeprint", this.#follow);
    addEventListener("afterprint", this.#follow);
    printing.addEventListener("change", this.#followMedium);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("beforeprint", this.#follow);
    removeEventListener("afterprint", this.#follow);
    printing.removeEventListener("change", this.#followMedium);
  }

  #followMedium = (): void => this.requestUpdate();

  override render(): unknown {
    if (!this.pages || !(this.#isPrinting || printing.matches)) return nothing;
    const { handout, course, scenes } = this.pages;
    const { name, steps, unfinished } = handout;
    const item = ([step, passage]: Handout["steps"][number], index: number): TemplateResult => {
      const gap = step - (steps[index - 1]?.[0] ?? -1) - 1;
      const scene = scenes.get(step);
      return html`
        ${gap > 0 ? html`<li class="gap">${plural(gap, "step")} left out.</li>` : nothing}
        <li>
          <span class="number">${course.label(step)}</span>
          <div class="passage">${passageView(passage)}</div>
          ${scene ? picture(scene) : nothing}
        </li>`;
    };
    return html`
      <h2>${name}</h2>
      <ol>${steps.map(item)}</ol>
      ${unfinished ? html`<p class="gap">The run goes on beyond these steps.</p>` : nothing}`;
  }
}

define("porism-handout", HandoutPanel);
