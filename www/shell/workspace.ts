// The panels of one sheet, laid out: figure, statement or text, verdict, answers and player.

import { html, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { PANELS } from "../core/options";
import { define, Panel, styles } from "../core/panel";
import type { Progress } from "../core/protocol";
import type { Change } from "../core/store";
import { message } from "../core/text";
import type { EditorPanel } from "../editor/editor";
import { FigureState, hasTools } from "../figure/state";
import type { PlayerPanel } from "../player/player";
import dividerCss from "./divider.css?inline";
import { commandOf } from "./keys";
import layoutCss from "./layout.css?inline";
import css from "./workspace.css?inline";
import "../answers/answers";
import "../answers/discovery";
import "../answers/verdict";
import "../editor/editor";
import "../figure/figure";
import "../player/legend";
import "../player/player";
import "../statement/statement";
import "./divider";

const TABS = { statement: "Statement", sheet: "Sheet" };
type Tab = keyof typeof TABS;

export class Workspace extends Panel {
  static override styles = styles(css, dividerCss, layoutCss);
  static override properties = { panels: {}, fills: { type: Boolean }, tab: { state: true } };

  /** The panels to show, separated by spaces or commas. All, if none is named. */
  declare panels?: string;
  /** It has the window to itself, and is no guest in another page. */
  declare fills: boolean;
  /** The tab that the user chose. */
  declare tab?: Tab;

  /** Prove was pressed, and its run has not ended. */
  #isAwaited = false;
  /** The last step on show was drawn in a plane. That keeps its pane while the sheet is retyped. */
  #hasPlane = false;

  protected override changed(change: Change): void {
    if (this.#isAwaited && this.store.run.state !== "running") {
      this.#isAwaited = false;
      if (this.store.run.state === "done") requestAnimationFrame(() => this.#revealResults());
    }
    if (change === "mode") this.toggleAttribute("presenting", this.store.presenting);
    if (change === "load") {
      for (const pane of this.renderRoot.querySelectorAll(".words, #panel, .results"))
        pane.scrollTo(0, 0);
    }
    if (change === "load" || (change === "picture" && this.store.picture)) {
      this.#hasPlane = this.store.picture?.frame.overlay.ground.kind === "plane";
    }
    if (change === "cursor") void this.#type(...this.store.selection);
  }

  /** Brings the step into view once it is there, as a link to a step needs on a small screen. */
  async revealStep(): Promise<void> {
    await this.updateComplete;
    await this.#player?.nextShown();
    this.#scrollToPlayer();
  }

  /** Only the narrow layout scrolls. There the player goes right under the pinned figure. */
  #scrollToPlayer = (): void => {
    const player = this.#player;
    if (!this.fills || !player) return;
    // In a frame, `scrollIntoView` would move the page around it too.
    const pinned = Number.parseFloat(getComputedStyle(player).scrollMarginTop);
    scrollBy(0, player.getBoundingClientRect().top - pinned);
  };

  get #player(): PlayerPanel | null {
    return this.renderRoot.querySelector("porism-player");
  }

  /** A claim whose points are all picked counts, though Done was not pressed. */
  #prove = async (): Promise<void> => {
    const figureState = FigureState.of(this.store);
    if (figureState.picking?.complete) await figureState.done();
    this.store.prove();
    this.#isAwaited = true;
  };

  /** On a small screen the results are far below Prove. Whoever has scrolled away is left there. */
  #revealResults(): void {
    const button = this.renderRoot.querySelector(".run")?.getBoundingClientRect();
    if (!button || button.bottom <= 0 || button.top > innerHeight) return;
    this.renderRoot.querySelector(".results")?.scrollIntoView({ block: "nearest" });
  }

  /** Acts on a key, and says whether it did. */
  press(event: KeyboardEvent): boolean {
    const { store } = this;
    const command = commandOf(event, store.presenting);
    if (!command) return false;
    if (command === "prove") void this.#prove();
    else if (command === "undo" || command === "redo") store[command]();
    else if (!this.#player?.command(command)) return false;
    event.preventDefault();
    return true;
  }

  #shows(panel: string): boolean {
    const named = this.panels
      ?.toLowerCase()
      .split(/[\s,]+/)
      .filter((name) => PANELS.includes(name));
    return !named?.length || named.includes(panel);
  }

  get #tabs(): Tab[] {
    return (Object.keys(TABS) as Tab[]).filter((tab) => this.#shows(tab));
  }

  /** A ring sheet without a claim has no statement to pick from, so its lines are typeset. */
  get #isOnlyText(): boolean {
    return this.store.reading?.is_ring === true && !this.store.hasClaim;
  }

  get #tab(): Tab | undefined {
    const wanted = (this.store.presenting ? undefined : this.tab) ?? "statement";
    return this.#tabs.includes(wanted) ? wanted : this.#tabs[0];
  }

  #switchTab = async (event: KeyboardEvent): Promise<void> => {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    event.preventDefault();
    this.tab = this.#tabs.find((tab) => tab !== this.#tab);
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>("[aria-selected=true]")?.focus();
  };

  async #type(from: number, to: number): Promise<void> {
    this.tab = "sheet";
    await this.updateComplete;
    await this.renderRoot.querySelector<EditorPanel>("porism-editor")?.select(from, to);
  }

  #runControls(): TemplateResult {
    const { store } = this;
    const { run } = store;
    const progress = (seconds: number, [phase, done, total]: Progress): TemplateResult => html`
      <span class="progress">
        <span class="phase muted">${phase} ${seconds >= 1 ? `${Math.floor(seconds)} s` : ""}</span>
        <progress aria-label="Computing" value=${total > 0 ? done / total : nothing}></progress>
        <button @click=${() => store.stop()}>Stop</button>
      </span>`;
    return html`
      <div class="run">
        ${run.state === "running" ? progress(run.seconds, run.progress) : nothing}
        ${run.state === "running" ? nothing : this.#discoverButton()}
        <button class="primary" title="Ctrl+Enter" @click=${this.#prove}>Prove</button>
      </div>`;
  }

  #discoverButton(): TemplateResult | typeof nothing {
    const { store } = this;
    if (!hasTools(store) || !this.#shows("verdict") || !this.#shows("figure")) return nothing;
    return html`<button title="Find what is always true of this figure"
      @click=${() => FigureState.of(store).discover?.()}>Discover</button>`;
  }

  /** An error is shown by the Sheet tab while that is open, and otherwise here. */
  #problem(): unknown {
    const { error, trouble } = this.store;
    if (trouble) return html`<p class="problem error" role="alert">${trouble}</p>`;
    if (!error || this.#tab === "sheet") return nothing;
    const show = () => this.#type(error.from, error.to);
    const button = html`<button class="screen-only" @click=${show}>Show me</button>`;
    return html`
      <p class="problem error">
        Line ${error.line}, column ${error.column}: ${message(error.message)}
        ${this.#shows("sheet") ? button : nothing}
      </p>`;
  }

  #side(): TemplateResult {
    const { store } = this;
    const tab = this.#tab;
    const button = (name: Tab): TemplateResult => html`
      <button
        role="tab"
        id=${name}
        aria-selected=${name === tab}
        aria-controls="panel"
        tabindex=${name === tab ? 0 : -1}
        @click=${() => (this.tab = name)}
      >${TABS[name]}</button>`;
    const statement = this.#isOnlyText
      ? html`<porism-reading .store=${store}></porism-reading>`
      : html`<porism-statement .store=${store}></porism-statement>`;
    return html`
      <div class="side">
        <div class="bar screen-only">
          <div role="tablist" aria-label="Views" @keydown=${this.#switchTab}>${this.#tabs.map(button)}</div>
          ${this.#runControls()}
        </div>
        <div id="panel" class=${tab ?? ""} role="tabpanel" aria-labelledby=${tab ?? ""} tabindex="0">
          <div class="as-statement">${statement}</div>
          <porism-editor class="screen-only" .store=${store} ?open=${tab === "sheet"}></porism-editor>
        </div>
      </div>`;
  }

  override render(): TemplateResult {
    const { store } = this;
    const isRing = store.reading?.is_ring === true;
    const hasPlayer = this.#shows("player");
    const hasFigure = this.#shows("figure") && (!isRing || this.#hasPlane);
    const hasWords = this.#tab !== undefined;
    const note = hasWords && store.reading?.introduction;
    const results = this.#shows("verdict")
      ? html`
        <div class="results" role="group" aria-label="Results" tabindex="0">
          <porism-verdict .store=${store}></porism-verdict>
          <porism-discovery class="screen-only" .store=${store}></porism-discovery>
          <porism-answers .store=${store}></porism-answers>
        </div>`
      : nothing;
    // A ring sheet is short and its answers are long, so they share a pane.
    const [underSheet, overSteps] = isRing && hasWords ? [results, nothing] : [nothing, results];
    const needsControls = !hasWords && (store.run.state !== "done" || !store.readonly);
    const inColumns = this.fills && hasPlayer && (hasFigure || hasWords);
    const legend =
      hasPlayer && !store.presenting
        ? html`<porism-legend class="screen-only" .store=${store}></porism-legend>`
        : nothing;
    // In a column of their own the words have room to spare, and the steps have none.
    const [underWords, underSteps] = inColumns && hasWords ? [legend, nothing] : [nothing, legend];
    const layout = {
      layout: true,
      columns: inColumns,
      rows: !inColumns,
      "has-figure": hasFigure,
      "has-tools": hasFigure && hasTools(store),
      "has-words": hasWords,
      "has-player": hasPlayer,
    };
    const divider = (place: string, label: string, widthOf: string): TemplateResult => html`
      <porism-divider class="${place} screen-only" aria-label=${label}
        .widthOf=${widthOf} .heightOf=${"figure"}></porism-divider>`;
    return html`
      <div class=${classMap(layout)}>
        ${hasFigure ? html`<porism-figure class="figure" .store=${store}></porism-figure>` : nothing}
        ${hasFigure && hasWords ? divider("first", "Between the figure and the statement", "words") : nothing}
        ${note ? html`<p class="note muted" tabindex="0">${note}</p>` : nothing}
        ${hasWords ? html`<div class="words">${this.#side()}${underSheet}${underWords}</div>` : nothing}
        ${hasFigure || inColumns ? divider("second", "Before the steps", "steps") : nothing}
        <div class="steps">
          ${needsControls ? html`<div class="bar screen-only">${this.#runControls()}</div>` : nothing}
          ${this.#problem()} ${overSteps}
          ${hasPlayer ? html`<porism-player .store=${store} @moved=${this.#scrollToPlayer}></porism-player>` : nothing}
          ${underSteps}
        </div>
      </div>`;
  }
}

define("porism-workspace", Workspace);
