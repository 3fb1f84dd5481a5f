// <porism-term>: words that show their definition when they are pointed at, tapped or tabbed to.

import {
  html,
  LitElement,
  nothing,
  type PropertyValues,
  type TemplateResult,
  unsafeCSS,
} from "lit";
import type { Entry } from "./glossary";
import { define } from "./panel";
import css from "./term.css?inline";

/** The least distance of a definition from the edge of the window, in pixels. */
const MARGIN = 8;

class Term extends LitElement {
  static override styles = unsafeCSS(css);
  static override properties = { entries: { attribute: false }, shown: { state: true } };

  declare entries: Entry[];
  /** A glance ends when the pointer leaves. A definition that was asked for stays. */
  declare shown?: "glance" | "asked";
  #listening?: AbortController;

  constructor() {
    super();
    this.addEventListener("pointerenter", ({ pointerType }) => {
      if (pointerType !== "touch") this.shown ??= "glance";
    });
    this.addEventListener("pointerleave", () => this.shown === "glance" && this.#hide());
    // In a label, a click would also work the label's control.
    this.addEventListener("click", (event) => event.preventDefault());
    this.addEventListener("keydown", ({ key }) => {
      // The next step may lack this term, and an embedded sheet hears keys only while it has the focus.
      if (key !== "ArrowLeft" && key !== "ArrowRight") return;
      this.closest<HTMLElement>("[tabindex]")?.focus({ preventScroll: true });
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#hide();
  }

  #hide = (): void => {
    this.shown = undefined;
  };

  #focused = (event: Event): void => {
    if ((event.target as Element).matches(":focus-visible")) this.shown = "asked";
  };

  #clicked = (): void => {
    this.shown = this.shown === "asked" ? undefined : "asked";
  };

  /** Escape closes the definition and nothing else, such as a dialog around it. */
  #keyPressed = (event: KeyboardEvent): void => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    event.stopPropagation();
    this.#hide();
  };

  #pointerPressed = (event: Event): void => {
    if (!event.composedPath().includes(this)) this.#hide();
  };

  protected override willUpdate(changed: PropertyValues): void {
    // The same element serves another term in the next step.
    const before: Entry[] | undefined = changed.get("entries");
    if (before && before[0] !== this.entries[0]) this.#hide();
  }

  protected override updated(): void {
    this.#listening?.abort();
    const tip = this.renderRoot.querySelector<HTMLElement>("#tip");
    if (!tip || !this.isConnected) return;
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    addEventListener("keydown", this.#keyPressed, { signal, capture: true });
    addEventListener("pointerdown", this.#pointerPressed, { signal, capture: true });
    // The top layer escapes every clipping box. Browsers without it leave the tip where it is.
    tip.togglePopover?.(true);
    // Scrolling within a shadow tree cannot be heard from outside it, so the tip follows by frames.
    const follow = (): void => {
      if (signal.aborted) return;
      this.#place(tip);
      requestAnimationFrame(follow);
    };
    follow();
  }

  /** Below the words if it fits, and otherwise above. */
  #place(tip: HTMLElement): void {
    const [words, box] = [this.getBoundingClientRect(), tip.getBoundingClientRect()];
    const rightmost = document.documentElement.clientWidth - box.width - MARGIN;
    const left = Math.max(MARGIN, Math.min(words.left, rightmost));
    const fits = words.bottom + box.height + MARGIN <= innerHeight;
    const top = fits ? words.bottom : Math.max(MARGIN, words.top - box.height);
    // It is moved by a difference, since outside the top layer its origin may be a container's.
    for (const [side, by] of Object.entries({ left: left - box.left, top: top - box.top })) {
      const from = Number.parseFloat(tip.style.getPropertyValue(side)) || 0;
      if (Math.abs(by) >= 1) tip.style.setProperty(side, `${from + by}px`);
    }
  }

  override render(): TemplateResult {
    const line = ({ names, definition }: Entry) => html`<p><b>${names[0]}.</b> ${definition}</p>`;
    const tip = html`<div id="tip" role="tooltip" popover="manual">${this.entries.map(line)}</div>`;
    return html`<button
        aria-expanded=${this.shown !== undefined}
        aria-describedby=${this.shown ? "tip" : nothing}
        @focus=${this.#focused}
        @blur=${this.#hide}
        @click=${this.#clicked}
      ><slot></slot></button>${this.shown ? tip : nothing}`;
  }
}

define("porism-term", Term);

/** `words`, explained by these entries of the glossary. */
export function term(words: string, entries: Entry[]): TemplateResult {
  return html`<porism-term .entries=${entries}>${words}</porism-term>`;
}
