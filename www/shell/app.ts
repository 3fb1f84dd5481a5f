// <porism-app>: the whole playground, with its header.

import { html, type TemplateResult } from "lit";
import { addFonts } from "../core/fonts";
import { define, Panel, styles } from "../core/panel";
import { Store } from "../core/store";
import { startSession } from "../share/session";
import tokens from "../style/tokens.css?inline";
import css from "./app.css?inline";
import { Theme } from "./theme";
import "../gallery/gallery";
import "../share/share";
import "./workspace";

const PAGE_STYLES = "body { margin: 0 }";

class App extends Panel {
  static override styles = styles(tokens, css);
  static override properties = { theme: {} };

  declare theme?: string;
  override store = new Store();
  readonly colours = new Theme(this);

  constructor() {
    super();
    addFonts();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(PAGE_STYLES);
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
    startSession(this.store);
  }

  override render(): TemplateResult {
    return html`
      <header class="screen-only">
        <span class="name">Porism</span>
        <porism-gallery .store=${this.store}></porism-gallery>
        <porism-share .store=${this.store}></porism-share>
      </header>
      <main><porism-workspace .store=${this.store}></porism-workspace></main>
    `;
  }
}

define("porism-app", App);
