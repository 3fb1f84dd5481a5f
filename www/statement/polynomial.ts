// A polynomial, under the name and colour that the player gives it. A long one folds.

import { html, render, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { math } from "../core/math";
import type { ShownPolynomial } from "../generated/porism";

export function polynomial({
  name,
  generator,
  latex,
  start,
  terms,
}: ShownPolynomial): TemplateResult {
  const coloured = generator === undefined ? name : `\\htmlClass{hue-${generator % 8}}{${name}}`;
  const named = name ? `${coloured} = ` : "";
  if (!start) return html`${math(named + latex)}`;
  // The rest is set only on request, as that can take a while.
  const unfold = ({ target }: Event) =>
    render(math(latex), (target as HTMLElement).lastElementChild as HTMLElement);
  const folded = html`<details @toggle=${unfold}>
    <summary>${math(named + start)} <span class="muted whole">(${terms} terms)</span></summary>
    <div></div>
  </details>`;
  return html`${keyed(latex, folded)}`;
}
