// A polynomial, under the name and colour that the player gives it. A long one folds.

import { html, type TemplateResult } from "lit";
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
  return html`<details>
    <summary>${math(named + start)} <span class="muted">(${terms} terms)</span></summary>
    ${math(latex)}
  </details>`;
}
