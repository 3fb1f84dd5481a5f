// <porism-sheet>: a sheet in someone else's page. Its text is the sheet.
//
// It is a guest there. It adds nothing to the document but fonts under names of its own, listens
// to keys only while it has the focus, and does no work until it is scrolled into view.

import { html, nothing, type PropertyValues } from "lit";
import { addFonts } from "../core/fonts";
import { define, Panel, styles } from "../core/panel";
import { Store } from "../core/store";
import tokens from "../style/tokens.css?inline";
import css from "./embed.css?inline";
import { belongsToControl } from "./keys";
import { Theme } from "./theme";
import type { Workspace } from "./workspace";
import "./workspace";

/** Takes off the indentation that the text has from the HTML around it. */
function dedent(text: string): string {
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  const depths = lines.map((line) => line.search(/\S/)).filter((depth) => depth >= 0);
  const indent = depths.reduce((least, depth) => Math.min(least, depth), text.length);
  return `${lines.map((line) => line.slice(indent)).join("\n")}\n`;
}

class EmbeddedSheet extends Panel {
  static override styles = styles(tokens, css);
  static override properties = {
    panels: {},
    readonly: { type: Boolean },
    step: { type: Number },
    theme: {},
  };

  declare panels?: string;
  declare readonly: boolean;
  declare step?: number;
  declare theme?: string;
  override store = new Store();

  #hasStarted = false;
  readonly #visibility = new IntersectionObserver(
    (entries) => entries.some((entry) => entry.isIntersecting) && this.#start(),
    { rootMargin: "100px" },
  );
  readonly #content = new MutationObserver(() => this.#hasStarted && this.#load());

  constructor() {
    super();
    new Theme(this);
    for (const kind of ["keydown", "keypress", "keyup"] as const) {
      this.addEventListener(kind, (event) => this.#key(event));
    }
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // A script in the head defines the element before the parser has reached its text.
    if (document.readyState === "loading") {
      document.addEventListener("DOMContentLoaded", () => this.#watch(), { once: true });
    } else {
      this.#watch();
    }
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#visibility.disconnect();
    this.#content.disconnect();
    this.#hasStarted = false;
    this.store.close();
  }

  #watch(): void {
    this.#visibility.observe(this);
    this.#content.observe(this, { childList: true, characterData: true, subtree: true });
  }

  #start(): void {
    this.#visibility.disconnect();
    this.#hasStarted = true;
    addFonts();
    this.#load();
    this.requestUpdate();
  }

  #load(): void {
    this.store.load({ text: dedent(this.textContent ?? ""), step: this.#startingStep });
  }

  get #startingStep(): number {
    return Math.max(0, Math.floor(this.step || 0));
  }

  /** From outside, a key typed in a text box here looks like a key pressed on the page. */
  #key(event: KeyboardEvent): void {
    const workspace = this.renderRoot.querySelector<Workspace>("porism-workspace");
    const isCommand = event.type === "keydown" && workspace?.press(event);
    if (isCommand || event.defaultPrevented || belongsToControl(event)) event.stopPropagation();
  }

  protected override willUpdate(changes: PropertyValues): void {
    if (changes.has("readonly")) this.store.setReadonly(this.readonly);
    if (changes.has("step") && this.#hasStarted) this.store.setStep(this.#startingStep);
  }

  override render(): unknown {
    if (!this.#hasStarted) return html`<div class="waiting"><slot></slot></div>`;
    const title = this.store.reading?.title;
    return html`
      <div class="guest" role="group" aria-label=${title ?? "Porism"}>
        ${title ? html`<p class="title">${title}</p>` : nothing}
        <porism-workspace .store=${this.store} .panels=${this.panels}></porism-workspace>
      </div>`;
  }
}

define("porism-sheet", EmbeddedSheet);
