// The answer to `locus` or `envelope`: each curve's name and equation, and what was left out.

import { html, nothing, type TemplateResult } from "lit";
import { math } from "../core/math";
import { notation } from "../core/text";
import { type FigureState, hasTools } from "../figure/state";
import type { FigureEdit, Locus, LocusComponent } from "../generated/porism";

const METHOD =
  "The answer comes from resultants. The steps eliminate by a Gröbner basis, which may keep curves that are left out here.";

export function locus(figureState: FigureState, line: number, answer: Locus): TemplateResult {
  const { store, scene } = figureState;
  const { headline, components, dropped, explanation } = answer;
  const statement = scene?.loci.find((it) => it.line === line)?.statement;
  const offer = (label: string, edit: FigureEdit) =>
    hasTools(store) && !store.outdated
      ? html`<div class="actions screen-only">
          <button @click=${() => figureState.edit(edit, "rerun")}>${label}</button></div>`
      : nothing;
  const equation = ({ latex }: LocusComponent) => math(`${latex} = 0`);
  const kept = (it: LocusComponent) => html`
    <div class="value">${equation(it)}</div>
    ${it.claim && offer("Claim this of every such figure", { action: "claim", relation: it.claim })}
    ${
      it.example && statement !== undefined
        ? offer(`Put it on ${it.name}`, { action: "confine", statement, at: it.example })
        : nothing
    }`;
  const leftOut = (it: LocusComponent) =>
    html`<p class="remarks muted">Left out: ${notation(it.name)}, ${equation(it)}. ${notation(it.reason ?? "")}</p>`;
  return html`
    <p>${notation(headline)}</p>
    ${components.map(kept)} ${dropped.map(leftOut)}
    <p class="remarks muted">${notation(explanation)} ${components.length > 0 ? METHOD : nothing}</p>
  `;
}
