// What each variable of the run on show stands for.

import { html, nothing, type TemplateResult } from "lit";
import { math } from "../core/math";
import { define, Panel, styles } from "../core/panel";
import { lightsVariable } from "../core/picture";
import type { Change } from "../core/store";
import { notation } from "../core/text";
import type { RunRoute } from "../generated/porism";
import css from "./legend.css?inline";
import { pointable, revealLit } from "./pointing";
import pointingCss from "./pointing.css?inline";

type Variable = RunRoute["variables"][number];

/** Setting formulas takes the page's own thread, so a longer legend is cut. */
const MOST_VARIABLES = 100;

class Legend extends Panel {
  static override styles = styles(pointingCss, css);

  /** These stay up while another run of the same sheet starts, so that the page does not jump. */
  #variables: Variable[] = [];

  protected override changed(change: Change): void {
    const { picture, ranText } = this.store;
    if (change === "load" || ranText === undefined) this.#variables = [];
    if (picture) this.#variables = picture.route.variables;
    this.hidden = this.#variables.length === 0;
  }

  protected override updated(): void {
    revealLit(this.renderRoot);
  }

  override render(): TemplateResult {
    const { store } = this;
    const item = ({ name, latex, words, free }: Variable): TemplateResult =>
      pointable(
        store,
        { kind: "variable", name },
        lightsVariable(store, name) ? "lit" : "",
        html`${math(latex)} <span class="muted">${notation(words)}${free ? " (free)" : ""}</span>`,
      );
    const left = this.#variables.length - MOST_VARIABLES;
    return html`
      <h2 id="legend">Variables</h2>
      <ul aria-labelledby="legend">
        ${this.#variables.slice(0, MOST_VARIABLES).map(item)}
        ${left > 0 ? html`<li class="muted">and ${left} more</li>` : nothing}
      </ul>`;
  }
}

define("porism-legend", Legend);
