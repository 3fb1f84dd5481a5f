// What can be asked after a verdict on a figure: what a failed claim lacks, and of a proved one, its
// converse and the hypotheses that it can do without. Nothing is computed before a click.

import { html, nothing, type TemplateResult } from "lit";
import { define, styles } from "../core/panel";
import { notation } from "../core/text";
import { messageOf, WorkerQueue, wasStopped } from "../core/worker-queue";
import { FigureStatePanel, hasTools } from "../figure/state";
import type { Answer, Assumed, Omission } from "../generated/porism";
import { missing } from "./missing";
import css from "./searches.css?inline";

type Offer = "What is missing?" | "Try the converse" | "Is every hypothesis needed?";

const NO_HYPOTHESIS = "The sheet assumes nothing but what does not hold.";

class Offers extends FigureStatePanel {
  static override styles = styles(css);
  static override properties = { answer: {} };

  declare answer: Answer;
  readonly #queue = new WorkerQueue(60);
  /** The offer that was taken up, the answer that it is about, and what has come of it. */
  #open?: { offer: Offer; answer: Answer; isRunning: boolean; lines: unknown[] };

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#open = undefined;
    this.#queue.close();
  }

  protected override willUpdate(): void {
    super.willUpdate();
    if (this.#open && this.#open.answer !== this.answer) this.#shut();
  }

  #shut(): void {
    this.#open = undefined;
    this.#queue.stop();
    this.requestUpdate();
  }

  async #take(offer: Offer): Promise<void> {
    const wasOpen = this.#open?.offer === offer;
    this.#shut();
    if (wasOpen) return;
    const open = { offer, answer: this.answer, isRunning: true, lines: [] as unknown[] };
    const say = (line: unknown) => {
      open.lines.push(line);
      this.requestUpdate();
    };
    const text = this.store.ranText ?? "";
    this.#open = open;
    try {
      if (offer === "What is missing?") say(await this.#missing(text));
      else {
        const { hypotheses } = await this.#queue.call("assumed", text);
        if (hypotheses.length === 0) say(NO_HYPOTHESIS);
        else if (offer === "Try the converse") say(this.#converses(hypotheses));
        else for (const hypothesis of hypotheses) say(await this.#omission(text, hypothesis));
      }
    } catch (error) {
      say(wasStopped(error) ? "Stopped." : messageOf(error));
    }
    open.isRunning = false;
    this.requestUpdate();
    await this.updateComplete;
    if (open === this.#open) this.scrollIntoView({ block: "nearest" });
  }

  async #missing(text: string): Promise<unknown> {
    const found = await this.#queue.call("missing", text, this.answer.line);
    if (found.kind === "when") return missing(this.figureState, found);
    return `Nothing was found${found.kind === "stopped" ? `: ${found.limit}` : ""}.`;
  }

  /** With only one hypothesis there is nothing to choose. */
  #converses(hypotheses: Assumed[]): unknown {
    const { figureState, answer } = this;
    const rows = figureState.scene?.rows ?? [];
    const claim = rows.find(({ line, kind }) => line === answer.line && kind === "claim");
    const swap = ({ statement }: Assumed) =>
      claim &&
      figureState.edit(
        { action: "converse", claim: claim.statement, hypothesis: statement },
        "rerun",
      );
    const [first, second] = hypotheses;
    if (first && !second) return void swap(first);
    const button = (hypothesis: Assumed) =>
      html`<button @click=${() => swap(hypothesis)}>${notation(hypothesis.words)}</button> `;
    return html`<p class="actions">Assume the claim, and prove: ${hypotheses.map(button)}</p>`;
  }

  async #omission(text: string, { statement, words }: Assumed): Promise<unknown> {
    const found: Omission = await this.#queue.call("omission", text, this.answer.line, statement);
    const name = notation(`“${words}”`);
    if (found.kind === "needed") return html`It needs ${name}.`;
    if (found.kind === "undecided") return html`Without ${name} it is undecided.`;
    const provided = found.conditions.length > 0 && `, provided ${found.conditions.join(" and ")}`;
    const drop = () => this.figureState.edit({ action: "switch", statement, on: false }, "rerun");
    return html`It is proved without ${name} too${notation(provided || "")}.
      <button aria-label="Switch off ${words}" @click=${drop}>Switch it off</button>`;
  }

  get #offers(): Offer[] {
    const { answer, figureState, store } = this;
    if (answer.kind !== "verdict" || !figureState.isFigure || !hasTools(store)) return [];
    if (answer.value === "false" || (answer.value === "partly" && !answer.true_when)) {
      return ["What is missing?"];
    }
    const rows = figureState.scene?.rows ?? [];
    const assumes = rows.some(({ kind, enabled }) => kind === "hypothesis" && enabled);
    return answer.value === "proved" && assumes
      ? ["Try the converse", "Is every hypothesis needed?"]
      : [];
  }

  override render(): TemplateResult | typeof nothing {
    const [offers, open] = [this.#offers, this.#open];
    if (offers.length === 0) return nothing;
    const button = (offer: Offer) =>
      html`<button class="quiet offer" aria-expanded=${open?.offer === offer}
        @click=${() => this.#take(offer)}>${offer}</button>`;
    const searching = html`<p class="muted">Searching… <progress aria-label="Searching"></progress>
      <button aria-label="Stop the search" @click=${() => this.#queue.stop()}>Stop</button></p>`;
    return html`
      <div>${offers.map(button)}</div>
      <div class="said" aria-live="polite">
        ${open?.lines.map((line) => html`<div>${line}</div>`)} ${open?.isRunning ? searching : nothing}
      </div>
    `;
  }
}

define("porism-offers", Offers);
