// The button that puts an answer's figure into the drawing.

import { html, nothing, type TemplateResult } from "lit";
import type { FigureState } from "../figure/state";
import type { Counterexample, Example } from "../generated/porism";

/** Whether the rounded coordinates of a sheet could lose the difference between two sides. */
function isFine([left, right] = [0, 1]): boolean {
  return Math.abs(left - right) <= 2e-3 * Math.max(Math.abs(left), Math.abs(right));
}

/** There is none for an example that cannot be drawn. The `caption` stands above the drawing. */
export function loader(
  figureState: FigureState,
  example: (Example & Pick<Counterexample, "sides">) | undefined,
  label: string,
  caption: string,
): TemplateResult | typeof nothing {
  if (!example?.spots.length) return nothing;
  const load = () => {
    figureState.revealBoard?.();
    const isOnlyShown = figureState.store.readonly || isFine(example.sides);
    figureState[isOnlyShown ? "show" : "load"](example.spots, caption);
  };
  return html`<button class="screen-only" @click=${load}>${label}</button>`;
}
