// A table of the same question run under other options, by their counts.

import { html, type TemplateResult } from "lit";
import { ORDERS, SELECTIONS } from "../core/options";
import { define, styles, WorkingPanel } from "../core/panel";
import { messageOf, wasStopped } from "../core/worker-queue";
import type { Options, Playback, RunRequest, RunRoute } from "../generated/porism";
import css from "./compare.css?inline";
import { Course } from "./course";

interface Row {
  name: string;
  options: Options;
  result?: Playback;
}

const COLUMNS = [
  "Steps",
  "Pairs divided",
  "Remainder zero",
  "Pairs skipped",
  "Division steps",
  "Elements",
  "Reduced basis",
];

/** The present run, and each run that differs from it in one choice. */
function rows(present: Options, route: RunRoute): Row[] {
  const options = { ...present, method: route.method ?? present.method };
  const order = options.order === "auto" ? route.own_order : options.order;
  const row = (name: string, change: Partial<Options>): Row => ({
    name,
    options: { ...options, ...change },
  });
  const flip = (name: "coprime" | "chain"): Row =>
    row(`${name} criterion ${options[name] ? "off" : "on"}`, { [name]: !options[name] });
  const methods = (["refute", "divide"] as const).filter((method) => method !== options.method);
  return [
    row("this run", {}),
    ...(route.method ? methods : []).map((method) => row(`method ${method}`, { method })),
    ...ORDERS.filter((other) => other !== order).map((order) => row(`order ${order}`, { order })),
    ...SELECTIONS.filter(([selection]) => selection !== options.selection).map(
      ([selection, name]) => row(`pairs ${name}`, { selection }),
    ),
    flip("coprime"),
    flip("chain"),
    ...(options.coprime && options.chain
      ? [row("no criteria", { coprime: false, chain: false })]
      : []),
  ];
}

function cells(result: Playback | undefined): TemplateResult {
  if (!result || "reason" in result) {
    return html`<td class="note muted" colspan=${COLUMNS.length}>${result?.reason ?? "…"}</td>`;
  }
  const { steps, folds, counts, ended, limit } = result.extent;
  const { pairs, zeros, skipped, division_steps, elements, reduced } = counts;
  const bound = ended && !limit ? "" : "≥ ";
  const cell = (count: number): TemplateResult =>
    html`<td>${bound}${count.toLocaleString("en")}</td>`;
  return html`
    ${[new Course(folds).count(steps), pairs, zeros, skipped, division_steps, elements].map(cell)}
    <td>${reduced ?? (bound ? "unfinished" : "not sought")}</td>`;
}

class Comparison extends WorkingPanel {
  static override styles = styles(css);
  static override properties = { request: { attribute: false } };

  declare request: RunRequest;
  declare route: RunRoute;
  #rows: Row[] = [];

  protected override willUpdate(changes: Map<string, unknown>): void {
    if (!changes.has("request")) return;
    this.desk.stop();
    this.#rows = rows(this.request.options, this.route);
    for (const row of this.#rows) void this.#tally(row);
  }

  async #tally(row: Row): Promise<void> {
    try {
      row.result = await this.desk.call("tally", { ...this.request, options: row.options });
    } catch (error) {
      if (!wasStopped(error)) row.result = { reason: messageOf(error) };
    }
    this.requestUpdate();
  }

  override render(): TemplateResult {
    const row = ({ name, options, result }: Row, index: number): TemplateResult => {
      const button = html`<button class="quiet" @click=${() => this.store.setOptions(options)}>${name}</button>`;
      return html`<tr><th scope="row">${index === 0 ? name : button}</th>${cells(result)}</tr>`;
    };
    return html`
      <div class="scroller" role="group" aria-label="Runs compared" tabindex="0">
        <table>
          <thead>
            <tr><th scope="col">Run</th>${COLUMNS.map((name) => html`<th scope="col">${name}</th>`)}</tr>
          </thead>
          <tbody>${this.#rows.map(row)}</tbody>
        </table>
      </div>
      <p class="muted">Each row changes one choice, and runs for up to two seconds. Click one to play it.</p>`;
  }
}

define("porism-comparison", Comparison);
