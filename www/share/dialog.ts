// A button in the header, and the modal dialog that it opens.

import { html, nothing, type TemplateResult } from "lit";
import { Panel } from "../core/panel";

export abstract class DialogPanel extends Panel {
  /** The button's text, which is also the dialog's heading. */
  protected abstract readonly label: string;
  #isOpen = false;
  #copied?: string;

  /** What the dialog holds. It is rendered only while the dialog is open. */
  protected abstract content(): TemplateResult;

  protected opened(): void {}

  protected closed(): void {}

  protected close(): void {
    this.renderRoot.querySelector("dialog")?.close();
  }

  /** A button that copies the text of the field with this id. */
  protected copyButton(id: string, label: string, primary = false): TemplateResult {
    const copied = this.#copied === id;
    return html`
      <button class=${primary ? "primary" : ""} @click=${() => this.#copy(id)}>${label}</button>
      <span class="muted" aria-live="polite">${copied ? "Copied." : ""}</span>
    `;
  }

  /** Takes back "Copied.", since the text has changed. */
  protected forgetCopy(): void {
    this.#copied = undefined;
  }

  async #copy(id: string): Promise<void> {
    const field = this.renderRoot.querySelector<HTMLInputElement>(`#${id}`);
    if (!field) return;
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      this.#copied = id;
    } catch {
      // Plain http has no clipboard API. If this fails too, the text is at least selected.
      this.#copied = document.execCommand("copy") ? id : undefined;
    }
    this.requestUpdate();
  }

  protected async open(): Promise<void> {
    this.#isOpen = true;
    this.forgetCopy();
    this.opened();
    this.requestUpdate();
    await this.updateComplete;
    this.renderRoot.querySelector("dialog")?.showModal();
  }

  #shut(): void {
    this.#isOpen = false;
    this.closed();
    this.requestUpdate();
  }

  /** The dialog itself is hit only through its backdrop, since its child fills it. */
  #pressed(event: Event): void {
    if (event.target === event.currentTarget) this.close();
  }

  override render(): TemplateResult {
    return html`
      <button class="quiet" aria-haspopup="dialog" @click=${this.open}>${this.label}</button>
      <dialog aria-label=${this.label} @cancel=${this.close} @close=${this.#shut} @mousedown=${this.#pressed}>
        ${
          this.#isOpen
            ? html`<div class="inside">
                <div class="top">
                  <h2>${this.label}</h2>
                  <button class="quiet" @click=${this.close}>Close</button>
                </div>
                ${this.content()}
              </div>`
            : nothing
        }
      </dialog>
    `;
  }
}
