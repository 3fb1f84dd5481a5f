// What the keyboard does on the drawing: it moves a cursor or a point, and picks.

import type { SceneItem } from "../generated/porism";
import type { Stage } from "./stage";
import type { FigureState } from "./state";
import type { Xy } from "./viewport";

const ARROWS: Record<string, Xy> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export const KEYS_HELP =
  "Arrow keys move a cursor, and Enter clicks there. Tab visits the points. On a point, Enter " +
  "picks it, the arrow keys move it and Delete removes it. Typing a point's letter picks it. " +
  "F2 opens the menu of a point, or of what is under the cursor.";

/** What the keyboard does as a pointer would, at a pixel of the drawing. */
interface Actions {
  focus(): void;
  hover(at: Xy): void;
  click(at: Xy): void;
  /** Opens the menu of the item, or else of what is there. Says whether there is one. */
  menu(at: Xy, item?: SceneItem): boolean;
}

export class Keyboard {
  /** The keyboard's pointer, in pixels. It shows only while the keyboard is in use. */
  cursor?: Xy;
  /** The focus came by a click, so the arrow keys still belong to the player. */
  clickedInto = false;
  /** Key presses that move one point are one gesture, and go on from where the last one aimed. */
  #nudge?: { source: string; to: Xy };

  constructor(
    private readonly host: { figureState: FigureState },
    private readonly stage: Stage,
    private readonly board: Actions,
  ) {}

  private get figureState(): FigureState {
    return this.host.figureState;
  }

  /** The pointer has taken over, or the focus has gone. */
  rest(): void {
    this.cursor = undefined;
    this.#nudge = undefined;
  }

  /** Says whether the key was the figure's. */
  handle({ key, target, shiftKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
    const { figureState, stage } = this;
    const source = (target as SVGElement).dataset.source;
    const item = figureState.scene?.items.find((item) => item.source === source);
    const arrow = ARROWS[key];
    if (key === "Tab") this.clickedInto = false;
    if (ctrlKey || metaKey) return false;
    if (arrow) {
      if (this.clickedInto && !item?.movable && figureState.mode === "move") return false;
      const pixels = shiftKey ? 2 : stage.em;
      this.#step(item, [arrow[0] * pixels, arrow[1] * pixels]);
    } else if (key === "Enter" || key === " ") {
      if (item) this.#pick(item);
      else if (figureState.picking?.complete) void figureState.done();
      else if (figureState.mode === "move") return false;
      else this.board.click(this.#aim([0, 0]));
    } else if (key === "F2" || key === "ContextMenu" || (key === "F10" && shiftKey)) {
      const at = item ? stage.view.toScreen(this.#placeOf(item)) : this.#aim([0, 0]);
      return this.board.menu(at, item);
    } else if (key === "Backspace" && figureState.picking?.clicked.length) {
      figureState.takeBack();
    } else if (key === "Delete" || key === "Backspace") {
      if (!item || figureState.store.readonly || figureState.isPlane) return false;
      figureState.delete(item);
      this.board.focus();
    } else if (key === "+" || key === "=" || key === "-") {
      stage.move(stage.view.zoomed(key === "-" ? 1 / 1.3 : 1.3));
    } else return this.#letter(key);
    return true;
  }

  #placeOf({ outline, label }: SceneItem): Xy {
    return outline?.kind === "point" ? outline.at : (label?.at ?? this.stage.view.centre);
  }

  #pick(item: SceneItem): void {
    const { view } = this.stage;
    const at = this.#placeOf(item);
    const hit = item.kind === "point" ? { at, point: item, curves: [] } : { at, curves: [item] };
    this.figureState.click(() => hit, view.decimals);
  }

  /** While a tool is in hand, a letter picks the point of that name. */
  #letter(key: string): boolean {
    const items = this.figureState.scene?.items ?? [];
    const points = items.filter(({ kind, look }) => kind === "point" && !look.hidden);
    const named = (name: string) => points.find((item) => item.source === name);
    const point = named(key) ?? named(key.toUpperCase());
    if (!point || !this.figureState.picking) return false;
    this.#pick(point);
    return true;
  }

  #step(item: SceneItem | undefined, by: Xy): void {
    const { view } = this.stage;
    if (!item?.movable || item.outline?.kind !== "point") {
      if (item) this.board.focus();
      this.board.hover(this.#aim(by));
      return;
    }
    this.#nudge ??= { source: item.source, to: item.outline.at };
    const [x, y] = view.toScreen(this.#nudge.to);
    this.#nudge.to = view.toSheet([x + by[0], y + by[1]]);
    this.figureState.drag(item.source, this.#nudge.to, view.decimals, this.#nudge);
  }

  /** Moves the cursor. At the edge it stays, and the view moves instead. */
  #aim(by: Xy): Xy {
    const { view, em } = this.stage;
    const [x, y] = this.cursor ?? [view.width / 2, view.height / 2];
    const wanted: Xy = [x + by[0], y + by[1]];
    const inside = (value: number, size: number) => Math.max(em, Math.min(size - em, value));
    this.cursor = [inside(wanted[0], view.width), inside(wanted[1], view.height)];
    this.stage.move(view.moved(wanted, this.cursor));
    return this.cursor;
  }
}
