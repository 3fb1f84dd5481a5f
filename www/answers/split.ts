// The third method of proof: split the hypotheses into components, and test the claim on each.

import { html, type TemplateResult } from "lit";
import { math } from "../core/math";
import { define, styles, WorkingPanel } from "../core/panel";
import type { Change } from "../core/store";
import { notation, plural } from "../core/text";
import { messageOf, wasStopped } from "../core/worker-queue";
import type { Split } from "../generated/porism";
import css from "./split.css?inline";
import { ideal, listed } from "./value";

class SplitPanel extends WorkingPanel {
  static override styles = styles(css);

  #asked?: string;
  #result?: Split | string;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#asked = undefined;
  }

  protected override changed(change: Change): void {
    const { ranText, question, reading } = this.store;
    if (change === "stop") this.#stop();
    const claims = reading?.questions.filter((candidate) => candidate.is_claim) ?? [];
    const line = (claims.find((claim) => claim.line === question) ?? claims[0])?.line;
    const asked = `${line} ${ranText}`;
    if (asked === this.#asked) return;
    this.#asked = asked;
    this.#result = undefined;
    this.desk.stop();
    if (ranText === undefined || line === undefined) return;
    const accept = (result: Split | string) => {
      if (asked === this.#asked) this.#result ??= result;
      this.requestUpdate();
    };
    const failed = (error: unknown) => wasStopped(error) || accept(messageOf(error));
    this.desk.call("split", ranText, line).then(accept, failed);
  }

  #stop(): void {
    this.desk.stop();
    this.#result ??= "Stopped before the components were found.";
    this.requestUpdate();
  }

  override render(): TemplateResult {
    const result = this.#result;
    if (typeof result === "string") return html`<p role="alert">${result}</p>`;
    if (!result) {
      return html`<p>Finding the components… <progress aria-label="Finding the components"></progress>
        <button @click=${() => this.#stop()}>Stop</button></p>`;
    }
    const { hypotheses, claims, components, conclusion } = result;
    const latex = (formulas: Split["claims"]) => formulas.map((formula) => formula.latex);
    const count = plural(components.length, "component");
    return html`
      <p>The hypotheses ${ideal(latex(hypotheses))} have ${count}, one for each minimal prime.
        The claim holds on a component when ${listed(latex(claims))} lies in its prime.</p>
      <ol>${components.map((component, index) => this.#component(component, index))}</ol>
      <p><b>${notation(conclusion)}</b></p>
    `;
  }

  #component(component: Split["components"][number], index: number): TemplateResult {
    const { basis, dimension, degenerate, holds, words } = component;
    const [look, badge] = degenerate
      ? ["degenerate", "Dropped"]
      : holds
        ? ["holds", "✓ The claim holds"]
        : ["fails", "✗ The claim fails"];
    return html`
      <li class="component ${look}">
        <p class="head"><span>${math(`V_{${index + 1}}`)}, of dimension ${dimension}</span><b>${badge}</b></p>
        <p>${notation(words)}</p>
        <p class="basis">${ideal(basis.map((formula) => formula.latex))}</p>
      </li>
    `;
  }
}

define("porism-split", SplitPanel);
