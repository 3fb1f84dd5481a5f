// The Share dialog: a link, its QR code, and the HTML that embeds the sheet.

import { html, nothing, type TemplateResult } from "lit";
import { extras } from "../core/extras";
import { PANELS } from "../core/options";
import { define, styles } from "../core/panel";
import type { View } from "../core/store";
import { messageOf } from "../core/worker-queue";
import { DialogPanel } from "./dialog";
import dialogCss from "./dialog.css?inline";
import css from "./link.css?inline";
import { type Embedding, frameSnippet, pageAddress, scriptSnippet } from "./snippets";

/** Chat programs cut links that are longer than this. */
const SAFE_LENGTH = 2000;

class LinkDialog extends DialogPanel {
  static override styles = styles(dialogCss, css);
  protected readonly label = "Share";

  #view: { snapshot?: View; fragment: string } = { fragment: "" };
  #code?: TemplateResult;
  #isTooLong = false;
  #problem?: string;
  #projecting = false;
  #embedding: Embedding = { panels: PANELS, readonly: false, theme: "auto" };

  protected override async opened(): Promise<void> {
    const snapshot = this.store.lastingView;
    this.#view = { fragment: "" };
    this.#problem = this.#code = undefined;
    this.#isTooLong = false;
    this.#projecting = false;
    try {
      this.#view = { snapshot, fragment: await this.store.quick.call("make_link", snapshot) };
      this.requestUpdate();
      // The link is of use without its code, so it is shown first, and whether or not that arrives.
      const loaded = await extras().catch(() => undefined);
      this.#code = loaded?.qrCode(this.#link);
      this.#isTooLong = loaded !== undefined && !this.#code;
    } catch (error) {
      this.#problem = messageOf(error);
    }
    this.requestUpdate();
  }

  get #link(): string {
    return `${pageAddress()}#${this.#view.fragment}`;
  }

  #embed(change: Partial<Embedding>): void {
    this.#embedding = { ...this.#embedding, ...change };
    this.forgetCopy();
    this.requestUpdate();
  }

  #project(): void {
    this.#projecting = !this.#projecting;
    this.requestUpdate();
  }

  protected content(): TemplateResult {
    const { snapshot, fragment } = this.#view;
    if (this.#problem) return html`<p class="error" role="alert">${this.#problem}</p>`;
    if (!snapshot) return html`<p class="muted">Making the link…</p>`;
    const title = this.store.reading?.title ?? "Porism";
    return html`
      <div class=${this.#projecting ? "link projecting" : "link"}>
        <div class="stack words">
          <label class="label" for="link">Link</label>
          <input id="link" type="text" readonly .value=${this.#link} />
          <div class="row">${this.copyButton("link", "Copy link", true)}</div>
          <p class="muted">
            It opens this very view: the text, the options and the step. All of that is in the link
            itself, and nothing is sent to a server.
          </p>
          ${this.#warnings().map((warning) => html`<p class="warning">Note: ${warning}</p>`)}
        </div>
        ${
          this.#code
            ? html`<div class="code">
                ${this.#code}
                <button @click=${this.#project}>${this.#projecting ? "Shrink" : "Enlarge"}</button>
              </div>`
            : nothing
        }
      </div>
      <div class="stack embed" ?hidden=${this.#projecting}>
        <h3>Embed in your notes</h3>
        ${this.#choices()}
        <div class="snippets">
          ${this.#snippet("script", "Script, for a web page or slides", scriptSnippet(snapshot, this.#embedding))}
          ${this.#snippet("iframe", "Iframe, for Moodle or Canvas", frameSnippet(fragment, title, this.#embedding))}
        </div>
      </div>
    `;
  }

  #warnings(): string[] {
    const { length } = this.#link;
    const local =
      location.protocol === "file:" || /^(localhost|127\.|\[::1)/.test(location.hostname);
    return [
      length > SAFE_LENGTH &&
        `this link has ${length.toLocaleString("en")} characters, and chat programs may cut links longer than 2,000. A saved file is safer.`,
      this.#isTooLong && "the link is too long for a QR code.",
      local && "this copy of Porism is on your own computer, so the link opens only there.",
    ].filter((warning) => warning !== false);
  }

  #choices(): TemplateResult {
    const { panels, readonly, theme } = this.#embedding;
    const toggle = (panel: string): void =>
      this.#embed({ panels: PANELS.filter((name) => panels.includes(name) !== (name === panel)) });
    const setTheme = ({ target }: Event): void =>
      this.#embed({ theme: (target as HTMLSelectElement).value as Embedding["theme"] });
    return html`
      <div class="row" role="group" aria-label="What the embedded copy shows">
        ${PANELS.map((panel) => {
          const shown = panels.includes(panel);
          return html`<label>
            <input type="checkbox" .checked=${shown} ?disabled=${shown && panels.length === 1}
              @change=${() => toggle(panel)} />
            ${panel === "sheet" ? "text" : panel}
          </label>`;
        })}
        <label>
          <input type="checkbox" .checked=${readonly}
            @change=${() => this.#embed({ readonly: !readonly })} />
          read-only
        </label>
        <select aria-label="Theme" @change=${setTheme}>
          ${["auto", "light", "dark"].map(
            (name) =>
              html`<option value=${name} ?selected=${name === theme}>${name} theme</option>`,
          )}
        </select>
      </div>
    `;
  }

  #snippet(id: string, label: string, text: string): TemplateResult {
    return html`
      <div class="stack">
        <label for=${id}>${label}</label>
        <textarea id=${id} rows="4" readonly .value=${text}></textarea>
        <div class="row">${this.copyButton(id, `Copy ${id}`)}</div>
      </div>
    `;
  }
}

define("porism-link", LinkDialog);
