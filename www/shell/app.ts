// <porism-app>: the whole playground, with its header. With `?embed` in the address it has none,
// and takes the embedded element's attributes from the address instead.

import { html, nothing, type TemplateResult } from "lit";
import { addFonts } from "../core/fonts";
import { watchers } from "../core/module";
import { define, Panel, styles } from "../core/panel";
import { type Change, Store } from "../core/store";
import { sessionOf } from "../share/session";
import tokens from "../style/tokens.css?inline";
import css from "./app.css?inline";
import { takeOverFromFrame } from "./frame";
import { workOffline } from "./offline";
import { Presentation } from "./presentation";
import { rememberedTheme, rememberTheme, Theme } from "./theme";
import type { Workspace } from "./workspace";
import "../gallery/gallery";
import "../help/help";
import "../share/export";
import "../share/files";
import "../share/link";
import "../share/notice";
import "./workspace";

const PAGE_STYLES =
  "body { margin: 0 } @page { margin: 18mm } @media print { :root { color-scheme: light } }";

class App extends Panel {
  static override styles = styles(tokens, css);
  static override properties = { theme: {}, fetched: { state: true } };

  declare theme?: string;
  /** While a part of the module is on its way, the share of it that has arrived. */
  declare fetched?: number;
  override store = new Store();
  readonly #colours = new Theme(this);
  readonly #presentation = new Presentation(this, this.store);
  readonly #query = new URLSearchParams(location.search);

  constructor() {
    super();
    addFonts();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(PAGE_STYLES);
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
    this.theme = this.#query.get("theme") ?? rememberedTheme();
    this.store.readonly = this.#query.has("readonly");
    takeOverFromFrame(this.store);
    watchers.add((share) => (this.fetched = share));
    sessionOf(this.store).start();
    addEventListener("keydown", (event) => {
      if (this.#presentation.press(event)) return;
      this.#workspace?.press(event);
    });
  }

  get #workspace(): Workspace | null {
    return this.renderRoot.querySelector("porism-workspace");
  }

  protected override firstUpdated(): void {
    const worker = this.getAttribute("service-worker");
    if (worker) workOffline(worker, this.store);
  }

  protected override changed(change: Change): void {
    const title = this.store.reading?.title;
    if (change === "reading") document.title = title ? `${title} · Porism` : "Porism";
    if (change === "mode") this.toggleAttribute("presenting", this.store.presenting);
    if (change === "load" && sessionOf(this.store).isLink && this.store.step > 0) {
      void this.#workspace?.revealStep();
    }
  }

  #addTitle = (): void => {
    const { store } = this;
    const [keyword, words] = ["title ", "My theorem"];
    store.setText(`${keyword}${words}\n${store.text}`);
    if (store.question) store.setQuestion(store.question + 1);
    store.invite(keyword.length, keyword.length + words.length);
  };

  #switchTheme = (): void => {
    this.theme = this.#colours.dark ? "light" : "dark";
    rememberTheme(this.theme);
  };

  #fetching(): unknown {
    if (this.fetched === undefined) return nothing;
    return html`
      <label class="fetching muted screen-only">
        Fetching more of Porism <progress value=${this.fetched}></progress>
      </label>`;
  }

  override render(): TemplateResult {
    const { store } = this;
    const isBare = this.#query.has("embed");
    const title = store.reading?.title;
    const presentation = this.#presentation;
    const isEditable = !isBare && !store.readonly && !store.presenting;
    const wantsTitle = isEditable && store.reading && !title && !store.error;
    return html`
      <header class="${isBare ? "bare" : ""} ${title ? "" : "untitled"}">
        <span class="name screen-only">Porism</span>
        <nav class="screen-only" aria-label="Menu">
          <porism-gallery .store=${store}></porism-gallery>
          <porism-files .store=${store}></porism-files>
          <porism-link .store=${store}></porism-link>
          <porism-export .store=${store}></porism-export>
          <porism-help .store=${store} .src=${this.getAttribute("help")}></porism-help>
        </nav>
        <div class="title">
          <h1 class=${title ? "" : "visually-hidden"}>${title ?? "Porism"}</h1>
          ${wantsTitle ? html`<button class="quiet muted screen-only" @click=${this.#addTitle}>Add a title</button>` : nothing}
        </div>
        <div class="view screen-only">
          <button class="quiet" @click=${this.#switchTheme}>${this.#colours.dark ? "Light" : "Dark"}</button>
          <button class="quiet present" @click=${() => presentation.toggle()}>
            ${store.presenting ? "Leave" : "Present"}
          </button>
        </div>
      </header>
      <main tabindex="-1">
        <porism-notice .store=${store}></porism-notice>
        <porism-workspace fills .store=${store} .panels=${this.#query.get("panels") ?? undefined}></porism-workspace>
        ${this.#fetching()}
      </main>
      ${presentation.isBlank ? html`<div class="blank" @click=${() => presentation.unblank()}></div>` : nothing}
    `;
  }
}

define("porism-app", App);
