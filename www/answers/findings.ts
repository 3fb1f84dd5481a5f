// A list of findings. Pointing at one lights it up in the figure, and a click makes it the claim.

import { html, nothing, type TemplateResult } from "lit";
import { define, styles } from "../core/panel";
import { notation } from "../core/text";
import { FigureStatePanel } from "../figure/state";
import type { Discovery, Finding } from "../generated/porism";
import css from "./searches.css?inline";

class FindingList extends FigureStatePanel {
  static override styles = styles(css);
  static override properties = { discovery: {} };

  declare discovery: Discovery;
  #lit?: Finding;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    if (this.#lit) void this.#light(undefined);
  }

  /** Draws the figure as it would be with the finding claimed, and those claims lit. */
  async #light(finding: Finding | undefined): Promise<void> {
    const { figureState, store } = this;
    const { text } = store;
    this.#lit = finding;
    if (!finding) return figureState.showGlimpse(undefined);
    const claims = finding.relations.map((relation) => `\nprove ${relation}`);
    const first = `${text}\n`.split(/\r\n|\r|\n/).length;
    const lit = { lines: claims.map((_, index) => first + index), points: [] };
    const overlay = { lit, ground: { kind: "none" as const }, curves: [] };
    // A text that is being typed may have an error, and then nothing is lit.
    const scene = await store.quick
      .call("figure_preview", text + claims.join(""), { spots: [] }, overlay)
      .catch(() => undefined);
    if (finding === this.#lit && text === store.text) figureState.showGlimpse(scene);
  }

  async #claim({ relations }: Finding): Promise<void> {
    const { figureState, store } = this;
    if (store.readonly) return;
    const panel = (this.getRootNode() as ShadowRoot).host;
    await figureState.edit({ action: "reclaim", relations });
    store.prove();
    // This list lies in a panel of the workspace, below the verdict.
    const workspace = panel.getRootNode() as ParentNode;
    workspace.querySelector("porism-verdict")?.scrollIntoView({ block: "nearest" });
  }

  #list(findings: Finding[]): TemplateResult | typeof nothing {
    if (findings.length === 0) return nothing;
    const row = (finding: Finding) => {
      const [light, dim] = [() => this.#light(finding), () => this.#light(undefined)];
      return html`<li><button title=${this.store.readonly ? nothing : "Make this the claim"}
        @pointerenter=${light} @focus=${light} @pointerleave=${dim} @blur=${dim}
        @click=${() => this.#claim(finding)}>${notation(finding.words)}</button></li>`;
    };
    return html`<ul class="findings">${findings.map(row)}</ul>`;
  }

  override render(): TemplateResult {
    const { findings, as_drawn, remarks } = this.discovery;
    return html`
      ${this.#list(findings)}
      ${as_drawn.length > 0 ? html`<p class="muted">Only in figures like the drawn one:</p>` : nothing}
      ${this.#list(as_drawn)}
      ${remarks.length > 0 ? html`<p class="muted">${remarks.join(" ")}</p>` : nothing}
    `;
  }
}

define("porism-findings", FindingList);
