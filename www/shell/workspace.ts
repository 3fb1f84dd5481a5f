// The panels of one sheet, laid out: figure, statement or text, verdict, answers and player.

import { html, nothing, type TemplateResult } from "lit";
import { message } from "../core/message";
import { define, Panel, styles } from "../core/panel";
import type { Progress } from "../core/protocol";
import type { Change } from "../core/store";
import type { EditorPanel } from "../editor/editor";
import type { PlayerPanel } from "../player/player";
import { commandOf } from "./keys";
import css from "./workspace.css?inline";
import "../answers/answers";
import "../answers/verdict";
import "../editor/editor";
import "../figure/figure";
import "../player/player";
import "../statement/statement";

const PANELS = ["figure", "statement", "sheet", "verdict", "player"];
const TABS = { statement: "Statement", sheet: "Sheet" };
type Tab = keyof typeof TABS;

export class Workspace extends Panel {
  static override styles = styles(css);
  static override properties = { panels: {}, tab: { state: true } };

  /** The panels to show, separated by spaces or commas. All, if none is named. */
  declare panels?: string;
  /** The tab that the user chose. */
  declare tab?: Tab;

  protected override changed(change: Change): void {
    if (change === "mode") this.toggleAttribute("presenting", this.store.presenting);
  }

  /** Acts on a key, and says whether it did. */
  press(event: KeyboardEvent): boolean {
    const { store } = this;
    const command = commandOf(event, store.presenting);
    if (!command) return false;
    if (command === "undo" || command === "redo" || command === "prove") {
      store[command]();
    } else if (!this.renderRoot.querySelector<PlayerPanel>("porism-player")?.command(command)) {
      return false;
    }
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

  #showError = async (): Promise<void> => {
    this.tab = "sheet";
    await this.updateComplete;
    await this.renderRoot.querySelector<EditorPanel>("porism-editor")?.showError();
  };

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
        <button class="primary" title="Ctrl+Enter" @click=${() => store.prove()}>Prove</button>
      </div>`;
  }

  /** An error is shown by the Sheet tab while that is open, and otherwise here. */
  #problem(): unknown {
    const { error, trouble } = this.store;
    if (trouble) return html`<p class="problem error" role="alert">${trouble}</p>`;
    if (!error || this.#tab === "sheet") return nothing;
    const button = html`<button class="screen-only" @click=${this.#showError}>Show me</button>`;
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
    const introduction = store.reading?.introduction;
    return html`
      <div class="side">
        <div class="bar screen-only">
          <div role="tablist" aria-label="Views" @keydown=${this.#switchTab}>${this.#tabs.map(button)}</div>
          ${this.#runControls()}
        </div>
        <div id="panel" class=${tab ?? ""} role="tabpanel" aria-labelledby=${tab ?? ""} tabindex="0">
          <div class="as-statement">
            ${statement}
            ${introduction ? html`<p class="introduction muted">${introduction}</p>` : nothing}
          </div>
          <porism-editor class="screen-only" .store=${store} ?open=${tab === "sheet"}></porism-editor>
        </div>
      </div>`;
  }

  override render(): TemplateResult {
    const { store } = this;
    const hasFigure = this.#shows("figure") && store.reading?.is_ring !== true;
    const hasSide = this.#tab !== undefined;
    const hasResults = this.#shows("verdict");
    // With no figure, the answers and their plots take its place beside the sheet.
    const resultsOnTop = hasResults && hasSide && this.#isOnlyText;
    const results = html`
      <div class="results" role="group" aria-label="Results" tabindex=${resultsOnTop ? 0 : nothing}>
        <porism-verdict .store=${store}></porism-verdict>
        <porism-answers .store=${store}></porism-answers>
      </div>`;
    const needsControls = !hasSide && (store.run.state !== "done" || !store.readonly);
    return html`
      <div class="layout ${hasFigure || resultsOnTop ? "paired" : ""}">
        <div class="top">
          ${hasFigure ? html`<porism-figure .store=${store}></porism-figure>` : nothing}
          ${hasSide ? this.#side() : nothing} ${resultsOnTop ? results : nothing}
        </div>
        <div class="bottom">
          ${needsControls ? html`<div class="bar screen-only">${this.#runControls()}</div>` : nothing}
          ${this.#problem()} ${hasResults && !resultsOnTop ? results : nothing}
          ${this.#shows("player") ? html`<porism-player .store=${store}></porism-player>` : nothing}
        </div>
      </div>`;
  }
}

define("porism-workspace", Workspace);
