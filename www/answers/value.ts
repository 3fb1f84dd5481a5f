// Sets the value of an answer: a basis, a list, a table of solutions, yes or no.

import { html, nothing, type TemplateResult } from "lit";
import { math } from "../core/math";
import { notation } from "../core/text";
import type { Computed, Datum, SolutionRow, SolutionTable } from "../generated/porism";

/** Beyond so many items or characters of LaTeX, the rest is left to the command line. */
const MOST_ITEMS = 200;
const MOST_LATEX = 30_000;

function cut<Item>(items: Item[]): [Item[], TemplateResult | typeof nothing] {
  let length = 0;
  const fits = (item: Item, index: number) => {
    length += JSON.stringify(item).length;
    return index === 0 || length < MOST_LATEX;
  };
  const shown = items.slice(0, MOST_ITEMS).filter(fits);
  const left = items.length - shown.length;
  const rest = html` <span class="muted">and ${left} more, which <code>porism run</code> prints</span>`;
  return [shown, left > 0 ? rest : nothing];
}

/** Formulas with commas between them, wrapping where they must. */
export function listed(items: Datum[], [open, close] = ["", ""]): TemplateResult {
  const [shown, rest] = cut(items);
  const item = (latex: Datum, index: number) => {
    const after = index === items.length - 1 ? close : ",";
    return html`<span class="item">${math(`${index ? "" : open}${latex}${after}`)}</span> `;
  };
  return html`${shown.map(item)}${rest}`;
}

export const ideal = (basis: Datum[]): TemplateResult =>
  listed(basis.length > 0 ? basis : ["0"], ["\\langle ", "\\rangle"]);

function solutions({ names, rows }: SolutionTable): TemplateResult | typeof nothing {
  if (rows.length === 0) return nothing;
  const [shown, rest] = cut(rows);
  const note = (row: SolutionRow) =>
    row.note && html`<tr><td class="note" colspan=${names.length}>${notation(row.note)}</td></tr>`;
  const cells = ({ exact, decimals }: SolutionRow) =>
    exact.map(({ text, latex }, index) => {
      const decimal = decimals[index];
      const rounded = decimal === undefined ? text : String(Number(decimal.toPrecision(6)));
      const near = rounded === text ? nothing : `≈ ${rounded.replace("-", "−")}`;
      return html`<td>${math(latex)} <span class="decimal muted">${near}</span></td>`;
    });
  return html`
    <div class="scrolls" tabindex="0" role="group" aria-label="Solutions"><table>
      <tbody><tr>${names.map(({ latex }) => html`<th scope="col">${math(latex)}</th>`)}</tr></tbody>
      ${shown.map((row) => html`<tbody><tr>${cells(row)}</tr>${note(row)}</tbody>`)}
    </table></div>
    ${rest}
  `;
}

/** An answer too long to be typeset. */
function plain(datum: Datum): TemplateResult {
  const text = [datum].flat(2).join(",\n");
  if (text.length <= MOST_LATEX) return html`${text}`;
  return html`<p class="muted">This answer has ${text.length.toLocaleString("en")} characters, and
    <code>porism run</code> prints them all. It starts:</p>
    <code>${text.slice(0, 1000)}…</code>`;
}

export function value(computed: Computed): unknown {
  const datum = computed.latex ?? computed.value;
  if (computed.display) return math(computed.display.latex);
  if (computed.solutions) return solutions(computed.solutions);
  if (typeof datum === "boolean") return html`<b>${datum ? "Yes" : "No"}</b>`;
  if (!computed.latex) return plain(datum);
  if (!Array.isArray(datum)) return math(String(datum));
  if (computed.is_basis) return ideal(datum);
  if (datum.length === 0) return "None";
  if (computed.function === "divide") {
    const name = (index: number) => (index === datum.length - 1 ? "r" : `q_{${index + 1}}`);
    return listed(datum.map((f, index) => `${name(index)} = ${f}`));
  }
  if (!datum.every((item) => Array.isArray(item))) return listed(datum);
  const [shown, rest] = cut(datum);
  return html`${shown.map((basis) => html`<div>${ideal(basis)}</div>`)}${rest}`;
}
