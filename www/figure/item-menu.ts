// The menu of a point, curve or polygon: its name, its look, and deleting it. Also the list of what
// is hidden, from which things come back.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { define, styles } from "../core/panel";
import type { Look, SceneItem } from "../generated/porism";
import css from "./item-menu.css?inline";
import menuCss from "./menu.css?inline";
import { closePopup, openAt, popup } from "./popup";
import { FigureStatePanel } from "./state";
import type { Xy } from "./viewport";

/** The names of the page's hues. */
const COLOURS = ["Blue", "Orange", "Green", "Purple", "Teal", "Red", "Olive", "Indigo"];

const MOST_LISTED = 100;

const MEASURES: Partial<Record<SceneItem["kind"], string>> = {
  point: "coordinates",
  line: "length",
  circle: "radius",
  region: "area",
};

export class ItemMenu extends FigureStatePanel {
  static override styles = styles(menuCss, css);

  #item?: SceneItem;
  #name = "";
  #refusal?: string;

  /** Opens the item's menu at a place in the window, or with no item, the list of hidden ones. */
  async open(item: SceneItem | undefined, at: Xy): Promise<void> {
    this.#item = item;
    this.#name = item?.source ?? "";
    this.#refusal = undefined;
    this.requestUpdate();
    await this.updateComplete;
    if (this.#dialog) openAt(this.#dialog, at);
  }

  get #dialog(): HTMLDialogElement | null {
    return this.renderRoot.querySelector("dialog");
  }

  override render(): TemplateResult {
    const item = this.#item;
    return popup("item", item?.words ?? "Hidden", item ? this.#choices(item) : this.#hidden());
  }

  /** A handler that closes the menu and acts. The keyboard goes to the drawing, as the item may go. */
  #choice(action: () => void): (event: Event) => void {
    return (event) => {
      closePopup(event);
      this.figureState.focusBoard?.();
      action();
    };
  }

  #restyle(items: SceneItem[], change: Partial<Look>): (event: Event) => void {
    return this.#choice(() => this.figureState.restyle(items, change));
  }

  #hidden(): TemplateResult {
    const { hidden } = this.figureState;
    const show = (items: SceneItem[], words: string) =>
      html`<button class="quiet" @click=${this.#restyle(items, { hidden: false })}>Show ${words}</button>`;
    return html`${hidden.length > 1 ? show(hidden, "all") : nothing}
      ${hidden.slice(0, MOST_LISTED).map((item) => show([item], item.words))}`;
  }

  #choices(item: SceneItem): TemplateResult {
    const { look, kind, outline } = item;
    const entry = (words: string, change: Partial<Look>) =>
      html`<button class="quiet" @click=${this.#restyle([item], change)}>${words}</button>`;
    const swatch = (name: string, hue?: number) =>
      html`<button class=${hue === undefined ? "" : `hue-${hue}`} title=${name} aria-label=${name}
        aria-current=${look.hue === hue} @click=${this.#restyle([item], { hue })}></button>`;
    const isEndless = outline?.kind === "line" && outline.endless;
    const measure = isEndless && !look.measured ? undefined : MEASURES[kind];
    const isStroked = kind !== "point" && kind !== "region";
    return html`
      ${item.named ? this.#renaming(item) : nothing}
      <div class="swatches" role="group" aria-label="Colour">
        ${swatch("Usual colour")}${COLOURS.map(swatch)}
      </div>
      ${isStroked ? entry(look.dashed ? "Solid" : "Dashed", { dashed: !look.dashed }) : nothing}
      ${measure && entry(`${look.measured ? "Hide" : "Show"} its ${measure}`, { measured: !look.measured })}
      ${kind === "point" && item.named ? this.#discovery(item.source) : nothing}
      ${entry("Hide", { hidden: true })}
      <button class="quiet error" @click=${this.#choice(() => this.figureState.delete(item))}>Delete</button>
    `;
  }

  #discovery(point: string): TemplateResult | undefined {
    const { discover } = this.figureState;
    return (
      discover &&
      html`<button class="quiet" @click=${this.#choice(() => discover(point))}>Discover what is true of it</button>`
    );
  }

  #renaming({ source }: SceneItem): TemplateResult {
    const type = (event: InputEvent) => {
      this.#name = (event.target as HTMLInputElement).value;
    };
    const select = (event: FocusEvent) => (event.target as HTMLInputElement).select();
    const rename = async (event: Event) => {
      event.preventDefault();
      const { figureState } = this;
      const edit = { action: "rename", name: source, to: this.#name } as const;
      this.#refusal = await figureState.attempt(edit, "rerun");
      this.requestUpdate();
      if (this.#refusal) return;
      this.#dialog?.close();
      figureState.focusBoard?.();
    };
    // A sandboxed frame submits no forms, so Enter and the button are handled one by one.
    const key = (event: KeyboardEvent) => event.key === "Enter" && rename(event);
    return html`
      <div class="name">
        <input type="text" aria-label="Name" autocapitalize="off" autocomplete="off" spellcheck="false"
          .value=${live(this.#name)} @input=${type} @focus=${select} @keydown=${key} />
        <button @click=${rename}>Rename</button>
      </div>
      ${this.#refusal && html`<p class="error" role="alert">${this.#refusal}</p>`}
    `;
  }
}

define("porism-item-menu", ItemMenu);
