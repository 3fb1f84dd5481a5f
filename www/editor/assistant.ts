// Helps with typing in the Sheet tab: completes words, shows a function's arguments, closes brackets.
//
// It only adds to the text box, which works without it. No key that writes text is taken from the
// box, but for Enter after an offer has been chosen with the arrow keys.

import { html, type LitElement, nothing, type ReactiveController, type TemplateResult } from "lit";
import type { Completions, Usage } from "../generated/porism";
import { type Advice, advise, isFunction, type Signature } from "./advice";
import css from "./assistant.css?inline";
import { Brackets } from "./brackets";
import { placeOf, putBeside } from "./placing";

/** Gives nothing if a later call has taken its place. */
type Lookup = (text: string) => Promise<Completions | undefined>;

/** Advice lasts while the text and the caret stay as they were. */
interface Moment {
  text: string;
  caret: number;
  asked: boolean;
}

const sheet = new CSSStyleSheet();
sheet.replaceSync(css);

export class Assistant implements ReactiveController {
  readonly #brackets = new Brackets();
  readonly #root: ShadowRoot;
  #known: Completions = { words: [], names: [] };
  /** A lookup has failed, as with no network. The next is made when the box is entered again. */
  #hasFailed = false;
  #moment?: Moment;
  #advice?: Advice;
  /** The word that the arrow keys have reached. */
  #chosen?: string;
  #frame = 0;

  constructor(
    private readonly host: LitElement,
    private readonly lookup: Lookup,
  ) {
    this.#root = host.renderRoot as ShadowRoot;
    this.#root.adoptedStyleSheets = [...this.#root.adoptedStyleSheets, sheet];
    this.#root.addEventListener("keydown", (event) => this.#pressed(event as KeyboardEvent));
    this.#root.addEventListener("focusout", () => {
      this.#hasFailed = false;
      this.#show(undefined);
    });
    host.addController(this);
    host.requestUpdate();
  }

  /** The box, if it has the focus and a coloured copy. A text too long for that gets no help. */
  get #box(): HTMLTextAreaElement | undefined {
    const box = this.#root.activeElement;
    return box?.matches(".coloured textarea:read-write") ? (box as HTMLTextAreaElement) : undefined;
  }

  get #offers(): Usage[] {
    return this.#advice?.offers ?? [];
  }

  get #index(): number {
    return this.#offers.findIndex(({ word }) => word === this.#chosen);
  }

  /** The editor calls this on each edit, before it reads the text. */
  edited(event: InputEvent): void {
    const box = this.#box;
    if (!box) return;
    this.#brackets.edited(box, event);
    const { inputType, data, isComposing } = event;
    const isTyped = isComposing || (inputType === "insertText" && data?.length === 1);
    const isCorrected = inputType === "deleteContentBackward" && this.#moment !== undefined;
    if (isTyped || isCorrected) void this.#offer(box, false);
    else this.#show(undefined);
  }

  /** Advises at once from what is known, and again when Rust has read the new text. */
  async #offer({ value, selectionStart }: HTMLTextAreaElement, asked: boolean): Promise<void> {
    this.#chosen = undefined;
    this.#show({ text: value, caret: selectionStart, asked });
    if (this.#hasFailed) return;
    try {
      this.#known = (await this.lookup(value)) ?? this.#known;
      this.#show(this.#moment);
    } catch {
      this.#hasFailed = true;
    }
  }

  #show(moment: Moment | undefined): void {
    this.#moment = moment;
    const advice = moment && advise(moment.text.slice(0, moment.caret), this.#known, moment.asked);
    this.#advice = advice?.offers.length || advice?.signatures.length ? advice : undefined;
    this.host.requestUpdate();
  }

  /** Whether the advice still fits. The caret may have moved, or Undo changed the text. */
  #isCurrent(box: HTMLTextAreaElement): boolean {
    const { text, caret } = this.#moment ?? {};
    return box.value === text && box.selectionStart === caret && box.selectionEnd === caret;
  }

  #pressed(event: KeyboardEvent): void {
    const box = this.#box;
    const { key, ctrlKey, altKey, metaKey, shiftKey, isComposing } = event;
    if (!box || isComposing || altKey || metaKey || shiftKey) return;
    const [offers, index] = [this.#offers, this.#index];
    if (ctrlKey && key === " ") {
      void this.#offer(box, true);
    } else if (ctrlKey || !this.#advice || !this.#isCurrent(box)) {
      return;
    } else if (key === "Escape") {
      this.#show(undefined);
    } else if (offers.length > 0 && (key === "ArrowDown" || key === "ArrowUp")) {
      const next = key === "ArrowDown" ? index + 1 : Math.max(index, 0) - 1;
      this.#chosen = offers.at(next % offers.length)?.word;
      this.host.requestUpdate();
    } else {
      const taken = { Enter: offers[index], Tab: offers[index] ?? offers[0] }[key];
      if (!taken) return;
      this.#accept(taken);
    }
    event.preventDefault();
    event.stopPropagation();
  }

  /** Writes the word, and then types the bracket or the space that its usage has after it. */
  #accept(offer: Usage): void {
    const box = this.#box;
    if (!box || !this.#advice) return;
    const caret = box.selectionStart;
    const sequel = offer.usage.charAt(offer.word.length);
    const isThere = box.value[caret] === sequel;
    const [from, to] = [caret - this.#advice.stem.length, isThere ? caret + 1 : caret];
    box.setRangeText(offer.word + sequel, from, to, "end");
    const data = isThere && isFunction(offer) ? null : sequel;
    box.dispatchEvent(new InputEvent("input", { inputType: "insertText", data }));
  }

  hostUpdated(): void {
    const box = this.#root.querySelector("textarea");
    const chosen = this.#root.querySelector("[aria-selected=true]");
    const attributes = {
      "aria-autocomplete": "list",
      "aria-controls": this.#offers.length > 0 && "offers",
      "aria-activedescendant": chosen?.id,
    };
    for (const [name, value] of Object.entries(attributes)) {
      if (value) box?.setAttribute(name, value);
      else box?.removeAttribute(name);
    }
    this.#follow();
    const list = this.#root.querySelector("#offers");
    const row = chosen as HTMLElement | null;
    list?.scrollTo(0, row ? row.offsetTop - (list.clientHeight - row.offsetHeight) / 2 : 0);
  }

  /** Keeps the popup at its word in every frame, since any pane round the box may scroll or move. */
  #follow = (): void => {
    cancelAnimationFrame(this.#frame);
    const popup = this.#root.querySelector<HTMLElement>(".advice");
    const [box, backdrop] = [this.#box, this.#root.querySelector(".backdrop")];
    if (!popup || !this.#advice) return;
    if (!box || !backdrop || !this.#isCurrent(box)) {
      this.#show(undefined);
      return;
    }
    // As a popover it lies above the panes, which would clip it.
    if ("showPopover" in popup && !popup.matches(":popover-open")) popup.showPopover();
    const place = placeOf(backdrop, box.value, box.selectionStart - this.#advice.stem.length);
    // Arguments stand above the line, and leave in view the error that may be below it.
    if (place) putBeside(popup, place, this.#offers.length > 0 ? "below" : "above");
    this.#frame = requestAnimationFrame(this.#follow);
  };

  #list(offers: Usage[]): TemplateResult {
    const index = this.#index;
    const option = (offer: Usage, at: number): TemplateResult => html`
      <li id="offer-${at}" role="option" aria-selected=${at === index} @click=${() => this.#accept(offer)}
        ><b>${offer.word}</b>${offer.usage.slice(offer.word.length)}</li>`;
    // Pressing on the list would otherwise take the focus from the box.
    const keepFocus = (event: Event): void => event.preventDefault();
    return html`
      <ul id="offers" role="listbox" aria-label="Suggestions" tabindex="-1" @mousedown=${keepFocus}>${offers.map(option)}</ul>
      <p class="help"><span>${offers[Math.max(index, 0)]?.help}</span> <kbd>Tab</kbd></p>`;
  }

  /** What a screen reader says. */
  get #announcement(): string {
    const [offers, signatures] = [this.#offers, this.#advice?.signatures ?? []];
    if (offers.length > 0) return offers[this.#index]?.help ?? "Down arrow for suggestions";
    return signatures.map(({ pieces, help }) => `${pieces.join("")}: ${help}.`).join(" ");
  }

  render(): TemplateResult {
    const { offers = [], signatures = [] } = this.#advice ?? {};
    const signature = ({ pieces: [before, argument, after], help }: Signature): TemplateResult =>
      html`<p class="signature"><code>${before}<b>${argument}</b>${after}</code> ${help}</p>`;
    const content = offers.length > 0 ? this.#list(offers) : signatures.map(signature);
    return html`
      ${this.#advice ? html`<div class="advice" popover="manual">${content}</div>` : nothing}
      <p class="visually-hidden" aria-live="polite">${this.#announcement}</p>`;
  }
}
