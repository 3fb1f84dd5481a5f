// The panels of one sheet, laid out: figure, statement or text, verdict, answers and player.

import { html, type TemplateResult } from "lit";
import { define, Panel, styles } from "../core/panel";
import css from "./workspace.css?inline";
import "../answers/answers";
import "../answers/verdict";
import "../editor/editor";
import "../figure/figure";
import "../player/player";
import "../statement/statement";

class Workspace extends Panel {
  static override styles = styles(css);
  static override properties = { tab: { state: true } };

  declare tab?: string;

  override render(): TemplateResult {
    const { store } = this;
    const typing = this.tab === "Sheet";
    const tab = (name: string) =>
      html`<button role="tab" @click=${() => (this.tab = name)}>${name}</button>`;
    return html`
      <div class="top">
        <porism-figure .store=${store}></porism-figure>
        <div class="side">
          <div role="tablist">${tab("Statement")} ${tab("Sheet")}</div>
          <button class="primary" @click=${() => store.prove()}>Prove</button>
          <porism-statement .store=${store} ?hidden=${typing}></porism-statement>
          <porism-editor .store=${store} ?hidden=${!typing}></porism-editor>
        </div>
      </div>
      <porism-verdict .store=${store}></porism-verdict>
      <porism-answers .store=${store}></porism-answers>
      <porism-player .store=${store}></porism-player>
    `;
  }
}

define("porism-workspace", Workspace);
