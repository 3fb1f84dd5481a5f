// Turns mouse, pen and touch events on a picture into taps, long presses, drags, pans and pinches.

import { between, distance, type Xy } from "./viewport";

/** Something being dragged. */
export interface Grip {
  /** `freely` is while Alt is held, which asks for no snapping. */
  move(to: Xy, freely: boolean): void;
  cancel(): void;
}

/** What a picture does about gestures. Positions are pixels from its top left corner. */
export interface Surface {
  /** What a drag from here would move; otherwise it pans. `reach` is how near counts as on. */
  grip(at: Xy, reach: number): Grip | undefined;
  tap(at: Xy, reach: number): void;
  hover(at: Xy | undefined, reach: number): void;
  /** A right click or a long press. Says whether there is a menu for that place. */
  menu?(at: Xy, reach: number): boolean;
  pan(from: Xy, to: Xy, zoom: number): void;
}

const LONG_PRESS_MS = 500;

const reachOf = (event: PointerEvent): number => (event.pointerType === "touch" ? 22 : 12);

/** One listener for `pointerdown`, `-move`, `-up`, `-cancel`, `-leave`, `contextmenu` and `wheel`. */
export class Gestures {
  readonly #pointers = new Map<number, Xy>();
  /** Where the press began, for as long as it may still be a tap. */
  #press?: Xy;
  #grip?: Grip;

  constructor(private readonly surface: Surface) {}

  handleEvent(event: PointerEvent | WheelEvent): void {
    const target = event.currentTarget as SVGElement;
    const box = target.getBoundingClientRect();
    // Slide decks scale their pages with a transform, which the box includes and the client size does not.
    const ratio = target.clientWidth / box.width || 1;
    const at: Xy = [(event.clientX - box.left) * ratio, (event.clientY - box.top) * ratio];
    if (event instanceof WheelEvent) this.#wheel(event, at, target);
    else if (event.type === "contextmenu") this.#menu(event, at);
    else if (event.type === "pointerdown") this.#down(event, at, target);
    else if (event.type === "pointermove") this.#move(event, at);
    else if (event.type === "pointerleave") this.surface.hover(undefined, 0);
    else this.#up(event, at);
  }

  /** The wheel scrolls the page until the picture has the focus. A trackpad's pinch holds Ctrl. */
  #wheel(event: WheelEvent, at: Xy, target: SVGElement): void {
    if (!event.ctrlKey && !target.matches(":focus-within")) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    const amount = Math.max(-0.3, Math.min(0.3, pixels * (event.ctrlKey ? 0.01 : 0.002)));
    this.surface.pan(at, at, Math.exp(-amount));
  }

  #down(event: PointerEvent, at: Xy, target: SVGElement): void {
    if (event.button !== 0) return;
    // Capture keeps a drag alive outside the picture, and delivers its release.
    target.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, at);
    this.#press = this.#pointers.size === 1 ? at : undefined;
    this.#grip = undefined;
    // Safari sends no `contextmenu` for a long press.
    if (event.pointerType === "mouse") return;
    setTimeout(() => this.#press === at && this.#menu(event, at), LONG_PRESS_MS);
  }

  #menu(event: PointerEvent, at: Xy): void {
    if (!this.surface.menu?.(at, reachOf(event))) return;
    event.preventDefault();
    this.#pointers.clear();
    this.#press = undefined;
  }

  #move(event: PointerEvent, at: Xy): void {
    const last = this.#pointers.get(event.pointerId);
    if (!last) {
      this.surface.hover(at, reachOf(event));
      return;
    }
    if (this.#press) {
      if (distance(this.#press, at) < reachOf(event) / 3) return;
      this.#grip = this.surface.grip(this.#press, reachOf(event));
      this.#press = undefined;
    }
    this.#pointers.set(event.pointerId, at);
    const other = [...this.#pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const zoom = distance(at, other) / Math.max(1, distance(last, other));
      this.surface.pan(between(last, other), between(at, other), zoom);
    } else if (this.#grip) this.#grip.move(at, event.altKey);
    else this.surface.pan(last, at, 1);
  }

  #up(event: PointerEvent, at: Xy): void {
    if (!this.#pointers.delete(event.pointerId)) return;
    if (event.type === "pointercancel") this.#grip?.cancel();
    else if (this.#press) this.surface.tap(at, reachOf(event));
    this.#press = undefined;
    this.#grip = undefined;
  }
}
