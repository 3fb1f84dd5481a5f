// Practice mode. The page keeps the student's moves; Rust replays and marks them.

import { html, nothing, type TemplateResult } from "lit";
import { define, styles, WorkingPanel } from "../core/panel";
import { messageOf, wasStopped } from "../core/worker-queue";
import type {
  PracticeMove,
  PracticeState,
  QueuedPair,
  RunRequest,
  RunRoute,
} from "../generated/porism";
import { frameView, revealChange } from "./frame";
import frameCss from "./frame.css?inline";
import { passageView, sentence } from "./passage";
import passageCss from "./passage.css?inline";
import pointingCss from "./pointing.css?inline";
import css from "./practice.css?inline";

class Practice extends WorkingPanel {
  static override styles = styles(passageCss, pointingCss, frameCss, css);
  static override properties = { request: { attribute: false } };

  declare request: RunRequest;
  declare route: RunRoute;
  /** The moves that brought the student here. Hints and wrong answers change nothing. */
  #moves: PracticeMove[] = [];
  #state?: PracticeState;
  #problem?: string;
  #isMarking = false;

  protected override willUpdate(changes: Map<string, unknown>): void {
    if (!changes.has("request")) return;
    this.desk.stop();
    void this.#replay([]);
  }

  get #input(): HTMLInputElement | null {
    return this.renderRoot.querySelector("input");
  }

  async #replay(moves: PracticeMove[]): Promise<void> {
    try {
      const state = await this.desk.call("practise", this.request, moves);
      this.#moves = state.right === false || moves.at(-1) === "hint" ? moves.slice(0, -1) : moves;
      this.#state = state;
      this.#problem = undefined;
      if (this.isConnected) this.store.setPicture({ frame: state.frame, route: this.route });
    } catch (error) {
      if (!wasStopped(error)) this.#problem = messageOf(error);
    }
    this.requestUpdate();
  }

  async #make(move: PracticeMove): Promise<void> {
    if (this.#isMarking) return;
    const before = this.#moves.length;
    this.#isMarking = true;
    await this.#replay([...this.#moves, move]);
    this.#isMarking = false;
    if (this.#moves.length === before) return;
    await this.updateComplete;
    revealChange(this.renderRoot);
    if (this.#input) this.#input.value = "";
    const next = this.#input ?? this.renderRoot.querySelector(".queue button, .again");
    (next as HTMLElement | null)?.focus();
  }

  #submit = (event: Event): void => {
    event.preventDefault();
    const answer = this.#input?.value.trim();
    if (answer) void this.#make({ answer });
  };

  // There is no <form>, since a sandboxed frame does not let one submit.
  #answerBox(name: string): TemplateResult {
    return html`
      <div class="row">
        <input
          type="text"
          aria-label=${name}
          placeholder="such as 2x^2y - 1/3"
          autocomplete="off"
          autocapitalize="off"
          spellcheck="false"
          @keydown=${(event: KeyboardEvent) => event.key === "Enter" && this.#submit(event)}
        />
        <button class="primary" @click=${this.#submit}>Check</button>
      </div>`;
  }

  #work({ task, frame, reply, right }: PracticeState): TemplateResult {
    const button = (name: string, move: PracticeMove): TemplateResult =>
      html`<button @click=${() => this.#make(move)}>${name}</button>`;
    const isTyping = task === "s-polynomial" || task === "remainder";
    const mood = right === undefined ? "" : right ? "right" : "error";
    return html`
      <div aria-live="polite">${passageView(frame.passage)}</div>
      ${isTyping ? this.#answerBox(task === "remainder" ? "Your remainder" : "Your S-polynomial") : nothing}
      <p class="reply ${mood}" aria-live="polite">${this.#problem ?? sentence(reply)}</p>
      <div class="row help">
        ${task === "nothing" ? nothing : button("Hint", "hint")}
        ${task === "s-polynomial" ? button("A criterion skips it", "skip") : nothing}
        ${isTyping ? button("Show the answer", "reveal") : nothing}
        <button class="again" @click=${() => this.#replay([])}>Start again</button>
      </div>`;
  }

  override render(): unknown {
    const state = this.#state;
    if (!state) return html`<p class="muted">${this.#problem ?? "Setting the exercise…"}</p>`;
    const pick = ({ indices }: QueuedPair): void => void this.#make({ pick: indices });
    const picking = state.task === "remainder" ? undefined : pick;
    return frameView(this.store, state.frame, this.#work(state), { pick: picking });
  }
}

define("porism-practice", Practice);
