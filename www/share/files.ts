// The File dialog, and files that are dropped on the page.

import { html, nothing, type TemplateResult } from "lit";
import { download, fileName } from "../core/download";
import { define, styles } from "../core/panel";
import { messageOf } from "../core/worker-queue";
import { DialogPanel } from "./dialog";
import dialogCss from "./dialog.css?inline";
import { recall } from "./drafts";
import { BASIS_CHECK } from "./examples";
import css from "./files.css?inline";
import { freshView, sessionOf } from "./session";

/** Reading this much shows that a file is past the limit on a sheet, in any encoding. */
const MOST_BYTES = 4_000_008;

const NEW_RING = `ring QQ[x, y] grlex
I = ideal(x^2 + y^2 - 1, x*y - 1)
groebner(I)
`;

class FilesDialog extends DialogPanel {
  static override styles = styles(dialogCss, css);
  protected readonly label = "File";

  #listening?: AbortController;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    const claim = (event: DragEvent): void => {
      if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
    };
    const drop = (event: DragEvent): void => {
      claim(event);
      void this.#open(event.dataTransfer?.files[0]);
    };
    document.addEventListener("dragover", claim, { signal });
    document.addEventListener("drop", drop, { signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#listening?.abort();
  }

  async #open(file: File | undefined): Promise<void> {
    if (!file) return;
    this.close();
    const session = sessionOf(this.store);
    try {
      const bytes = new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer());
      const text = await this.store.quick.call("decode_file", bytes);
      if (text.includes("\0")) throw new Error("It is not a text file.");
      await session.open(freshView(text));
    } catch (error) {
      session.tell(`${file.name} could not be opened. ${messageOf(error)}`);
    }
  }

  #entry(label: string, words: string, act: () => void): TemplateResult {
    const run = (): void => {
      this.close();
      act();
    };
    return html`<button @click=${run}>${label}</button><span class="muted">${words}</span>`;
  }

  protected content(): TemplateResult {
    const { store } = this;
    const session = sessionOf(store);
    const aside = recall("aside");
    const choose = (): void => this.renderRoot.querySelector("input")?.click();
    const type = (text: string): void => {
      session.openDraft(text);
      store.invite(text.indexOf("I = ") + "I = ".length);
    };
    const save = (): void => download(fileName(store.reading?.title, "porism"), store.text);
    return html`
      <div class="entries">
        ${this.#entry("New figure", "An empty plane, to place points on.", () => session.openDraft(""))}
        ${this.#entry("New ring", "Polynomials and ideals, with no figure.", () => type(NEW_RING))}
        ${this.#entry("Check a basis", "Is yours a Gröbner basis of your ideal, and if not, why?", () => type(BASIS_CHECK))}
        ${this.#entry("Open", "A .porism file. You can also drop one on the page.", choose)}
        ${this.#entry("Save", "As a .porism file, which is plain text.", save)}
        ${
          session.isLink
            ? this.#entry("My draft", "Your own work, which links and files leave alone.", () =>
                session.openDraft(),
              )
            : nothing
        }
        ${
          aside && aside.text !== store.text
            ? this.#entry(
                "Earlier work",
                "The last link that you changed, or draft that you replaced.",
                () => void session.open(aside),
              )
            : nothing
        }
      </div>
    `;
  }

  #chosen({ target }: Event): void {
    const input = target as HTMLInputElement;
    void this.#open(input.files?.[0]);
    input.value = "";
  }

  override render(): TemplateResult {
    return html`
      ${super.render()}
      <input type="file" accept=".porism,.txt,.sage,.sing" hidden @change=${this.#chosen} />
    `;
  }
}

define("porism-files", FilesDialog);
