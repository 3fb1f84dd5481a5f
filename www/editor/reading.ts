// How the input was read: each statement typeset, and a note wherever it could have meant more.

import { html, nothing, type TemplateResult } from "lit";
import { math } from "../core/math";
import { define, Panel, styles } from "../core/panel";
import { message } from "../core/text";
import type { Diagnostic, ReadLine } from "../generated/porism";
import css from "./reading.css?inline";

/** Typesetting takes the main thread, so a long sheet is set this many lines at a time. */
const PAGE = 60;

class ReadingPanel extends Panel {
  static override styles = styles(css);
  static override properties = { editable: { type: Boolean }, shown: { state: true } };

  declare editable: boolean;
  declare shown: number;

  constructor() {
    super();
    this.shown = PAGE;
  }

  #rewrite(plain: string): unknown {
    const { store } = this;
    const words = (text: string): string => text.replace(/\s+/g, "");
    if (!this.editable || store.readonly || store.error) return nothing;
    if (words(plain) === words(store.text)) return nothing;
    return html`<button @click=${() => store.setText(plain)}>Rewrite in plain notation</button>`;
  }

  override render(): unknown {
    const { reading, error } = this.store;
    if (!reading) return nothing;
    const line = ({ line, latex }: ReadLine): TemplateResult =>
      html`<li><span class="number">${line}</span> <span>${math(latex)}</span></li>`;
    const note = (note: Diagnostic): TemplateResult =>
      html`<p class="note">${note.quote ? `Line ${note.line}: ` : ""}${message(note.message)}</p>`;
    const more = html`<button @click=${() => (this.shown += PAGE)}>Show more lines</button>`;
    return html`
      <h2 id="title">${error ? "Last read as" : "Read as"}</h2>
      ${reading.notes.slice(0, this.shown).map(note)}
      <ol aria-labelledby="title" tabindex="0">${reading.lines.slice(0, this.shown).map(line)}</ol>
      ${reading.lines.length > this.shown ? more : nothing} ${this.#rewrite(reading.plain)}`;
  }
}

define("porism-reading", ReadingPanel);
