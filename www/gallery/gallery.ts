// The Gallery dialog: a card for each example, with a thumbnail and what to notice in it.

import { html, type TemplateResult } from "lit";
import { extras } from "../core/extras";
import { math } from "../core/math";
import { define, styles } from "../core/panel";
import { messageOf, WorkerQueue } from "../core/worker-queue";
import type { Card } from "../generated/porism";
import { DialogPanel } from "../share/dialog";
import dialogCss from "../share/dialog.css?inline";
import { freshView, sessionOf } from "../share/session";
import css from "./gallery.css?inline";
import type { Section } from "./sections";

/** A card, with its picture parsed. */
type Shown = Card & { picture?: Element };

class GalleryDialog extends DialogPanel {
  static override styles = styles(dialogCss, css);
  protected readonly label = "Gallery";

  /** A card may have to wait for the rest of the module, and nothing else should wait with it. */
  readonly #queue = new WorkerQueue(10);
  #sections: Section[] = [];
  #trouble?: string;
  #cards = new Map<string, Shown>();

  /** Thumbnails are drawn from the sheets themselves, so they cannot go out of date. */
  protected override async opened(): Promise<void> {
    this.#trouble = undefined;
    try {
      this.#sections = (await extras()).SECTIONS;
    } catch (error) {
      this.#trouble = messageOf(error);
    }
    this.requestUpdate();
    for (const text of this.#sections.flatMap(({ sheets }) => sheets)) {
      if (this.#cards.has(text)) continue;
      const card = await this.#queue.call("gallery_card", text).catch(() => undefined);
      if (!card) return;
      const parsed = card.svg
        ? new DOMParser().parseFromString(card.svg, "image/svg+xml")
        : undefined;
      this.#cards.set(text, { ...card, picture: parsed?.documentElement });
      this.requestUpdate();
    }
  }

  #pick(text: string): void {
    this.close();
    void sessionOf(this.store).open(freshView(text));
  }

  #card(text: string): TemplateResult {
    const card = this.#cards.get(text);
    if (!card) return html`<li></li>`;
    return html`
      <li>
        <div class="thumbnail" aria-hidden="true">
          ${card.picture ?? card.formulas.map((latex) => html`<p>${math(latex)}</p>`)}
        </div>
        <button @click=${() => this.#pick(text)}>${card.title}</button>
        <p class="muted">${card.introduction}</p>
      </li>
    `;
  }

  protected content(): TemplateResult {
    if (this.#trouble) return html`<p class="error" role="alert">${this.#trouble}</p>`;
    return html`${this.#sections.map(
      ({ heading, sheets }) => html`
        <h3>${heading}</h3>
        <ol>${sheets.map((text) => this.#card(text))}</ol>
      `,
    )}`;
  }
}

define("porism-gallery", GalleryDialog);
