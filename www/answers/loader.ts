// The button that puts an answer's figure into the drawing.

import { html, nothing, type TemplateResult } from "lit";
import type { FigureState } from "../figure/state";
import type { Example } from "../generated/porism";

/** There is none for an example that cannot be drawn. The `caption` stands above the drawing. */
export function loader(
  figureState: FigureState,
  example: Example | undefined,
  label: string,
  caption: string,
): TemplateResult | typeof nothing {
  if (!example?.spots.length) return nothing;
  const load = () => {
    figureState.revealBoard?.();
    figureState[figureState.store.readonly ? "show" : "load"](example.spots, caption);
  };
  return html`<button class="screen-only" @click=${load}>${label}</button>`;
}
