// The search that the Discover button starts. It is no part of the sheet, and it lasts for as long
// as the figure's constructions and hypotheses stay the same.

import { html, nothing, type TemplateResult } from "lit";
import { define, styles } from "../core/panel";
import type { Change } from "../core/store";
import { notation } from "../core/text";
import { messageOf, WorkerQueue, wasStopped } from "../core/worker-queue";
import { iconButton } from "../figure/icons";
import { FigureStatePanel } from "../figure/state";
import type { Discovery } from "../generated/porism";
import "./findings";
import css from "./searches.css?inline";

interface Search {
  point: string | undefined;
  /** The figure that it is about, less the places of its points. */
  figure: string;
  state: "running" | "done" | "stopped";
  found?: Discovery;
  error?: string;
}

class DiscoveryPanel extends FigureStatePanel {
  static override styles = styles(css);

  /** Its own worker, so that a finding can be proved as a claim while the search goes on. */
  readonly #queue = new WorkerQueue(60);
  #search?: Search;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.figureState.discover = undefined;
    this.#close();
  }

  protected override changed(change: Change): void {
    if (change === "load") this.#close();
    if (change === "stop") this.#queue.stop();
  }

  protected override willUpdate(): void {
    super.willUpdate();
    if (this.isConnected) this.figureState.discover ??= (point) => void this.#run(point);
    if (this.#search && this.#search.figure !== this.#figure) this.#close();
  }

  get #figure(): string {
    const { rows = [], items = [] } = this.figureState.scene ?? {};
    const given = rows.filter(({ kind }) => kind === "construction" || kind === "hypothesis");
    const points = items.filter(({ kind, named }) => kind === "point" && named);
    return JSON.stringify([
      given.map(({ words, enabled }) => [words, enabled]),
      points.map(({ source }) => source).sort(),
    ]);
  }

  /** Each call decides one more guess, so what was found is here whenever the search is stopped. */
  async #run(point: string | undefined): Promise<void> {
    const { text } = this.store;
    const search: Search = { point, figure: this.#figure, state: "running" };
    this.#queue.stop();
    this.#search = search;
    void this.#reveal();
    try {
      for (let steps = 0; search.state === "running" && search === this.#search; steps++) {
        search.found = await this.#queue.call("discover", text, point, steps);
        if (search.found.remaining === 0 || search.found.limit) search.state = "done";
        this.requestUpdate();
      }
    } catch (error) {
      search.state = "stopped";
      if (!wasStopped(error)) search.error = messageOf(error);
    }
    if (search.state === "done") await this.#reveal();
    this.requestUpdate();
  }

  async #reveal(): Promise<void> {
    this.requestUpdate();
    await this.updateComplete;
    requestAnimationFrame(() => this.scrollIntoView({ block: "nearest" }));
  }

  #close(): void {
    this.#search = undefined;
    this.#queue.close();
    this.requestUpdate();
  }

  #progress({ state, found, error }: Search): unknown {
    if (state === "running") {
      return html`Searching… <progress aria-label="Searching"></progress>
        <button aria-label="Stop the search" @click=${() => this.#queue.stop()}>Stop</button>`;
    }
    if (state === "stopped") return error ?? "Stopped. There may be more.";
    const hasAny = found && found.findings.length + found.as_drawn.length > 0;
    return hasAny ? "Each is proved. Click to claim it." : nothing;
  }

  override render(): TemplateResult | typeof nothing {
    const { store } = this;
    const search = this.#search;
    if (!search) return nothing;
    const { point, found, error } = search;
    return html`
      <section aria-labelledby="heading">
        <div class="heading">
          <h2 id="heading">Always true${point && html` of <span class="name">${notation(point)}</span>`}</h2>
          <p class=${error ? "error" : "muted"} aria-live="polite">${this.#progress(search)}</p>
          ${iconButton("close", "Close the findings", () => this.#close())}
        </div>
        ${found && html`<porism-findings .store=${store} .discovery=${found}></porism-findings>`}
      </section>
    `;
  }
}

define("porism-discovery", DiscoveryPanel);
