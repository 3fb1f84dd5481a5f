// The Sheet tab: the sheet as text, its error if it has one, and how it was read.
//
// It is a plain text box, so selection, dictation, screen readers and phones work as they always do.
// Help with typing is fetched when the box is first used: see assistant.ts.

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import { extras } from "../core/extras";
import { define, Panel, styles } from "../core/panel";
import { message } from "../core/text";
import { WorkerQueue } from "../core/worker-queue";
import type { Assistant } from "./assistant";
import { backdrop } from "./colouring";
import css from "./editor.css?inline";
import "./reading";

/** Typing is undone in bursts, which a pause of this length separates. */
const BURST_MS = 800;
/** A longer text is shown without colours, which would be slow to keep up. */
const COLOURED_LENGTH = 40_000;
/** A text box of more lines than this takes the browser seconds, so it waits to be asked for. */
const SHOWN_LINES = 50_000;

export class EditorPanel extends Panel {
  static override styles = styles(css);
  static override properties = { open: { type: Boolean }, isWanted: { state: true } };

  /** A closed tab is not kept up to date, which would slow a drag. */
  declare open: boolean;
  declare isWanted: boolean;

  #burst = {};
  #typedAt = 0;
  /** The edit in hand replaces the whole text, so the last answers are of no more use. */
  #replacesAll = false;
  #assistant?: Assistant;
  /** The words may have to wait for the rest of the module, and nothing else should wait with them. */
  readonly #queue = new WorkerQueue(10);

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#queue.close();
  }

  /** If the assistant cannot be fetched, the box stays plain. */
  #assist = async (): Promise<void> => {
    if (this.#assistant || this.store.readonly) return;
    const loaded = await extras().catch(() => undefined);
    const lookup = (text: string) => this.#queue.latest("completions", text);
    if (loaded) this.#assistant ??= new loaded.Assistant(this, lookup);
  };

  get #box(): HTMLTextAreaElement | null {
    return this.renderRoot.querySelector("textarea");
  }

  #aboutToType = (): void => {
    const box = this.#box;
    this.#replacesAll = box?.selectionStart === 0 && box.selectionEnd === box.value.length;
  };

  #typed = (event: InputEvent): void => {
    this.#assistant?.edited(event);
    if (performance.now() - this.#typedAt > BURST_MS) this.#burst = {};
    this.#typedAt = performance.now();
    this.isWanted = true;
    const results = this.#replacesAll ? "clear" : "dim";
    this.store.setText(this.#box?.value ?? "", { gesture: this.#burst, results });
  };

  /** Puts the cursor on a part of the text. */
  async select(from: number, to: number): Promise<void> {
    this.isWanted = true;
    await this.updateComplete;
    this.#box?.setSelectionRange(from, to);
    this.#box?.focus();
    this.renderRoot.querySelector(".wrong")?.scrollIntoView({ block: "nearest" });
  }

  #errorLine(): unknown {
    const { error } = this.store;
    if (!error) return nothing;
    const place = `Line ${error.line}, column ${error.column}`;
    const show = () => this.select(error.from, error.to);
    return html`<button class="place" @click=${show}>${place}</button>: ${message(error.message)}`;
  }

  override render(): unknown {
    if (!this.open) return nothing;
    const { text, error, highlight, readonly } = this.store;
    const isColoured = text.length <= COLOURED_LENGTH;
    if (
      !isColoured &&
      !this.isWanted &&
      text.split(/\r\n?|\n/, SHOWN_LINES + 1).length > SHOWN_LINES
    ) {
      const show = () => (this.isWanted = true);
      return html`
        <p>This sheet has so many lines that showing them may take a while.
          <button @click=${show}>Show the text</button></p>
        <p class="error">${this.#errorLine()}</p>`;
    }
    const copy = (): TemplateResult[] => backdrop(text.replace(/\r\n?/g, "\n"), error, highlight);
    return html`
      <div class="columns">
        <div class="writing">
          <div class="scroller">
            <div class="page ${isColoured ? "coloured" : ""}">
              <div class="backdrop" aria-hidden="true">${isColoured ? guard([text, error, highlight], copy) : nothing}</div>
              <textarea
                aria-label="Sheet"
                aria-describedby="error"
                aria-invalid=${error !== undefined}
                autocapitalize="off"
                autocomplete="off"
                autocorrect="off"
                spellcheck="false"
                ?readonly=${readonly}
                .value=${live(text)}
                @pointerdown=${this.#assist}
                @keydown=${this.#assist}
                @beforeinput=${this.#aboutToType}
                @input=${this.#typed}
              ></textarea>
            </div>
          </div>
          ${this.#assistant?.render()}
          <p id="error" class="error" aria-live="polite">${this.#errorLine()}</p>
        </div>
        <porism-reading .store=${this.store} editable></porism-reading>
      </div>`;
  }
}

define("porism-editor", EditorPanel);
