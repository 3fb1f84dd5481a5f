// Builds an equation or an inequality between measures, by typing or key by key, for what no ready-made relation says.

import { html, type TemplateResult } from "lit";
import { createRef, ref } from "lit/directives/ref.js";
import { Picking } from "../figure/picking";
import type { FigureState } from "../figure/state";
import type { FigureEdit, Tool } from "../generated/porism";

/** What a key shows, what it writes, and what a screen reader calls it. */
const KEYS: [face: string, text?: string, name?: string][] = [
  ["+", " + ", "plus"],
  ["−", " − ", "minus"],
  ["×", "·", "times"],
  ["÷", "/", "divided by"],
  ["( )²", "²", "squared"],
  ["(", "(", "open bracket"],
  [")", ")", "close bracket"],
  ["°", "°", "degrees"],
  ["=", " = ", "equals"],
  ["<", " < ", "less than"],
  ["≤", " ≤ ", "at most"],
  [">", " > ", "greater than"],
  ["≥", " ≥ ", "at least"],
  ...["sin", "cos", "tan"].map((name): [string, string] => [name, `${name}(`]),
  ...[..."1234567890"].map((digit): [string] => [digit]),
];

/** A length, an area or an angle on points of one letter each, which a sheet reads as it is shown. */
const READABLE = /^(\|[A-Z]+\||\[[A-Z]+\]|∠[A-Z]+)$/;
/** What Erase takes from before the cursor: a measure, a function's name, or one sign. */
const LAST_PIECE = /(\|\w+\||\[\w+\]|∠\w+|[a-z]+\(|\s*\S)?\s*$/u;

/** The edit that puts the text into the sheet. */
type Stating = (text: string) => FigureEdit;

export class Formula {
  readonly #box = createRef<HTMLInputElement>();
  /** The picking of a measure for this equation, while it lasts. */
  #measuring?: Picking;
  #refusal?: string;

  constructor(
    private readonly figureState: FigureState,
    private readonly stating: Stating,
    private readonly leave: () => void,
    /** Asks for the bounds of what was built, where a question may stand. */
    private readonly asking?: Stating,
  ) {}

  render(): TemplateResult {
    const { figureState } = this;
    const measures = figureState.tools.filter((tool) => tool.group === "measure");
    const key = (event: KeyboardEvent) => {
      if (event.key === "Escape") this.#close();
      else if (event.key === "Enter" && event.target === this.#box.value) void this.#use();
      else return;
      event.preventDefault();
    };
    return html`
      <div class="formula" role="group" aria-label="Equation" @keydown=${key}>
        <input type="text" aria-label="Equation" placeholder="Type, as in AB = 2 CD" autocapitalize="off"
          autocomplete="off" spellcheck="false" ${ref(this.#box)} @focus=${this.#endMeasure} />
        ${this.#refusal && html`<p class="error" role="alert">${this.#refusal}</p>`}
        <div>
          ${measures.map(
            (tool) => html`<button aria-pressed=${figureState.picking?.tool === tool}
              @click=${(event: Event) => this.#measure(tool, event.currentTarget as HTMLElement)}>${tool.title}</button>`,
          )}
        </div>
        <div>
          ${KEYS.map(([face, text = face, name = face]) => {
            const press = () => this.#endMeasure().then(() => this.#write(text));
            return html`<button class="key" aria-label=${name} @click=${press}>${face}</button>`;
          })}
        </div>
        <div>
          <button class="primary" @click=${() => this.#use()}>Use this equation</button>
          <button ?hidden=${!this.asking} title="The least and greatest values of a quantity"
            @click=${() => this.#use(this.asking)}>Find its bounds</button>
          <button @click=${this.#erase}>Erase</button>
          <button @click=${this.#close}>Cancel</button>
        </div>
      </div>
    `;
  }

  /** Writes at the cursor. The focus stays where it is, or a phone would bring up its keyboard. */
  #write(text: string): void {
    const box = this.#box.value;
    box?.setRangeText(text, box.selectionStart ?? 0, box.selectionEnd ?? 0, "end");
  }

  readonly #erase = (): void => {
    const box = this.#box.value;
    if (box && box.selectionStart === box.selectionEnd) {
      box.selectionStart = box.value.slice(0, box.selectionEnd ?? 0).search(LAST_PIECE);
    }
    this.#write("");
  };

  async #measure(tool: Tool, button: HTMLElement): Promise<void> {
    const { figureState } = this;
    await this.#endMeasure();
    this.#measuring = new Picking(tool, ({ expression, shown }) => {
      this.#write(READABLE.test(shown) ? shown : expression);
      figureState.choose("move");
      if (!this.#box.value?.matches(":focus")) button.focus({ preventScroll: true });
    });
    figureState.choose(this.#measuring);
    figureState.focusBoard?.();
  }

  /** An area whose corners are all picked counts, though Done was not pressed. */
  readonly #endMeasure = async (): Promise<void> => {
    if (this.figureState.mode === this.#measuring) await this.figureState.done();
  };

  async #use(stating = this.stating): Promise<void> {
    await this.#endMeasure();
    const text = this.#box.value?.value.trim();
    this.#refusal = text
      ? await this.figureState.attempt(stating(text))
      : "Type an equation, or press its keys.";
    if (this.#refusal) this.figureState.refresh();
    else this.#close();
  }

  readonly #close = (): void => {
    if (this.figureState.mode === this.#measuring) this.figureState.choose("move");
    this.leave();
  };
}
