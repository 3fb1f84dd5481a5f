// The state of a run beside its step: the pair queue, the basis and the staircase.

import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { math } from "../core/math";
import { lightsElement } from "../core/picture";
import type { Store } from "../core/store";
import { plural } from "../core/text";
import type { BasisEntry, Frame, QueuedPair, StepRole } from "../generated/porism";
import { type Disclosure, folding, sentence } from "./passage";
import { pointable, reveal } from "./pointing";
import { region } from "./region";
import { staircase } from "./staircase";

/** The queue changes at every step and is slow to typeset, so it starts folded to its head. */
const FIRST_PAIRS = 6;

/** In practice every listed pair is a button. Otherwise the queue can be unfolded. */
type Pairs = { pick?: (pair: QueuedPair) => void; disclosure?: Disclosure };

/** A word says what the shading says. */
function tag(role: StepRole, words: Partial<Record<StepRole, string>>): unknown {
  return words[role] ? html`<span class="tag">${words[role]}</span>` : nothing;
}

function queue(frame: Frame, { pick, disclosure }: Pairs): unknown {
  if (!frame.pairs?.length) return nothing;
  const item = (pair: QueuedPair): TemplateResult => {
    const words = html`
      <span class="names">${math(pair.names.latex)}</span>
      <span class="lcm">${math(pair.lcm.latex)}</span>
      ${tag(pair.role, { used: "now", new: "new", dropped: "skip" })}`;
    const name = `Pair ${pair.names.text}, with lcm ${pair.lcm.text}`;
    const button = html`<button aria-label=${name} @click=${() => pick?.(pair)}>${words}</button>`;
    return html`<li class=${pair.role}>${pick ? button : words}</li>`;
  };
  const folds = disclosure && frame.pairs.length > FIRST_PAIRS;
  const listed = folds && !disclosure.open ? frame.pairs.slice(0, FIRST_PAIRS) : frame.pairs;
  const left = frame.more_pairs + frame.pairs.length - listed.length;
  const rest = left > 0 ? `and ${left.toLocaleString("en")} more` : "fewer";
  const more = folds
    ? html`<li><button class="quiet folds" aria-expanded=${disclosure.open}
        @click=${() => disclosure.toggled(!disclosure.open)}>${rest}</button></li>`
    : html`<li class="muted">${rest}</li>`;
  return html`
    <div class="queue">
      <h3 id="queue">Pairs <span class="aside">and their lcm</span></h3>
      <ol aria-labelledby="queue" tabindex="0">
        ${repeat(listed, ({ names }) => names.text, item)}
        ${folds || left > 0 ? more : nothing}
      </ol>
    </div>`;
}

function basisList(store: Store, frame: Frame): TemplateResult {
  const item = (element: BasisEntry): TemplateResult => {
    const { name, formula, role, fact, lit } = element;
    const isLit = lightsElement(store, element) || lit.lines.some((it) => it === store.highlight);
    const content = html`
      <div class="formula">${folding(formula)}
        ${fact.length > 0 ? html`<span class="fact">${sentence(fact)}</span>` : nothing}</div>
      ${tag(role, { used: "used", new: "new", dropped: "dropped" })}`;
    return pointable(store, { kind: "element", name }, `${role} ${isLit ? "lit" : ""}`, content);
  };
  const more = html`<li class="muted">${plural(frame.more_basis, "earlier element")}, and</li>`;
  return html`
    <div class="basis">
      <h3 id="basis">${frame.basis_title}</h3>
      <ol aria-labelledby="basis" tabindex="0">
        ${frame.more_basis > 0 ? more : nothing}
        ${repeat(frame.basis, ({ name }) => name, item)}
      </ol>
    </div>`;
}

/** Lays `step` out among the lists. */
export function frameView(
  store: Store,
  frame: Frame,
  step: TemplateResult,
  pairs: Pairs,
): TemplateResult {
  return html`
    <div class="frame">
      <div class="step">${step}</div>
      <div class="state" ?hidden=${frame.basis.length === 0 && !frame.region}>
        <div class="elements">
          ${basisList(store, frame)} ${frame.staircase ? staircase(frame.staircase) : nothing}
          ${frame.region ? region(frame.region) : nothing}
        </div>
        ${queue(frame, pairs)}
      </div>
    </div>`;
}

/** Shows the element that the step changed, or else one that it used. */
export function revealChange(root: ParentNode): void {
  reveal(root.querySelector(".basis .used"));
  reveal(root.querySelector(".basis :is(.new, .dropped)"));
}
