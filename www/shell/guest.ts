// What <porism-sheet> shows: its bare text until it starts, and then its title and panels.
// It listens to keys only while it has the focus.

import { html, nothing } from "lit";
import { addFonts } from "../core/fonts";
import { define, Panel, styles } from "../core/panel";
import { Store, type View } from "../core/store";
import tokens from "../style/tokens.css?inline";
import css from "./guest.css?inline";
import { belongsToControl } from "./keys";
import { Theme } from "./theme";
import type { Workspace } from "./workspace";
import "./workspace";

export class Guest extends Panel {
  static override styles = styles(tokens, css);
  static override properties = { panels: {}, theme: {}, hasStarted: { state: true } };

  declare panels?: string;
  declare theme?: string;
  declare hasStarted: boolean;
  override store = new Store();

  constructor() {
    super();
    new Theme(this);
    for (const kind of ["keydown", "keypress", "keyup"] as const) {
      this.addEventListener(kind, (event) => this.#key(event));
    }
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.hasStarted = false;
    this.store.close();
  }

  open(view: View): void {
    addFonts();
    this.hasStarted = true;
    this.store.load(view);
  }

  /** From outside, a key typed in a text box here looks like a key pressed on the page. */
  #key(event: KeyboardEvent): void {
    const workspace = this.renderRoot.querySelector<Workspace>("porism-workspace");
    const isCommand = event.type === "keydown" && workspace?.press(event);
    if (isCommand || event.defaultPrevented || belongsToControl(event)) event.stopPropagation();
  }

  override render(): unknown {
    if (!this.hasStarted) return html`<div class="waiting"><slot></slot></div>`;
    const title = this.store.reading?.title;
    return html`
      <div class="guest" role="group" aria-label=${title ?? "Porism"}>
        ${title ? html`<p class="title">${title}</p>` : nothing}
        <porism-workspace .store=${this.store} .panels=${this.panels}></porism-workspace>
      </div>`;
  }
}

define("porism-guest", Guest);
