// The verdict on the claim, with its conditions, its counterexample and its certificate.

import { html, nothing, type TemplateResult } from "lit";
import { download } from "../core/download";
import { define, styles } from "../core/panel";
import type { Store } from "../core/store";
import { notation } from "../core/text";
import { wasStopped } from "../core/worker-queue";
import { FigureStatePanel } from "../figure/state";
import type { Answer, Example, Support, Verdict } from "../generated/porism";
import { loader } from "./loader";
import "./offers";
import { results } from "./results";
import css from "./verdict.css?inline";

/** The name of each verdict, and a sign, so that colour is not the only signal. */
const LOOKS: Record<Verdict["value"], [string, string]> = {
  proved: ["Proved", "M5 13l5 5L19 7"],
  partly: ["Partly true", "M5 13c4-8 10 6 14-2"],
  false: ["False", "M7 7l10 10M17 7L7 17"],
  contradictory: ["Contradictory", "M12 6v11M6 17h12"],
  unknown: ["Undecided", "M9 9a3 3 0 1 1 3 3v2M12 18v0"],
};

const MOST_BUTTONS = 30;
const MOST_NAMED = 4;

/** The limits that stop a claim before the prover sees it, and runs that end without a report. */
function undecided(why: string): Verdict {
  const text = `: ${why.replace(/\.$/, "")}.`;
  const pieces = [{ value: "Undecided" }, { text }];
  return {
    value: "unknown",
    headline: `Undecided${text}`,
    pieces,
    conditions: [],
    explanation: [],
  };
}

class VerdictPanel extends FigureStatePanel {
  static override styles = styles(css);

  #support?: Support;
  /** The answer that the support was asked for. */
  #supported?: Answer;

  protected override changed(): void {
    const answer = this.#chosen();
    if (answer === this.#supported) return;
    this.#supported = answer;
    this.#support = undefined;
    if (answer?.kind !== "verdict" || !["proved", "partly"].includes(answer.value)) return;
    const accept = (support: Support) => {
      if (answer === this.#supported) this.#support = support;
      this.requestUpdate();
    };
    // An edit ends the call. The verdict stands without it, and then carries no mark.
    this.store.prover
      .call("verdict_support", this.store.ranText ?? "", answer.line)
      .then(accept, () => {});
  }

  #chosen(from: Store["outdated"] = this.store): Answer | undefined {
    const claims = results(from, "claims");
    return claims.find((answer) => answer.line === this.store.question) ?? claims[0];
  }

  #verdict(): Verdict | undefined {
    const { run } = this.store;
    if (run.state === "stopped") return undecided("you stopped the computation");
    if (run.state === "failed" && !run.error) return undecided(run.message);
    const answer = this.#chosen();
    if (answer?.kind === "stopped") return undecided(answer.limit);
    return answer?.kind === "verdict" ? answer : undefined;
  }

  /** What the status says while there is no verdict. */
  #waiting(): string {
    const { run, reading, error } = this.store;
    if (run.state === "running") return "Working…";
    if (error || run.state === "failed") return "No verdict yet: the sheet has an error.";
    if (run.state === "done" && run.report.results.length > 0) return "";
    if (reading?.questions.length) return "Press Prove for the answer.";
    return reading?.is_ring
      ? "Ask a question, such as groebner(I) or is_groebner(G)."
      : "Add a claim, then press Prove.";
  }

  override render(): TemplateResult {
    const verdict = this.#verdict();
    const [, sign] = verdict ? LOOKS[verdict.value] : [];
    const waiting = verdict ? "" : this.#waiting();
    const status = verdict ? this.#headline(verdict) : waiting;
    return html`
      <div class="verdict ${verdict?.value ?? (waiting ? "waiting" : "visually-hidden")}">
        ${sign && html`<svg class="sign" viewBox="0 0 24 24" aria-hidden="true"><path d=${sign} /></svg>`}
        <p role="status">${status}</p>
        <div class="actions">${verdict && this.#actions(verdict)}</div>
        ${verdict && this.#details(verdict)}
        ${this.#offers()}
        ${this.#others()}
        ${this.#outdated()}
      </div>
    `;
  }

  #offers(): TemplateResult | undefined {
    const answer = this.#chosen();
    return (
      answer &&
      html`<porism-offers class="more screen-only" .store=${this.store} .answer=${answer}></porism-offers>`
    );
  }

  /** The verdict that typing has overtaken. It stays out of the status, which is about the text. */
  #outdated(): TemplateResult | typeof nothing {
    const answer = this.store.outdated && this.#chosen(this.store.outdated);
    if (answer?.kind !== "verdict") return nothing;
    return html`<p class="outdated screen-only">Before your edit: ${notation(answer.headline)}</p>`;
  }

  /** The headline, with each condition in it made into a button. */
  #headline({ pieces = [], conditions }: Verdict): unknown[] {
    return pieces.map((piece) => {
      if ("value" in piece) return html`<b>${piece.value}</b>`;
      if ("text" in piece) return piece.text;
      const [number, stop] = piece.condition;
      return this.#condition(conditions[number] ?? "", number, stop);
    });
  }

  /** A line may break after a button, so the `stop` that follows it is tied to it. */
  #condition(condition: string, number: number, stop: string): unknown {
    const { figureState, store } = this;
    const line = this.#chosen()?.line;
    if (!figureState.isFigure || line === undefined) {
      return html`<span class="inequation">${notation(condition + stop)}</span>`;
    }
    const caption = `Here “${condition}” fails, so the proof does not cover this figure.`;
    const shown = figureState.preview?.caption === caption;
    const show = async () => {
      figureState.choose("move");
      if (shown) return;
      figureState.revealBoard?.();
      figureState.say("Looking for such a figure…");
      try {
        const { spots } = await store.prover.call(
          "degenerate_figure",
          store.ranText ?? "",
          line,
          number,
        );
        if (spots.length > 0) figureState.show(spots, caption);
        else figureState.say(`No figure was found near this one that breaks “${condition}”.`);
      } catch (error) {
        figureState.say(wasStopped(error) ? undefined : "No such figure was found in time.");
      }
    };
    return html`<span class="whole"><button class="condition" aria-expanded=${shown} title="Show a figure where this fails"
      @click=${show}>${notation(condition)}</button>${stop}</span>`;
  }

  #details(verdict: Verdict): TemplateResult {
    const { value, pieces, conditions, explanation, counterexample, equality } = verdict;
    const { unchecked = [] } = verdict;
    const unsaid = pieces?.some((piece) => "condition" in piece) ? [] : conditions;
    const listed = unsaid.map((condition, index) => [
      " ",
      this.#condition(condition, index, index + 1 < unsaid.length ? ";" : "."),
    ]);
    const lead = value === "partly" ? "The true part is proved provided" : "Provided";
    return html`
      ${explanation.length > 0 ? html`<p class="more">${notation(explanation.join(" "))}</p>` : nothing}
      ${unsaid.length > 0 ? html`<p class="more">${lead}${listed}</p>` : nothing}
      ${counterexample && this.#values("It fails", counterexample)}
      ${equality?.holds === "sometimes" ? this.#values("The sides are equal", equality.example) : nothing}
      ${unchecked.length > 0 ? html`<p class="more muted">The certificate leaves out ${unchecked.join("; and ")}.</p>` : nothing}
    `;
  }

  /** An example that cannot be drawn is shown by its numbers. */
  #values(lead: string, { spots, values }: Example): TemplateResult | typeof nothing {
    if (spots.length > 0 || values.length === 0) return nothing;
    const listed = values.map((value) => html`<span>${notation(value)}</span>`);
    return html`<p class="more values">${lead} near ${listed}</p>`;
  }

  #actions({ value, counterexample, unchecked, equality, true_when }: Verdict): TemplateResult {
    const { figureState, store } = this;
    const { certificate, refusal } = this.#support ?? {};
    const why = counterexample?.comparison;
    const fails = why ? `It fails: ${why}.` : "In this figure the claim fails.";
    const equal = equality?.holds === "sometimes" ? equality.example : undefined;
    const assume = (relation: string) =>
      figureState.edit({ action: "assume", relation, negated: false }, "rerun");
    const save = () => download("certificate.json", certificate ?? "");
    const meaning =
      "A separate checker has verified the algebra of this proof. " +
      "It does not vouch for the translation of a figure into polynomials.";
    const checked =
      value === "partly"
        ? "True part checked"
        : unchecked
          ? "Main case checked"
          : "Algebra checked";
    const mark = refusal
      ? html`<span class="error">The checker refused the certificate: ${refusal}</span>`
      : html`<span class="checked" title=${meaning}>✓ ${checked}</span>`;
    return html`
      ${
        true_when && !store.readonly
          ? html`<button class="screen-only" @click=${() => assume(true_when.relation)}>Assume ${notation(true_when.words)}</button>`
          : nothing
      }
      ${loader(figureState, counterexample, "Load a counterexample", fails)}
      ${loader(figureState, equal, "Load a case of equality", "In this figure the two sides are equal.")}
      ${certificate && html`${mark}<button class="screen-only" ?hidden=${store.presenting} @click=${save}>Download certificate</button>`}
    `;
  }

  /** With several claims, a button for each. A few short ones go by their own words. */
  #others(): TemplateResult | typeof nothing {
    const claims = results(this.store, "claims");
    if (claims.length < 2) return nothing;
    const chosen = this.#chosen();
    const left = claims.length - MOST_BUTTONS;
    const rows = claims
      .slice(0, MOST_NAMED + 1)
      .map(({ line }) => this.figureState.scene?.rows.find((row) => row.line === line));
    // Claims that share a line cannot be told apart by it.
    const named =
      claims.length <= MOST_NAMED &&
      new Set(rows).size === claims.length &&
      rows.every((row) => row?.kind === "claim" && row.words.length < 32);
    const choice = (answer: Answer, index: number) => {
      const [word] = LOOKS[answer.kind === "verdict" ? answer.value : "unknown"];
      const { store } = this;
      const name = named ? notation(rows[index]?.words ?? "") : `Claim ${index + 1}`;
      return html`<button aria-pressed=${answer === chosen} title=${answer.question}
        @pointerenter=${() => store.setHighlight(answer.line)}
        @pointerleave=${() => store.setHighlight(undefined)}
        @click=${() => store.setQuestion(answer.line)}>${name}: ${word?.replace("Proved", "true").toLowerCase()}</button>`;
    };
    return html`<p class="claims">${claims.slice(0, MOST_BUTTONS).map(choice)}${left > 0 ? `and ${left} more` : nothing}</p>`;
  }
}

define("porism-verdict", VerdictPanel);
