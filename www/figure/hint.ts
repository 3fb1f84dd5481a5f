// The line above the drawing: what to click next, what was refused, or what is on offer.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { pointedElement } from "../core/picture";
import { notation } from "../core/text";
import { sentence } from "../player/passage";
import { isCut } from "./draw";
import { clickWord, type Picking } from "./picking";
import type { FigureState } from "./state";

const HINTS = {
  point: "to place a point. On a line or a curve, it will slide.",
  delete: "what you want to delete. What depends on it goes too.",
};

export function hint(figureState: FigureState): TemplateResult | typeof nothing {
  const { mode, preview, scene, store } = figureState;
  const leave = (text: string) =>
    html`<button @click=${() => figureState.choose("move")}>${text}</button>`;
  if (preview) {
    return html`<p class="strong"><span>${preview.caption}</span>${leave("Back to my figure")}</p>`;
  }
  const said = notice(figureState);
  if (typeof mode !== "string") {
    return html`<p class="strong"><span><b>${mode.heading}</b> ${mode.prompt}</span>
      <span class="controls">${controls(figureState, mode)}${leave("Cancel")}</span></p>${said}`;
  }
  if (said) return said;
  if (mode !== "move") return html`<p>${clickWord()} ${HINTS[mode]}</p>`;
  // The curve that is pointed at says what it is, as its place in the basis may be out of sight.
  const element = pointedElement(store);
  if (element?.fact.length) {
    return html`<p><span>${notation(element.name)}: ${sentence(element.fact)}</span></p>`;
  }
  if (store.reading?.is_ring) {
    return store.ranText === undefined ? html`<p>Press Prove to draw the curves.</p>` : nothing;
  }
  if (scene?.warning) return html`<p class="warning">${scene.warning}</p>`;
  if (scene && isCut(scene))
    return html`<p class="warning">Only a part of this figure is drawn.</p>`;
  if (scene?.items.length !== 0) return nothing;
  return html`<p>Choose a tool, then ${clickWord().toLowerCase()} to place its points.</p>`;
}

function notice(figureState: FigureState): TemplateResult | undefined {
  const { text, refused, offer } = figureState.notice ?? {};
  if (!offer) return text ? html`<p class=${refused ? "error" : ""}>${text}</p>` : undefined;
  const assume = () => {
    figureState.focusBoard?.();
    void figureState.edit({ action: "assume", relation: offer.relation, negated: false }, "rerun");
  };
  return html`<p class="strong"><span>Make ${notation(offer.words)}?</span>
    <span class="controls">
      <button class="primary" @click=${assume}>Assume it</button>
      <button @click=${() => figureState.say(undefined)}>No</button>
    </span></p>`;
}

/** The tool's value, and the buttons that end its picks or take one back. */
function controls(figureState: FigureState, picking: Picking): TemplateResult {
  const { value, repeats } = picking.tool;
  const type = (event: InputEvent) => {
    picking.typed = (event.target as HTMLInputElement).value;
    figureState.refresh();
  };
  const select = (event: FocusEvent) => (event.target as HTMLInputElement).select();
  const done = () => {
    figureState.focusBoard?.();
    void figureState.done();
  };
  const key = (event: KeyboardEvent) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    done();
  };
  const back = () => {
    figureState.focusBoard?.();
    figureState.takeBack();
  };
  const canEnd = picking.complete && (repeats || (picking.isRefused && value));
  return html`
    ${
      value &&
      html`<label>${value.label} <input type="text" size="3" .value=${live(picking.typed)}
        @input=${type} @focus=${select} @keydown=${key} /></label>`
    }
    ${canEnd ? html`<button class="primary" @click=${done}>Done</button>` : nothing}
    ${picking.clicked.length > 0 ? html`<button title="Take back the last pick" @click=${back}>Back</button>` : nothing}
  `;
}
