// The answers to questions that are not claims. Each opens to its method, and can go to the player.

import { html, nothing, type TemplateResult } from "lit";
import { math } from "../core/math";
import { define, Panel, styles } from "../core/panel";
import { LAST_STEP } from "../core/store";
import { notation } from "../core/text";
import { FigureState } from "../figure/state";
import type { Answer, Bound, Bounds, Computed, MethodStep } from "../generated/porism";
import css from "./answers.css?inline";
import { colouring } from "./colouring";
import "./findings";
import { loader } from "./loader";
import { locus } from "./locus";
import { missing } from "./missing";
import "./plot";
import { results } from "./results";
import { value } from "./value";

/** Setting formulas takes the page's own thread, so a long report is shown in instalments. */
const INSTALMENT = 20;

/** Whoever asks for a basis wants its steps next, which a picture would push out of sight. */
const isPlotFolded = (computed: Computed): boolean => computed.function === "groebner";

/** The picture is the whole answer, with no value to give and no steps to watch. */
const isOnlyPlot = (computed: Computed): boolean => computed.function === "plot" && !!computed.plot;

type Fold = "Plot" | "Method";

class AnswersPanel extends Panel {
  static override styles = styles(css);

  #shown = INSTALMENT;
  /** The folds that were opened or shut, each as its label and its line. */
  readonly #toggled = new Set<string>();

  override render(): TemplateResult | typeof nothing {
    const { outdated } = this.store;
    // What is only measured in a figure stands beside its line of the statement.
    const answers = results(outdated ?? this.store, "others").filter(
      (it) => it.kind !== "measured",
    );
    if (answers.length === 0) return nothing;
    const more = () => {
      this.#shown += INSTALMENT;
      this.requestUpdate();
    };
    return html`
      <h2>${answers.length > 1 ? "Answers" : "Answer"}${outdated ? " before your edit" : ""}</h2>
      <ol class=${outdated ? "outdated" : ""}>${answers.slice(0, this.#shown).map((answer) => this.#answer(answer))}</ol>
      ${answers.length > this.#shown ? html`<button @click=${more}>Show more answers</button>` : nothing}
    `;
  }

  #answer(answer: Answer): TemplateResult {
    const { store } = this;
    const questions = (store.outdated ?? store).reading?.questions ?? [];
    const asked = questions.find((question) => question.line === answer.line);
    const playing = (store.question ?? questions[0]?.line) === answer.line && questions.length > 1;
    const computed = answer.kind === "computed" ? answer : undefined;
    const folded =
      computed && isPlotFolded(computed) && !this.#isOpen("Plot", answer.line, computed);
    const plot = folded ? undefined : computed?.plot;
    return html`
      <li class=${playing ? "playing" : ""}>
        <div class="words">
          <div class="header">
            <div class="muted">${asked ? math(asked.latex) : answer.question}</div>
            ${computed && this.#actions(answer.line, computed)}
            ${answer.kind === "locus" && answer.value.length > 0 ? this.#watch("Watch the elimination", answer.line) : nothing}
          </div>
          ${answer.kind === "discovery" ? html`<porism-findings .store=${store} .discovery=${answer}></porism-findings>` : nothing}
          ${answer.kind === "when" ? missing(FigureState.of(store), answer) : nothing}
          ${answer.kind === "stopped" ? html`<p class="error">Undecided: ${answer.limit}.</p>` : nothing}
          ${computed && this.#computed(answer.line, computed)}
          ${answer.kind === "bounds" ? this.#bounds(answer) : nothing}
          ${answer.kind === "locus" ? locus(FigureState.of(store), answer.line, answer) : nothing}
        </div>
        ${plot && html`<porism-plot .store=${store} .source=${plot}></porism-plot>`}
        ${computed?.colouring && colouring(computed.colouring)}
      </li>
    `;
  }

  #bounds({ latex, explanation, low, high }: Bounds): TemplateResult {
    const { store } = this;
    const load = (bound: Bound | undefined, extreme: string) =>
      loader(
        FigureState.of(store),
        store.outdated || explanation.length < 2 ? undefined : bound?.example,
        `Load a figure with the ${extreme} value`,
        `In this figure the quantity has its ${extreme} value.`,
      );
    return html`
      <div class="value">${math(latex)}</div>
      <p class="remarks">${notation(explanation.join(" "))}</p>
      <div class="actions">${load(low, "least")} ${load(high, "greatest")}</div>
    `;
  }

  #computed(line: number, computed: Computed): TemplateResult {
    const { remarks, verified, method = [] } = computed;
    const modular =
      "This rests on a basis lifted from primes, and checked only modulo further primes.";
    const sentences = verified === "modular" ? [...remarks, modular] : remarks;
    const open = method.length > 0 && this.#isOpen("Method", line, computed);
    return html`
      ${isOnlyPlot(computed) ? nothing : html`<div class="value">${value(computed)}</div>`}
      ${sentences.length > 0 ? html`<p class="remarks muted">${notation(sentences.join(" "))}</p>` : nothing}
      ${open ? html`<ol class="method">${method.map((step) => this.#step(line, step))}</ol>` : nothing}
    `;
  }

  #actions(line: number, computed: Computed): TemplateResult {
    const several = ((this.store.outdated ?? this.store).reading?.questions.length ?? 0) > 1;
    // The reason for a bare yes or no is the last of its steps.
    const isBare = typeof computed.value === "boolean" && !computed.method;
    return html`
      <div class="actions screen-only">
        ${computed.plot && isPlotFolded(computed) ? this.#fold("Plot", line, computed) : nothing}
        ${computed.method ? this.#fold("Method", line, computed) : nothing}
        ${isBare ? this.#watch("Why?", line, 0, LAST_STEP) : nothing}
        ${several && !isOnlyPlot(computed) ? this.#watch("Watch the steps", line) : nothing}
      </div>
    `;
  }

  /** A "No" comes with its method open, since that is the reason for it. */
  #isOpen(label: Fold, line: number, { value }: Computed): boolean {
    return this.#toggled.has(`${label} ${line}`) !== (label === "Method" && value === false);
  }

  #fold(label: Fold, line: number, computed: Computed): TemplateResult {
    const key = `${label} ${line}`;
    const toggle = () => {
      if (!this.#toggled.delete(key)) this.#toggled.add(key);
      this.requestUpdate();
    };
    const open = this.#isOpen(label, line, computed);
    return html`<button class="quiet folds" aria-expanded=${open} @click=${toggle}>${label}</button>`;
  }

  #step(line: number, { words, formulas, computation }: MethodStep): TemplateResult {
    return html`<li>
      ${notation(words)} ${computation === undefined ? nothing : this.#watch("Watch this basis", line, computation)}
      ${formulas.map(({ latex }) => html`<div class="formula">${math(latex)}</div>`)}
    </li>`;
  }

  #watch(label: string, line: number, part = 0, step = 0): TemplateResult {
    const watch = () => {
      this.store.setQuestion(line, part, step);
      const workspace = this.getRootNode() as ParentNode;
      workspace.querySelector("porism-player")?.scrollIntoView({ block: "start" });
    };
    return html`<button class="quiet screen-only" ?disabled=${this.store.outdated !== undefined} @click=${watch}>${label}</button>`;
  }
}

define("porism-answers", AnswersPanel);
