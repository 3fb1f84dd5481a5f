// What is printed in place of the player: every step, one below another.

import { html, nothing, type TemplateResult } from "lit";
import { typesetAtOnce } from "../core/math";
import { define, Panel, styles } from "../core/panel";
import { plural } from "../core/text";
import type { Handout } from "../generated/porism";
import css from "./handout.css?inline";
import { passageView } from "./passage";
import passageCss from "./passage.css?inline";

const printing = matchMedia("print");

class HandoutPanel extends Panel {
  static override styles = styles(passageCss, css);
  static override properties = { handout: { attribute: false } };

  /** Fetched ahead, since printing does not wait. It is typeset only when it is printed. */
  declare handout?: Handout;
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
    if (!this.handout || !(this.#isPrinting || printing.matches)) return nothing;
    const { name, steps, unfinished } = this.handout;
    const item = ([step, passage]: Handout["steps"][number], index: number): TemplateResult => {
      const gap = step - (steps[index - 1]?.[0] ?? -1) - 1;
      return html`
        ${gap > 0 ? html`<li class="gap">${plural(gap, "step")} left out.</li>` : nothing}
        <li value=${step}>${passageView(passage)}</li>`;
    };
    return html`
      <h2>${name}</h2>
      <ol>${steps.map(item)}</ol>
      ${unfinished ? html`<p class="gap">The run goes on beyond these steps.</p>` : nothing}`;
  }
}

define("porism-handout", HandoutPanel);
