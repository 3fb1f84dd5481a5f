// The figure's panel: the tools, the drawing, and a line that says what to click next.

import { html, nothing, type TemplateResult } from "lit";
import { define, styles } from "../core/panel";
import type { Tool } from "../generated/porism";
import { FigureStatePanel, hasTools, type Mode } from "./state";
import "./board";
import css from "./figure.css?inline";
import { hint } from "./hint";
import { type IconName, icon } from "./icons";
import { LOCUS_TOOL, takeLocusTool } from "./loci";
import { toolMenu } from "./menu";
import menuCss from "./menu.css?inline";
import { draws } from "./picking";
import { popup } from "./popup";

/** The tools that have a button of their own, by the word that they write. All are under More. */
const FAVOURITES: [IconName, string][] = [
  ["midpoint", "Midpoint"],
  ["intersect", "Intersect"],
  ["foot", "Foot"],
  ["line", "Line"],
  ["circle", "Circle"],
  ["segment", "Segment"],
  ["triangle", "Triangle"],
  ["square", "Square"],
  ["polygon", "Polygon"],
  ["regular", "Regular"],
];

class FigurePanel extends FigureStatePanel {
  static override styles = styles(menuCss, css);

  protected override firstUpdated(): void {
    this.figureState.focusBoard = () =>
      this.renderRoot.querySelector<HTMLElement>("porism-board")?.focus();
    this.figureState.revealBoard = () => this.scrollIntoView({ block: "nearest" });
    this.figureState.boardBox = () => this.getBoundingClientRect();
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
        <div class="hint screen-only" aria-live="polite">${hint(this.figureState)}</div>
      </div>
    `;
  }

  #rail(): TemplateResult {
    const { figureState } = this;
    const tools = figureState.tools.filter(draws);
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
      const tool = tools.find((tool) => tool.pattern.split("(")[0] === name);
      return tool ? [{ name, text, tool }] : [];
    });
    const inHand = figureState.picking?.tool;
    const other =
      inHand !== undefined && draws(inHand) && !favourites.some(({ tool }) => tool === inHand);
    const take = (tool: Tool) => {
      if (tool === LOCUS_TOOL) takeLocusTool(figureState);
      else figureState.construct(tool);
      figureState.focusBoard?.();
    };
    return html`
      <div class="rail screen-only" role="group" aria-label="Drawing tools">
        ${plain("move", "Move")} ${plain("point", "Point")}
        ${favourites.map(({ name, text, tool }) =>
          button(name, text, inHand === tool, () => figureState.construct(tool)),
        )}
        ${button("more", "More", other || inHand === LOCUS_TOOL, () => this.renderRoot.querySelector("dialog")?.showModal())}
        ${plain("delete", "Delete")}
      </div>
      ${popup("", "Construct", toolMenu([LOCUS_TOOL, ...tools], take))}
    `;
  }
}

define("porism-figure", FigurePanel);
