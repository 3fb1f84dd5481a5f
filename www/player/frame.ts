// The state of a run beside its step: the pair queue, the basis and the staircase.

import { html, nothing, type TemplateResult } from "lit";
import { math } from "../core/math";
import { plural } from "../core/text";
import type { BasisEntry, Frame, QueuedPair, StepRole } from "../generated/porism";
import { folding } from "./passage";
import { staircase } from "./staircase";

/** A word says what the shading says. */
function tag(role: StepRole, words: Partial<Record<StepRole, string>>): unknown {
  return words[role] ? html`<span class="tag">${words[role]}</span>` : nothing;
}

function queue(frame: Frame, pick?: (pair: QueuedPair) => void): unknown {
  if (!frame.pairs) return nothing;
  const item = (pair: QueuedPair): TemplateResult => {
    const words = html`
      <span class="names">${math(pair.names.latex)}</span>
      <span class="lcm">${math(pair.lcm.latex)}</span>
      ${tag(pair.role, { used: "now", new: "new", dropped: "skip" })}`;
    const name = `Pair ${pair.names.text}, with lcm ${pair.lcm.text}`;
    const button = html`<button aria-label=${name} @click=${() => pick?.(pair)}>${words}</button>`;
    return html`<li class=${pair.role}>${pick ? button : words}</li>`;
  };
  const more = html`<li class="muted">and ${frame.more_pairs.toLocaleString("en")} more</li>`;
  return html`
    <div class="queue">
      <h3 id="queue">Pairs <span class="aside">and their lcm</span></h3>
      <ol aria-labelledby="queue" tabindex="0">
        ${frame.pairs.length > 0 ? frame.pairs.map(item) : html`<li class="muted">none left</li>`}
        ${frame.more_pairs > 0 ? more : nothing}
      </ol>
    </div>`;
}

export function basisList(frame: Frame): TemplateResult {
  const item = ({ formula, role }: BasisEntry): TemplateResult => html`
    <li class=${role}>
      <div class="formula">${folding(formula)}</div>
      ${tag(role, { used: "used", new: "new", dropped: "dropped" })}
    </li>`;
  const more = html`<li class="muted">${plural(frame.more_basis, "earlier element")}, and</li>`;
  return html`
    <div class="basis">
      <h3 id="basis">${frame.basis_title}</h3>
      <ol aria-labelledby="basis" tabindex="0">
        ${frame.more_basis > 0 ? more : nothing}
        ${frame.basis.length > 0 ? frame.basis.map(item) : html`<li class="muted">empty</li>`}
      </ol>
    </div>`;
}

/** Lays `step` out among the lists. With `pick`, the pairs are buttons. */
export function frameView(
  frame: Frame,
  step: TemplateResult,
  pick?: (pair: QueuedPair) => void,
): TemplateResult {
  return html`
    <div class="frame">
      <div class="step">${step}</div>
      ${queue(frame, pick)} ${basisList(frame)}
      ${frame.staircase ? staircase(frame.staircase) : nothing}
    </div>`;
}

/** Scrolls the basis, and nothing around it, to the element that the step changed. */
export function revealChange(root: ParentNode): void {
  const item = root.querySelector<HTMLElement>(".basis :is(.new, .dropped)");
  const list = item?.parentElement;
  if (!item || !list) return;
  const lowest = item.offsetTop + item.offsetHeight - list.clientHeight;
  list.scrollTop = Math.min(item.offsetTop, Math.max(list.scrollTop, lowest));
}
