// The answer to `when`: the sentence, and a button that adds each of its hypotheses.

import { html, type TemplateResult } from "lit";
import { notation } from "../core/text";
import type { FigureState } from "../figure/state";
import type { Alternative, Missing } from "../generated/porism";

export function missing(figureState: FigureState, found: Missing): TemplateResult {
  const { readonly, outdated } = figureState.store;
  const button = ({ words, relation }: Alternative) => {
    const assume = () => figureState.edit({ action: "assume", relation, negated: false }, "rerun");
    return html`<button class="screen-only" @click=${assume}>Assume ${notation(words)}</button> `;
  };
  const offered = readonly || outdated ? [] : found.alternatives;
  return html`<p>${notation(found.headline)}</p><p class="actions">${offered.map(button)}</p>`;
}
