// The statement: each hypothesis and claim in school notation, beside its polynomial.

import { html, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { live } from "lit/directives/live.js";
import { math } from "../core/math";
import { define, styles } from "../core/panel";
import { overlayOf } from "../core/picture";
import type { Change } from "../core/store";
import { notation } from "../core/text";
import { icon, iconButton } from "../figure/icons";
import { toolMenu } from "../figure/menu";
import menuCss from "../figure/menu.css?inline";
import { isTouchScreen, Picking } from "../figure/picking";
import { closePopup, openClearOf, popup } from "../figure/popup";
import { FigureStatePanel } from "../figure/state";
import type { FigureEdit, SceneRow, ShownPolynomial, Tool, Translation } from "../generated/porism";
import { Formula } from "./formula";
import { polynomial } from "./polynomial";
import css from "./statement.css?inline";

type Part = "hypothesis" | "claim";

/** Setting formulas takes the page's own thread, so each list is cut after so many entries. */
const MOST_ROWS = 100;
const MOST_FORMULAS = 12;
/** A statement of more rows and polynomials than this would not fit a laptop, so it starts folded. */
const MOST_UNFOLDED = 17;

/** Whether a polynomial on a claim's line is the claim, and not an equation that it brings in. */
const isOwn = ({ generator, remark }: ShownPolynomial): boolean =>
  generator === undefined && !remark;

const askingBounds = (quantity: string): FigureEdit => ({ action: "bounds", quantity });

/** Lengths and angles are wanted more often than these, and the palette may have to scroll. */
const rarity = ({ heading }: Tool): number => ["Order and size", "Shapes"].indexOf(heading);

function stacked(formulas: ShownPolynomial[]): TemplateResult {
  const remark = (words?: string) =>
    words && html`<span class="remark muted">${notation(words)}</span>`;
  const shown = formulas
    .slice(0, MOST_FORMULAS)
    .map((it) => html`<div class="polynomial">${polynomial(it)} ${remark(it.remark)}</div>`);
  const left = formulas.length - shown.length;
  return html`${shown}${left > 0 ? html`<div class="polynomial muted">and ${left} more</div>` : nothing}`;
}

class StatementPanel extends FigureStatePanel {
  static override styles = styles(menuCss, css);

  #translation?: Translation;
  /** The statement, less the places of its points, that the translation was last asked for. */
  #translated?: string;
  #adding: Part = "hypothesis";
  #negated = false;
  #formula?: Formula;
  /** The reader's choice, for a long statement. */
  #unfolds = false;
  /** Whether the statement is long. It is kept while a translation is on its way. */
  #isLong = false;

  protected override changed(change: Change): void {
    if (change === "load" || change === "mode") this.#formula = undefined;
    if (change === "load") this.#unfolds = false;
  }

  protected override willUpdate(): void {
    super.willUpdate();
    const { store } = this;
    const rows = this.figureState.scene?.rows ?? [];
    const key = JSON.stringify([store.question, rows.map((r) => [r.line, r.words, r.enabled])]);
    if (key === this.#translated) return;
    this.#translated = key;
    // The old coordinates hold their place meanwhile, so that the rows do not jump.
    this.#translation &&= { ...this.#translation, formulas: [] };
    const accept = (translation?: Translation) => {
      if (key !== this.#translated) return;
      this.#translation = translation;
      const stated = rows.filter(({ kind }) => kind !== "given").length;
      this.#isLong = stated + (translation?.formulas.length ?? 0) > MOST_UNFOLDED;
      this.requestUpdate();
    };
    // The rows read well without their polynomials, and the Sheet tab reports errors.
    store.quick.latest("translation", store.text, store.question).then(accept, () => accept());
  }

  override render(): TemplateResult {
    const { scene, tools, isFigure } = this.figureState;
    if (!scene) return html``;
    const rows = (...kinds: SceneRow["kind"][]) =>
      scene.rows.filter((row) => kinds.includes(row.kind)).slice(0, MOST_ROWS);
    const editable = isFigure && !this.store.readonly && !this.store.presenting;
    const section = (part: Part, heading: string, shown: SceneRow[]) => {
      if (shown.length === 0 && !editable && (part === "claim" || !isFigure)) return nothing;
      const building = this.#adding === part ? this.#formula : undefined;
      // Where scroll bars hide themselves, only the count says that some rows are out of sight.
      const count = shown.length > 3 && !cut ? ` (${shown.length})` : "";
      return html`
        <div class="heading">
          <h2>${heading}${count}</h2>
          ${editable ? this.#addButton(part) : nothing}
        </div>
        <ul>
          ${shown.map((row) => this.#row(row, unpinned))}
          ${part === "hypothesis" ? this.#auxiliary(rows("claim")) : nothing}
        </ul>
        ${building?.render()}
      `;
    };
    const claims = rows("claim");
    const measures = rows("measure");
    const cut =
      rows("given").length +
        rows("construction", "hypothesis").length +
        claims.length +
        measures.length <
      scene.rows.length;
    const { presenting } = this.store;
    const isShort = ({ words }: SceneRow) => words.length < 60;
    const pinned = claims.length <= (presenting ? 3 : 1) && claims.every(isShort) && !this.#formula;
    // A pinned claim keeps its first polynomial beside it, and the others scroll.
    const own = claims.flatMap(({ line }) => this.#formulas(line).filter(isOwn));
    const unpinned = pinned && !presenting ? own.slice(1) : [];
    const relations = tools
      .filter((tool) => tool.group === "relation")
      .sort((a, b) => rarity(a) - rarity(b));
    this.toggleAttribute("folded", this.#isLong && !this.#unfolds && !presenting);
    return html`
      ${this.#givens(rows("given"))}
      ${this.#foldButton()}
      ${section("hypothesis", "Hypotheses", rows("construction", "hypothesis"))}
      ${cut ? html`<p class="muted">Only the first ${MOST_ROWS} of each kind are listed.</p>` : nothing}
      <div class=${pinned ? "pinned" : ""}>
        ${section("claim", claims.length > 1 ? "Claims" : "Claim", claims)}
      </div>
      ${unpinned.length > 0 ? html`<ul>${this.#aside("", unpinned)}</ul>` : nothing}
      ${
        measures.length > 0
          ? html`<div class="heading"><h2>Measured on the drawing</h2></div>
            <ul>${measures.map((row) => this.#row(row))}</ul>`
          : nothing
      }
      ${
        editable
          ? popup("palette", `Add a ${this.#adding}`, [
              this.#more(),
              toolMenu(relations, (tool) => this.#take(tool)),
            ])
          : nothing
      }
    `;
  }

  /** The coordinates chosen for a figure's points, or a ring and its definitions. */
  #givens(rows: SceneRow[]): TemplateResult | typeof nothing {
    const coordinates = this.#translation?.coordinates.slice(0, MOST_ROWS) ?? [];
    const formulas = [...rows.map((row) => row.latex ?? ""), ...coordinates];
    if (!this.figureState.isFigure) {
      return html`<div class="givens column">${formulas.map((latex) => math(latex))}</div>`;
    }
    return html`<p class="givens" title="Each u is free. Each x follows from the hypotheses.">
      ${formulas.map((latex) => math(latex))}</p>`;
  }

  #foldButton(): TemplateResult | typeof nothing {
    if (!this.#isLong || this.store.presenting) return nothing;
    const toggle = () => {
      this.#unfolds = !this.#unfolds;
      this.requestUpdate();
    };
    return html`<button class="quiet folds screen-only" aria-expanded=${this.#unfolds}
      @click=${toggle}>Polynomials</button>`;
  }

  #addButton(part: Part): TemplateResult {
    const open = async (event: Event) => {
      const opener = (event.currentTarget as Element).getBoundingClientRect();
      this.#adding = part;
      this.#negated = false;
      this.#formula = undefined;
      this.requestUpdate();
      await this.updateComplete;
      const dialog = this.renderRoot.querySelector("dialog");
      if (dialog) openClearOf(dialog, opener, this.figureState.boardBox?.());
    };
    return html`<button class="quiet add screen-only" id=${part} @click=${open}>
      ${icon("plus")} Add ${part}</button>`;
  }

  #formulas(line: number): ShownPolynomial[] {
    return this.#translation?.formulas.filter((formula) => formula.line === line) ?? [];
  }

  /** The equations of the unnamed points and the lengths that a claim brings in. */
  #auxiliary(claims: SceneRow[]): TemplateResult | typeof nothing {
    const all = claims.flatMap((claim) => this.#formulas(claim.line));
    const formulas = all.filter((formula) => !isOwn(formula));
    if (formulas.length === 0 || this.store.presenting) return nothing;
    return this.#aside("Unknowns that the claim brings in", formulas);
  }

  /** A row of polynomials that is no statement of its own. */
  #aside(words: string, formulas: ShownPolynomial[]): TemplateResult {
    return html`<li class="aside">
      <div class="words muted"><span class="plain">${words}</span></div>
      <div class="polynomials">${stacked(formulas)}</div>
      <div class="spacer screen-only"></div>
    </li>`;
  }

  #row(row: SceneRow, elsewhere: ShownPolynomial[] = []): TemplateResult {
    const { store, figureState } = this;
    const { statement, line, words } = row;
    const formulas = this.#formulas(line).filter(
      (it) => row.kind !== "claim" || (isOwn(it) && !elsewhere.includes(it)),
    );
    // On a projector the words need the room, and the player shows the polynomials.
    const bare = store.presenting || (formulas.length === 0 && !row.remark);
    const text = row.latex ? math(row.latex) : notation(words);
    const toggle = () =>
      figureState.edit({ action: "switch", statement, on: !row.enabled }, "rerun");
    const said =
      row.kind === "hypothesis"
        ? html`<label><input type="checkbox" aria-label=${words} .checked=${live(row.enabled)}
            ?disabled=${store.readonly} @change=${toggle} /><span>${text}</span></label>`
        : html`<span class="plain">${text}</span>`;
    const remove = () => {
      store.setHighlight(undefined);
      void figureState.edit({ action: "remove", statement });
    };
    const classes = {
      [row.kind]: true,
      bare,
      off: !row.enabled,
      lit: store.highlight === line,
      shown: overlayOf(store)?.lit.lines.includes(line) === true,
    };
    const light = () => store.setHighlight(line);
    const dim = () => store.setHighlight(undefined);
    return html`
      <li class=${classMap(classes)} @pointerenter=${light} @pointerleave=${dim}
        @focusin=${light} @focusout=${dim}>
        <div class="words">${said}</div>
        <div class="polynomials" ?hidden=${bare}>
          ${stacked(formulas)}
          ${row.remark && html`<div class="muted">${row.remark}</div>`}
        </div>
        <div class="screen-only">
          ${store.readonly || store.presenting ? nothing : iconButton("close", `Remove ${words}`, remove)}
        </div>
      </li>
    `;
  }

  #more(): TemplateResult {
    const negate = (event: Event) => {
      this.#negated = (event.target as HTMLInputElement).checked;
    };
    const build = (event: Event) => {
      closePopup(event);
      const close = () => {
        this.#formula = undefined;
        this.#refocus();
        this.figureState.refresh();
      };
      const stating = (relation: string) => this.#stating(relation);
      const asking = this.#adding === "claim" ? askingBounds : undefined;
      this.#formula = new Formula(this.figureState, stating, close, asking);
      this.requestUpdate();
      void this.updateComplete.then(() => {
        const keypad = this.renderRoot.querySelector(".formula");
        keypad?.scrollIntoView({ block: "nearest" });
        // On a touch screen, the box would bring up a keyboard over the keys.
        keypad?.querySelector<HTMLElement>(isTouchScreen() ? "button" : "input")?.focus();
      });
    };
    return html`
      <div class="more">
        <button @click=${build}>Any other equation…</button>
        <label ?hidden=${this.#adding === "claim"}>
          <input type="checkbox" .checked=${live(this.#negated)} @change=${negate} />
          Assume that it does <b>not</b> hold
        </label>
      </div>
    `;
  }

  #stating(relation: string): FigureEdit {
    return this.#adding === "claim"
      ? { action: "claim", relation }
      : { action: "assume", relation, negated: this.#negated };
  }

  #take(tool: Tool): void {
    const { figureState } = this;
    const finish = async ({ expression }: Picking) => {
      await figureState.state(this.#stating(expression));
      this.#refocus();
    };
    figureState.choose(new Picking(tool, finish, this.#negated));
    figureState.focusBoard?.();
  }

  #refocus(): void {
    this.renderRoot.querySelector<HTMLElement>(`#${this.#adding}`)?.focus();
  }
}

define("porism-statement", StatementPanel);
