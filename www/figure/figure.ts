// The figure's panel: the tools, the drawing, and a line that says what to click next.

import { html, nothing, type TemplateResult } from "lit";
import { define, styles } from "../core/panel";
import { pointedElement } from "../core/picture";
import { notation } from "../core/text";
import type { Tool } from "../generated/porism";
import { sentence } from "../player/passage";
import { FigureStatePanel, hasTools, type Mode } from "./state";
import "./board";
import { isCut } from "./draw";
import css from "./figure.css?inline";
import { type IconName, icon } from "./icons";
import { toolMenu } from "./menu";
import menuCss from "./menu.css?inline";
import type { Picking } from "./picking";

/** The constructions that have a button of their own. The others are under More. */
const FAVOURITES: [IconName, string][] = [
  ["line", "Line"],
  ["circle", "Circle"],
  ["midpoint", "Midpoint"],
  ["foot", "Foot"],
  ["intersect", "Intersect"],
];

const HINTS = {
  point: "Click to place a point. On a line or a curve, it will slide.",
  delete: "Click what you want to delete. What depends on it goes too.",
};

class FigurePanel extends FigureStatePanel {
  static override styles = styles(menuCss, css);

  protected override firstUpdated(): void {
    this.figureState.focusBoard = () =>
      this.renderRoot.querySelector<HTMLElement>("porism-board")?.focus();
    this.figureState.revealBoard = () => this.scrollIntoView({ block: "nearest" });
    this.addEventListener("keydown", (event) => {
      const { figureState } = this;
      if (event.key !== "Escape" || (figureState.mode === "move" && !figureState.preview)) return;
      event.stopPropagation();
      figureState.choose("move");
    });
  }

  override render(): TemplateResult {
    return html`
      ${hasTools(this.store) ? this.#rail() : nothing}
      <div class="paper">
        <porism-board .store=${this.store}></porism-board>
        <div class="hint screen-only" aria-live="polite">${this.#hint()}</div>
      </div>
    `;
  }

  #rail(): TemplateResult {
    const { figureState } = this;
    const tools = figureState.tools.filter((tool) => tool.group === "construction");
    const button = (name: IconName, text: string, pressed: boolean, take: () => void) =>
      html`<button class="quiet" title=${text} aria-pressed=${pressed} @click=${(
        event: MouseEvent,
      ) => {
        take();
        if (event.detail === 0 && name !== "more") figureState.focusBoard?.();
      }}>${icon(name)}<span>${text}</span></button>`;
    const plain = (mode: Mode & IconName, text: string) =>
      button(mode, text, figureState.mode === mode, () => figureState.choose(mode));
    const favourites = FAVOURITES.flatMap(([name, text]) => {
      const tool = tools.find((tool) => tool.pattern.startsWith(`${name}(`));
      return tool ? [{ name, text, tool }] : [];
    });
    const inHand = figureState.picking?.tool;
    const other =
      inHand?.group === "construction" && !favourites.some(({ tool }) => tool === inHand);
    const take = (tool: Tool) => {
      figureState.construct(tool);
      figureState.focusBoard?.();
    };
    return html`
      <div class="rail screen-only" role="group" aria-label="Drawing tools">
        ${plain("move", "Move")} ${plain("point", "Point")}
        ${favourites.map(({ name, text, tool }) =>
          button(name, text, inHand === tool, () => figureState.construct(tool)),
        )}
        ${button("more", "More", other, () => this.renderRoot.querySelector("dialog")?.showModal())}
        ${plain("delete", "Delete")}
      </div>
      ${toolMenu("Construct", tools, take)}
    `;
  }

  #hint(): TemplateResult | typeof nothing {
    const { figureState } = this;
    const { mode, notice, preview, scene } = figureState;
    const leave = (text: string) =>
      html`<button @click=${() => figureState.choose("move")}>${text}</button>`;
    if (preview) {
      return html`<p class="strong"><span>${preview.caption}</span>${leave("Back to my figure")}</p>`;
    }
    const said = notice && html`<span class=${notice.refused ? "error" : ""}>${notice.text}</span>`;
    if (typeof mode !== "string") {
      return html`<p class="strong">${this.#asking(mode)}${leave("Cancel")}</p>
        ${said && html`<p>${said}</p>`}`;
    }
    if (said) return html`<p>${said}</p>`;
    if (mode !== "move") return html`<p>${HINTS[mode]}</p>`;
    const fact = this.#fact();
    if (fact) return fact;
    if (this.store.reading?.is_ring) {
      return this.store.ranText === undefined
        ? html`<p>Press Prove to draw the curves.</p>`
        : nothing;
    }
    if (scene?.warning) return html`<p class="warning">${scene.warning}</p>`;
    if (scene && isCut(scene))
      return html`<p class="warning">Only a part of this figure is drawn.</p>`;
    if (scene?.items.length === 0) return html`<p>Choose Point, then click to place points.</p>`;
    return nothing;
  }

  /** What the curve that is pointed at says. Its place in the basis may be out of sight. */
  #fact(): TemplateResult | undefined {
    const element = pointedElement(this.store);
    if (!element?.fact.length) return undefined;
    return html`<p><span>${notation(element.name)}: ${sentence(element.fact)}</span></p>`;
  }

  #asking(picking: Picking): TemplateResult {
    const { value, repeats } = picking.tool;
    const type = (event: InputEvent) => {
      picking.value = (event.target as HTMLInputElement).value;
      this.requestUpdate();
    };
    return html`
      <span><b>${picking.heading}</b> ${picking.prompt}</span>
      ${
        value &&
        html`<label>${value.label}
          <input type="text" size="4" .value=${picking.value} @input=${type} /></label>`
      }
      ${
        repeats && picking.complete
          ? html`<button class="primary" @click=${() => this.figureState.done()}>Done</button>`
          : nothing
      }
    `;
  }
}

define("porism-figure", FigurePanel);
