// The Export dialog: the work as LaTeX, SVG, or a script for Singular or Sage.

import { html, type TemplateResult } from "lit";
import { Desk } from "../core/desk";
import { download, fileName } from "../core/download";
import { define, styles } from "../core/panel";
import { message } from "../core/text";
import { messageOf, wasStopped } from "../core/worker-queue";
import type { ExportFormat } from "../generated/porism";
import { DialogPanel } from "./dialog";
import dialogCss from "./dialog.css?inline";

/** Seconds for the computing that an export takes. */
const TIME_LIMIT = 20;

const FORMATS: Record<ExportFormat, { name: string; extension: string; words: string }> = {
  latex: {
    name: "LaTeX",
    extension: "tex",
    words: "The worked proof as a document: statement, figure, translation, steps and basis.",
  },
  svg: {
    name: "SVG",
    extension: "svg",
    words: "The figure or the plot, for a web page or slides.",
  },
  singular: {
    name: "Singular",
    extension: "sing",
    words: "A script that repeats the computation in Singular and prints the outcome.",
  },
  sage: {
    name: "Sage",
    extension: "sage",
    words: "A script that repeats the computation in SageMath and prints the outcome.",
  },
};

class ExportDialog extends DialogPanel {
  static override styles = styles(dialogCss);
  protected readonly label = "Export";

  readonly #desk = new Desk(() => this.store);
  #format: ExportFormat = "latex";
  #text?: string;
  #problem?: string;

  protected override opened(): void {
    void this.#choose(this.#format);
  }

  protected override closed(): void {
    this.#desk.close();
  }

  async #choose(format: ExportFormat): Promise<void> {
    this.#format = format;
    this.#text = undefined;
    this.#problem = undefined;
    this.forgetCopy();
    this.requestUpdate();
    this.#desk.stop();
    try {
      this.#text = await this.#desk.call("export_view", this.store.view, format, TIME_LIMIT);
    } catch (error) {
      if (!wasStopped(error)) this.#problem = messageOf(error);
    }
    this.requestUpdate();
  }

  #print(): void {
    this.close();
    print();
  }

  protected content(): TemplateResult {
    const { name, extension, words } = FORMATS[this.#format];
    const save = (): void =>
      download(fileName(this.store.reading?.title, extension), this.#text ?? "");
    return html`
      <div class="row" role="group" aria-label="Format">
        ${(Object.keys(FORMATS) as ExportFormat[]).map(
          (format) => html`
            <button aria-pressed=${format === this.#format} @click=${() => this.#choose(format)}>
              ${FORMATS[format].name}
            </button>
          `,
        )}
        <button @click=${this.#print}>Print a handout</button>
      </div>
      ${this.#problem ? html`<p class="error" role="alert">${message(this.#problem)}</p>` : html`<p>${words}</p>`}
      <textarea id="export" rows="18" readonly aria-label="${name} file"
        placeholder=${this.#problem ? "" : "Working…"} .value=${this.#text ?? ""}></textarea>
      <fieldset class="row" ?disabled=${this.#text === undefined}>
        <button class="primary" @click=${save}>Download</button>
        ${this.copyButton("export", "Copy")}
      </fieldset>
    `;
  }
}

define("porism-export", ExportDialog);
