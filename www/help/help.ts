// The Help dialog: the manual, a page at a time. `?help=page/anchor` in the address opens it there.

import { html, type TemplateResult } from "lit";
import { define, styles } from "../core/panel";
import { fromAttributes } from "../share/attributes";
import { DialogPanel } from "../share/dialog";
import dialogCss from "../share/dialog.css?inline";
import { freshView, sessionOf } from "../share/session";
import css from "./help.css?inline";
import { loadManual } from "./manual";

const placeIn = (address: string) => new URL(address).searchParams.get("help");

class HelpDialog extends DialogPanel {
  static override styles = styles(dialogCss, css);
  protected readonly label = "Help";

  /** The address of the script that holds the manual. */
  declare src: string | null;
  #pages?: HTMLElement[];
  #place = placeIn(location.href);
  /** How far the reader had got, who may have left only to try something. */
  #scrolled?: number;

  protected override firstUpdated(): void {
    if (this.#place !== null) void this.open();
  }

  protected override async opened(): Promise<void> {
    if (!this.#pages?.length) this.#pages = await loadManual(this.src);
    // A live sheet would follow the system, where the reader may have chosen otherwise.
    const theme = getComputedStyle(this).colorScheme;
    for (const page of this.#pages) {
      for (const sheet of page.querySelectorAll("porism-sheet")) sheet.setAttribute("theme", theme);
    }
    await this.#show(this.#scrolled);
  }

  protected override close(): void {
    this.#scrolled = this.#page?.parentElement?.scrollTop;
    super.close();
  }

  get #page(): HTMLElement | undefined {
    const [name] = this.#place?.split("/") ?? [];
    return this.#pages?.find((page) => page.id === name) ?? this.#pages?.[0];
  }

  async #show(scrolled?: number): Promise<void> {
    this.requestUpdate();
    await this.updateComplete;
    // The dialog opens once it has been rendered, and cannot be scrolled before.
    await new Promise(requestAnimationFrame);
    this.renderRoot.querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest" });
    const headings = [...(this.#page?.querySelectorAll<HTMLElement>("[id]") ?? [])];
    const heading = headings.find(({ id }) => id === this.#place) ?? headings[0];
    heading?.focus({ preventScroll: true });
    if (scrolled === undefined) heading?.scrollIntoView();
    else this.#page?.parentElement?.scrollTo(0, scrolled);
  }

  #clicked(event: MouseEvent): void {
    const target = event.target as Element;
    const link = target.closest<HTMLAnchorElement>("a[href^='?']");
    const figure = target.closest("figure button")?.parentElement;
    if (link && !event.ctrlKey && !event.metaKey && !event.shiftKey) {
      event.preventDefault();
      this.#place = placeIn(link.href);
      void this.#show();
    } else if (figure) {
      const view = freshView(`${figure.querySelector("code")?.textContent}\n`);
      const live = figure.querySelector("porism-sheet");
      this.close();
      void sessionOf(this.store).open({ ...view, ...(live && fromAttributes(live)) });
    }
  }

  protected content(): TemplateResult {
    const shown = this.#page;
    if (!this.#pages) return html`<p class="muted">Fetching the help…</p>`;
    if (!shown)
      return html`<p role="alert">The help needs the network when it is first opened.</p>`;
    const entry = (page: HTMLElement) => html`
      <a href="?help=${page.id}" aria-current=${page === shown}>${page.firstElementChild?.textContent}</a>`;
    return html`
      <div class="manual" @click=${this.#clicked}>
        <nav aria-label="Contents">${this.#pages.map(entry)}</nav>
        <div class="page">${shown}</div>
      </div>`;
  }
}

define("porism-help", HelpDialog);
