// Builds an equation between measures, key by key, for what no ready-made relation says.

import { html, type TemplateResult } from "lit";
import { Picking } from "../figure/picking";
import type { FigureState } from "../figure/state";

/** What a key shows, what it writes in the sheet, and what a screen reader calls it. */
const KEYS: [string, string, string][] = [
  ["+", " + ", "plus"],
  ["−", " - ", "minus"],
  ["×", "*", "times"],
  ["÷", "/", "divided by"],
  ["( )²", "^2", "squared"],
  ["(", "(", "open bracket"],
  [")", ")", "close bracket"],
  ["°", "°", "degrees"],
  ["=", " = ", "equals"],
  ...[..."1234567890"].map((digit): [string, string, string] => [digit, digit, digit]),
];

export class Formula {
  /** Each piece as it is shown and as it is written. */
  readonly #pieces: [string, string][] = [];

  constructor(
    private readonly figureState: FigureState,
    private readonly finish: (relation: string) => void,
    private readonly cancel: () => void,
  ) {}

  render(): TemplateResult {
    const { figureState } = this;
    const pieces = this.#pieces;
    const change = (action: () => unknown) => () => {
      action();
      figureState.refresh();
    };
    const measures = figureState.tools.filter((tool) => tool.group === "measure");
    const written = pieces.map(([, text]) => text).join("");
    return html`
      <div class="formula" role="group" aria-label="Equation">
        <p class="display" aria-live="polite">
          ${pieces.map(([shown]) => shown).join("") || html`<span class="muted">Start with a measure.</span>`}
        </p>
        <div>
          ${measures.map((tool) => {
            const pick = (event: MouseEvent) => {
              const button = event.currentTarget as HTMLElement;
              const picking = new Picking(tool, ({ expression, shown }) => {
                pieces.push([shown, expression]);
                figureState.choose("move");
                button.focus({ preventScroll: true });
              });
              figureState.choose(picking);
              figureState.focusBoard?.();
            };
            const pressed = figureState.picking?.tool === tool;
            return html`<button aria-pressed=${pressed} @click=${pick}>${tool.title}</button>`;
          })}
        </div>
        <div>
          ${KEYS.map(([face, text, name]) => {
            const shown = { "^2": "²", "*": " · ", " - ": " − " }[text] ?? text;
            const press = change(() => pieces.push([shown, text]));
            return html`<button class="key" aria-label=${name} @click=${press}>${face}</button>`;
          })}
        </div>
        <div>
          <button class="primary" ?disabled=${!written.includes("=")}
            @click=${() => this.finish(written)}>Use this equation</button>
          <button ?disabled=${!written} @click=${change(() => pieces.pop())}>Erase</button>
          <button @click=${this.cancel}>Cancel</button>
        </div>
      </div>
    `;
  }
}
