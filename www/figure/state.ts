// What the figure, the statement and the verdict share about one sheet: its scene, the tool in
// hand, and a way to edit. None of it is part of the document; that is the store's text alone.

import { Panel } from "../core/panel";
import { overlayOf } from "../core/picture";
import type { Edit, Store } from "../core/store";
import { messageOf } from "../core/worker-queue";
import type { FigureEdit, Look, Offer, Scene, SceneItem, Spot, Tool } from "../generated/porism";
import { type Hit, topmost } from "./hit";
import { draws, Picking } from "./picking";
import type { Xy } from "./viewport";

/** A figure shown for a while in place of the sheet's own. */
interface Preview {
  scene: Scene;
  spots: Spot[];
  caption: string;
}

export type Mode = "move" | "point" | "delete" | Picking;

/** An `arrival` is a whole new figure. Undo counts as `typing`. */
export type Cause = "arrival" | "typing" | "tool" | "drag" | "click";

const CAUSES: Partial<Record<FigureEdit["action"], Cause>> = {
  arrange: "arrival",
  drag: "drag",
  place: "click",
  style: "click",
};

/** Whether the drawing tools are on offer. */
export function hasTools({ readonly, presenting, reading }: Store): boolean {
  return !readonly && !presenting && reading?.is_ring !== true;
}

function withoutStep(scene: Scene): Scene {
  const unlit = <Part>(part: Part): Part => ({ ...part, shown: false });
  return { ...scene, curves: [], items: scene.items.map(unlit), marks: scene.marks.map(unlit) };
}

const states = new WeakMap<Store, FigureState>();

export class FigureState {
  /** The scene of the last text that could be read. */
  scene?: Scene;
  /** Whether that is the plane of a ring, which has curves but no statement about points. */
  isPlane = false;
  preview?: Preview;
  /** The same figure with a finding lit up, while that is pointed at. */
  glimpse?: Scene;
  tools: Tool[] = [];
  mode: Mode = "move";
  /** What the last action did, why it was refused, or the hypothesis that a drag has snapped to. */
  notice?: { text?: string; refused?: boolean; offer?: Offer };
  /** What brought the scene about, until the board has taken note. It decides whether to refit. */
  cause?: Cause;
  readonly panels = new Set<Panel>();
  /** Puts the keyboard on the drawing. */
  focusBoard?: () => void;
  /** Scrolls to the drawing, which on a small screen is far above the verdict. */
  revealBoard?: () => void;
  /** Searches for what is true of the figure or of a point, if there is a panel to list it. */
  discover?: (point?: string) => void;
  /** Where the drawing is in the window. */
  boardBox?: () => DOMRect;

  #queue: Promise<void> = Promise.resolve();
  #drawing: Promise<void> = Promise.resolve();
  #coming: Cause = "arrival";
  /** The text has changed since the scene was drawn, and not only the step. */
  #isEdited = true;
  /** Where a construction with a choice should put its point. */
  #lastClick?: Xy;
  #move?: { edit: FigureEdit; gesture: object };

  static of(store: Store): FigureState {
    const figureState = states.get(store) ?? new FigureState(store);
    states.set(store, figureState);
    return figureState;
  }

  private constructor(readonly store: Store) {
    store.subscribe((change) => {
      if (change === "load") this.#coming = "arrival";
      if (change === "load" || change === "mode") this.choose("move");
      // What was picked, or what the notice speaks of, may be gone after typing or Undo.
      if (change === "text" && this.#coming === "typing") {
        this.picking?.restart();
        this.notice = undefined;
      }
      if (change === "load" || change === "text")
        [this.#isEdited, this.glimpse] = [true, undefined];
      if (["load", "text", "picture"].includes(change)) this.#drawing = this.#draw();
    });
    this.#drawing = this.#draw();
    this.#enqueue(async () => {
      this.tools = (await store.quick.call("figure_tools")).tools;
    });
  }

  get isFigure(): boolean {
    return this.scene?.drawn === true && !this.isPlane;
  }

  get picking(): Picking | undefined {
    return this.mode instanceof Picking ? this.mode : undefined;
  }

  get hidden(): SceneItem[] {
    return this.scene?.items.filter(({ look }) => look.hidden) ?? [];
  }

  choose(mode: Mode): void {
    this.mode = mode;
    this.notice = undefined;
    this.preview = undefined;
    this.refresh();
  }

  /** Takes up a tool that draws something, and keeps it in hand afterwards. */
  construct(tool: Tool): void {
    const draw = async ({ expression, picks, value, gesture }: Picking) => {
      // What is no count at all is refused in the same words as a count that is too small.
      const corners = tool.value && (/^\d{1,6}$/.test(value) ? Number(value) : 0);
      const edit: FigureEdit =
        tool.group === "shape"
          ? { action: "shape", form: tool.pattern, points: picks, corners }
          : { action: "define", expression, near: this.#lastClick };
      await this.#apply(edit, { gesture });
    };
    this.choose(new Picking(tool, draw));
  }

  /** Changes the sheet, after the actions before it. `rerun` proves it again if it was proved. */
  edit(edit: FigureEdit, results?: "rerun" | "keep"): Promise<void> {
    return this.#enqueue(async () => void (await this.#apply(edit, { results })));
  }

  /** The same for a box that shows a refusal itself, and so is given it. */
  async attempt(edit: FigureEdit, results?: "rerun"): Promise<string | undefined> {
    let refusal: string | undefined;
    await this.#enqueue(async () => {
      await this.#apply(edit, { results }).catch((error: unknown) => {
        refusal = messageOf(error);
      });
    });
    return refusal;
  }

  /** Changes the look of some items, as one step to undo. The verdict stays. */
  restyle(items: SceneItem[], change: Partial<Look>): void {
    const how: Edit = { results: "keep", gesture: {} };
    this.#enqueue(async () => {
      for (const { source, look } of items) {
        await this.#apply({ action: "style", source, look: { ...look, ...change } }, how);
      }
    });
  }

  /** Moves a point. Moves that come faster than they can be made are skipped, all but the last. */
  drag(point: string, to: Xy, decimals: number, gesture: object, snap?: number): void {
    const waiting = this.#move;
    this.#move = { edit: { action: "drag", point, to, decimals, snap }, gesture };
    if (waiting) return;
    this.#enqueue(async () => {
      const move = this.#move;
      this.#move = undefined;
      if (move) await this.#apply(move.edit, { results: "keep", gesture: move.gesture });
    });
  }

  /** Acts on a click. `find` runs once the scene has caught up with the clicks before it. */
  click(find: (scene: Scene) => Hit, decimals: number): void {
    this.#enqueue(async () => {
      if (!this.scene || this.preview) return;
      const hit = find(this.scene);
      const on = hit.curves.map((curve) => curve.source);
      const gesture = this.picking?.gesture;
      const placing: FigureEdit = { action: "place", at: hit.at, on, decimals };
      const place = () => this.#apply(placing, { gesture });
      const { mode } = this;
      this.notice = undefined;
      this.#lastClick = hit.at.map((value) => Number(value.toFixed(decimals))) as Xy;
      const mayCross = this.picking?.takesCrossing && !hit.point && on.length > 1;
      if (mode === "point" && !hit.point) await place();
      else if (mayCross && (await this.#crosses(placing))) await this.#apply(placing);
      else if (mode === "delete") await this.#delete(topmost(hit));
      else if (mode instanceof Picking) await this.#pick(mode, hit, place);
    });
  }

  delete(item: SceneItem): void {
    this.#enqueue(() => this.#delete(item));
  }

  takeBack(): void {
    this.#enqueue(async () => {
      this.picking?.takeBack();
      this.notice = undefined;
    });
  }

  /** Ends the picking for a tool that takes any number of arguments, or tries a refused one again. */
  done(): Promise<void> {
    return this.#enqueue(async () => {
      if (this.picking?.complete) await this.#finish(this.picking);
    });
  }

  /** Resolves once the actions so far have been carried out and drawn. */
  async settled(): Promise<void> {
    await this.#queue;
    await this.#drawing;
  }

  /** Shows the figure with its points elsewhere, leaving the sheet as it is. */
  show(spots: Spot[], caption: string): void {
    this.#enqueue(async () => {
      const scene = await this.#previewAt(spots);
      this.choose("move");
      this.preview = { scene, spots, caption };
    });
  }

  showGlimpse(scene: Scene | undefined): void {
    this.glimpse = scene;
    this.refresh();
  }

  /** Writes new places for the points into the sheet. */
  load(spots: Spot[], caption: string): void {
    this.#enqueue(async () => {
      await this.#apply({ action: "arrange", spots }, { results: "keep" });
      this.say(caption);
    });
  }

  /** Puts a sentence above the drawing, or takes it away. */
  say(text: string | undefined): void {
    this.notice = { text };
    this.refresh();
  }

  refresh(): void {
    for (const panel of this.panels) panel.requestUpdate();
  }

  /** For a `Picking`'s `finish`, which already runs in its turn, and then puts the tool down. */
  async state(edit: FigureEdit): Promise<void> {
    await this.#apply(edit);
    this.mode = "move";
  }

  async #pick(picking: Picking, hit: Hit, place: () => Promise<string | undefined>): Promise<void> {
    const item = [hit.point, ...hit.curves].find((item) => item && picking.accepts(item));
    if (item && picking.endsWith(item)) return this.#finish(picking);
    if (item) picking.add(item);
    else if (draws(picking.tool) && !hit.point && picking.accepts({ source: "", kind: "point" })) {
      const source = await place();
      if (source) picking.add({ source, kind: "point" });
    }
    if (picking.complete && !picking.tool.repeats) await this.#finish(picking);
  }

  /** Whether the point would be fixed. Where curves only overlap or come close, it would slide. */
  async #crosses(placing: FigureEdit): Promise<boolean> {
    const { text, name } = await this.store.quick.call("edit_figure", this.store.text, placing);
    return !text.includes(`${name} = on(`);
  }

  async #finish(picking: Picking): Promise<void> {
    try {
      await picking.finish(picking);
      picking.restart();
    } catch (refusal) {
      picking.isRefused = true;
      throw refusal;
    }
  }

  async #delete(item: SceneItem | undefined): Promise<void> {
    if (!item) return;
    if (!item.named && !item.stylable) {
      throw new Error(`The ${item.words} is drawn for the statements that use it. Remove those.`);
    }
    await this.#apply({ action: "delete", name: item.source });
  }

  async #apply(edit: FigureEdit, { results, gesture }: Edit = {}) {
    const { store } = this;
    const before = store.text;
    const { text, name, summary, offer } = await store.quick.call("edit_figure", before, edit);
    // Typing or Undo came in between, and wins.
    if (store.text !== before) return undefined;
    if (text !== before) this.#coming = CAUSES[edit.action] ?? "tool";
    const idle = results === "rerun" && store.run.state === "idle";
    store.setText(text, { gesture, results: idle ? "clear" : results });
    this.notice = { text: summary, offer };
    return name;
  }

  #previewAt(spots: Spot[]): Promise<Scene> {
    const { store } = this;
    return store.quick.call("figure_preview", store.text, { spots }, overlayOf(store));
  }

  async #draw(): Promise<void> {
    const { store } = this;
    const [text, overlay] = [store.text, overlayOf(store)];
    // The Sheet tab marks an error where it is. Here the last good figure stays.
    const scene = await store.quick.latest("figure_scene", text, overlay).catch(() => null);
    if (scene === undefined) return;
    if (!scene && this.#coming !== "arrival") {
      this.scene &&= withoutStep(this.scene);
      return this.refresh();
    }
    this.isPlane = overlay?.ground.kind === "plane";
    if (this.isPlane && `${scene?.bounds}` !== `${this.scene?.bounds}`) this.cause = "arrival";
    this.scene = scene ?? undefined;
    if (this.#isEdited && text === store.text) {
      if (this.cause !== "arrival") this.cause = this.#coming;
      if (scene) this.#coming = "typing";
      this.#isEdited = false;
      this.preview = undefined;
    }
    const { preview } = this;
    if (preview) preview.scene = await this.#previewAt(preview.spots).catch(() => preview.scene);
    this.refresh();
  }

  #enqueue(action: () => Promise<void>): Promise<void> {
    this.#queue = this.#queue
      .then(() => this.#drawing)
      .then(action)
      .catch((error: unknown) => {
        this.notice = { text: messageOf(error), refused: true };
      })
      .then(() => this.refresh());
    return this.#queue;
  }
}

/** A panel that follows the figure's state as well as the store. */
export class FigureStatePanel extends Panel {
  get figureState(): FigureState {
    return FigureState.of(this.store);
  }

  protected override willUpdate(): void {
    if (this.isConnected) this.figureState.panels.add(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.figureState.panels.delete(this);
  }
}
