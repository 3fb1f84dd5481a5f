// The drawing itself, and what the pointer and the keyboard do on it.

import { html, nothing, svg, type TemplateResult } from "lit";
import { define, styles } from "../core/panel";
import type { Scene, SceneItem } from "../generated/porism";
import css from "./board.css?inline";
import { drawScene } from "./draw";
import type { Grip } from "./gestures";
import { curveAt, type Hit, hitTest, topmost } from "./hit";
import { iconButton } from "./icons";
import "./item-menu";
import type { ItemMenu } from "./item-menu";
import { KEYS_HELP, Keyboard } from "./keyboard";
import { drawLoci, placeOnLocus, Slide, SlowLoci } from "./loci";
import { draws } from "./picking";
import { RoomShade } from "./room";
import sceneCss from "./scene.css?inline";
import { Stage } from "./stage";
import stageCss from "./stage.css?inline";
import { type Cause, FigureStatePanel, hasTools } from "./state";
import type { Viewport, Xy } from "./viewport";

/** Room for names all round, and above them for the line that says what to click. */
const MARGINS: [number, number] = [1.9, 1.2];

/** How near to a special position, in pixels, a dragged point snaps to it. */
const SNAP = 6;

/** How near to the keyboard's cursor counts as under it, in pixels. */
const CURSOR_REACH = 12;

class Board extends FigureStatePanel {
  static override styles = styles(stageCss, sceneCss, css);

  readonly #stage = new Stage(
    this,
    {
      grip: (at, reach) => this.#grip(at, reach),
      tap: (at, reach) => {
        this.#pointAt(this.#curveAt(at, reach));
        this.#click(at, reach);
      },
      menu: (at, reach) => this.#menu(at, reach),
      hover: (at, reach) => {
        this.#pointer = at;
        if (this.#corners.length > 0) this.requestUpdate();
        this.#hover(at && this.#hit(this.figureState.scene, at, reach));
        // A finger leaves as soon as it has tapped, and what it tapped stays lit.
        const curve = at && !this.#hovered ? this.#curveAt(at, reach) : undefined;
        if (curve !== this.#hoveredCurve) this.#pointAt(curve);
        this.#hoveredCurve = curve;
      },
    },
    MARGINS,
  );
  readonly #keyboard = new Keyboard(this, this.#stage, {
    focus: () => this.focus(),
    hover: (at) => this.#hover(this.#hit(this.figureState.scene, at, CURSOR_REACH)),
    click: (at) => this.#click(at, CURSOR_REACH),
    menu: (at, item) => this.#menu(at, CURSOR_REACH, item),
  });
  readonly #shade = new RoomShade(() => this.requestUpdate());
  readonly #slide = new Slide();
  readonly #slowLoci = new SlowLoci();
  /** Where the mouse is, in pixels. */
  #pointer?: Xy;
  #hovered?: SceneItem;
  #hoveredCurve?: string;
  #hasFitted = false;
  #fittedTo?: object;
  /** The view to go back to after a preview. */
  #before?: Viewport;

  override focus(): void {
    this.#keyboard.clickedInto = false;
    this.#stage.element?.focus();
  }

  protected override willUpdate(): void {
    super.willUpdate();
    const { scene, preview, cause } = this.figureState;
    const stage = this.#stage;
    if (preview && preview !== this.#fittedTo) {
      this.#before ??= stage.view;
      this.#fittedTo = preview;
      if (!stage.view.shows(preview.scene.bounds)) stage.fit(preview.scene.bounds);
    } else if (!preview && this.#before) {
      stage.move(this.#before.resized(stage.view.width, stage.view.height));
      this.#before = undefined;
    }
    if (scene && (!this.#hasFitted || this.#wantsFit(scene, cause))) stage.fit(scene.bounds);
    else if (scene && cause) stage.keepInSight(scene.bounds);
    this.#hasFitted ||= scene !== undefined;
    if (this.isConnected) this.figureState.cause = undefined;
  }

  /**
   * Nothing moves under a pointer that is placing or dragging. A view that the user chose is left
   * alone, unless typing has left nothing in it.
   */
  #wantsFit({ bounds, items }: Scene, cause: Cause | undefined): boolean {
    const { view, isFitted } = this.#stage;
    if (cause === "arrival") return true;
    if (!cause || cause === "drag" || cause === "click" || items.length === 0) return false;
    if (isFitted && !view.shows(bounds)) return true;
    const tiny = view.fitted(bounds, 0, 0).scale > 4 * view.scale;
    const seen = ({ label }: SceneItem) => label && view.shows([...label.at, ...label.at]);
    return cause === "typing" && ((isFitted && tiny) || !items.some(seen));
  }

  override render(): TemplateResult {
    const { figureState, store } = this;
    const { view, em } = this.#stage;
    const scene = figureState.preview?.scene ?? figureState.glimpse ?? figureState.scene;
    const { picking, mode } = figureState;
    const display = {
      view,
      em,
      highlight: store.highlight,
      pointed: store.pointed?.kind === "element" ? store.pointed.name : undefined,
      hovered: this.#hovered,
      picked: picking?.clicked ?? [],
      curvesFocusable: mode === "delete" || (picking !== undefined && picking.slot !== "point"),
    };
    const hand = mode === "move" ? (this.#hovered ? "grab" : "") : this.#hovered ? "pick" : "aim";
    return html`
      <svg class="stage ${hand} ${figureState.isPlane ? "plane" : ""}" role="application" aria-label="Figure" aria-describedby="keys"
        tabindex="0" viewBox="0 0 ${view.width} ${view.height}" ${this.#stage.attach}
        @keydown=${this.#key} @pointerdown=${this.#pressed} @focusin=${() => this.requestUpdate()} @focusout=${this.#left}>
        ${this.#shade.render(figureState, this.#inHand, view)} ${this.#trail()}
        ${figureState.preview ? nothing : drawLoci(this.#slowLoci.of(figureState), view, store.highlight)}
        ${scene ? drawScene(scene, display) : nothing}
        ${
          this.#keyboard.cursor &&
          svg`<path class="cursor" d="M${this.#keyboard.cursor}m-14,0h9m10,0h9m-14,-14v9m0,10v9" />`
        }
      </svg>
      <p id="keys" hidden>${KEYS_HELP}</p>
      <p class="keys muted" aria-hidden="true">Arrows aim, Enter clicks, Tab visits the points.</p>
      <div class="corner screen-only">
        ${
          !hasTools(store)
            ? nothing
            : html`${iconButton("blank", "New figure", () => this.#clear())}
              ${iconButton("undo", "Undo", () => store.undo(), store.history.canUndo)}
              ${iconButton("redo", "Redo", () => store.redo(), store.history.canRedo)}
              ${figureState.hidden.length > 0 ? iconButton("hidden", "Show what is hidden", this.#listHidden) : nothing}`
        }
        ${this.#slideButton()} ${this.#stage.zoomButtons(() => scene?.bounds)}
      </div>
      ${hasTools(store) ? html`<porism-item-menu .store=${store}></porism-item-menu>` : nothing}
    `;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#slide.stop();
  }

  #slideButton(): unknown {
    const { figureState } = this;
    const locus = figureState.scene?.loci.find((it) => !it.is_condition);
    if (!locus) return nothing;
    const { isRunning } = this.#slide;
    return iconButton(
      isRunning ? "halt" : "slide",
      isRunning ? "Stop the motion" : "Set in motion",
      () => {
        figureState.choose("move");
        if (isRunning) this.#slide.stop();
        else void this.#slide.start(figureState, locus.statement, this.#stage.view.decimals + 1);
      },
    );
  }

  /** The item that is pointed at or dragged, or that the arrow keys would move. */
  get #inHand(): SceneItem | undefined {
    const { mode, preview, scene } = this.figureState;
    const focused = this.renderRoot.querySelector<SVGElement>(".item:focus-visible");
    const source = this.#hovered?.source ?? focused?.dataset.source;
    if (mode !== "move" || preview) return undefined;
    return scene?.items.find((item) => item.source === source);
  }

  /** The corners picked so far for a segment or a shape, in pixels. */
  get #corners(): Xy[] {
    const { picking, scene } = this.figureState;
    if (picking?.tool.heading !== "Shapes" || !draws(picking.tool)) return [];
    return picking.clicked.flatMap((name) => {
      const outline = scene?.items.find(({ source }) => source === name)?.outline;
      return outline?.kind === "point" ? [this.#stage.view.toScreen(outline.at)] : [];
    });
  }

  /** The sides so far, and the next one as far as the pointer. */
  #trail(): unknown {
    const corners = this.#corners;
    const end = this.#keyboard.cursor ?? this.#pointer ?? corners.at(-1);
    return corners.length > 0
      ? svg`<path class="trail" d="M${[...corners, end].join("L")}" />`
      : nothing;
  }

  get #itemMenu(): ItemMenu | null {
    return this.renderRoot.querySelector("porism-item-menu");
  }

  /** Opens the menu of what is at a pixel of the drawing, and says whether it has one. */
  #menu(at: Xy, reach: number, chosen?: SceneItem): boolean {
    const item = chosen ?? topmost(this.#hit(this.figureState.scene, at, reach));
    const menu = this.#itemMenu;
    if (!menu || !item?.stylable || this.figureState.preview) return false;
    const { left, top } = this.getBoundingClientRect();
    void menu.open(item, [left + at[0], top + at[1]]);
    return true;
  }

  readonly #listHidden = (event: Event): void => {
    const { left, bottom } = (event.currentTarget as Element).getBoundingClientRect();
    void this.#itemMenu?.open(undefined, [left, bottom]);
  };

  #clear(): void {
    this.store.setText("");
    this.figureState.choose("point");
    this.focus();
  }

  #hit(scene: Scene | undefined, at: Xy, reach: number): Hit {
    return hitTest(scene?.items ?? [], this.#stage.view, at, (reach * this.#stage.em) / 17);
  }

  /** The name of the step's curve that is there, unless a tool is in hand. */
  #curveAt(at: Xy, reach: number): string | undefined {
    const { mode, preview, scene } = this.figureState;
    const curves = mode === "move" ? (preview?.scene ?? scene)?.curves : undefined;
    return curveAt(curves ?? [], this.#stage.view, at, reach)?.name;
  }

  #pointAt(name: string | undefined): void {
    this.store.setPointed(name === undefined ? undefined : { kind: "element", name });
  }

  #click(at: Xy, reach: number): void {
    const { mode, preview, scene, store } = this.figureState;
    const isIdle =
      mode === "move" && !preview && hasTools(store) && !this.#hit(scene, at, reach).point;
    const place = isIdle && placeOnLocus(scene?.loci ?? [], this.#stage.view, at, reach);
    if (place) void this.figureState.edit({ action: "confine", ...place }, "rerun");
    this.figureState.click((scene) => this.#hit(scene, at, reach), this.#stage.view.decimals);
  }

  /** Lights up what a click or a drag from here would take. */
  #hover(hit: Hit | undefined): void {
    const { mode } = this.figureState;
    const usable = (item?: SceneItem) => {
      if (!item || this.figureState.preview) return false;
      if (mode === "move") return item.movable;
      if (mode === "point") return item.pickable && !hit?.point;
      return mode === "delete" ? item.stylable : mode.accepts(item);
    };
    const hovered = [hit?.point, ...(hit?.curves ?? []), hit?.region].find(usable);
    if (hovered?.source !== this.#hovered?.source) this.requestUpdate();
    this.#hovered = hovered;
  }

  #grip(at: Xy, reach: number): Grip | undefined {
    const { figureState, store } = this;
    const { point } = this.#hit(figureState.scene, at, reach);
    if (!point?.movable || point.outline?.kind !== "point" || figureState.preview) return undefined;
    // The point keeps its offset from the pointer, so it neither jumps nor hides under a finger.
    const [x, y] = this.#stage.view.toScreen(point.outline.at);
    const text = store.text;
    // A finger does not hover before it drags.
    this.#hovered = point;
    const grip: Grip = {
      move: (to, freely) => {
        const { view } = this.#stage;
        const target = view.toSheet([x + to[0] - at[0], y + to[1] - at[1]]);
        const snap = hasTools(store) && !freely ? SNAP / view.scale : undefined;
        figureState.drag(point.source, target, view.decimals, grip, snap);
      },
      cancel: () => store.setText(text, { gesture: grip, results: "keep" }),
    };
    return grip;
  }

  #pressed(): void {
    this.#slide.stop();
    this.#keyboard.clickedInto = true;
    this.#keyboard.rest();
    this.requestUpdate();
  }

  #left(): void {
    this.#keyboard.rest();
    this.#hover(undefined);
    if (!this.matches(":hover")) this.#keyboard.clickedInto = false;
    this.requestUpdate();
  }

  #key(event: KeyboardEvent): void {
    this.#slide.stop();
    if (event.altKey || !this.#keyboard.handle(event)) return;
    event.preventDefault();
    event.stopPropagation();
    this.requestUpdate();
  }
}

define("porism-board", Board);
