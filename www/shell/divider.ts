// A line between two panes, which the pointer or the arrow keys move.
//
// The style sheet decides whether it stands or lies. It measures the pane that it sizes, and writes
// the new size to its parent as `--<pane>-width` or `--<pane>-height`, for the style sheet to use.

import { define } from "../core/panel";

/** A size is a percentage of the parent's width, or of the window's height. */
const [LEAST, MOST, KEY_STEP] = [12, 80, 2];

interface Measure {
  isUpright: boolean;
  property: string;
  size: number;
  /** What a move of one pixel to the right, or down, adds to the size. */
  gain: number;
}

class Divider extends HTMLElement {
  /** The classes of the panes whose width and height it sets. */
  declare widthOf: string;
  declare heightOf: string;

  readonly #observer = new ResizeObserver(() => this.#describe());
  #drag?: { from: PointerEvent; start: Measure };

  constructor() {
    super();
    this.addEventListener("pointerdown", (from) => {
      if (from.button !== 0) return;
      this.setPointerCapture(from.pointerId);
      this.#drag = { from, start: this.#measure() };
    });
    this.addEventListener("pointermove", (event) => this.#follow(event));
    this.addEventListener("lostpointercapture", () => (this.#drag = undefined));
    this.addEventListener("keydown", (event) => this.#key(event));
    this.addEventListener("focus", () => this.#describe());
    this.addEventListener("dblclick", () => this.#resize(this.#measure(), undefined));
  }

  connectedCallback(): void {
    this.setAttribute("role", "separator");
    this.tabIndex = 0;
    this.#observer.observe(this);
  }

  disconnectedCallback(): void {
    this.#observer.disconnect();
  }

  #measure(): Measure {
    const parent = this.parentElement ?? this;
    const own = this.getBoundingClientRect();
    const isUpright = own.height > own.width;
    const name = isUpright ? this.widthOf : this.heightOf;
    const pane = (parent.querySelector(`.${name}`) ?? this).getBoundingClientRect();
    const { width } = parent.getBoundingClientRect();
    // Slide decks scale their pages, and these boxes with them.
    const whole = isUpright ? width : (innerHeight * width) / parent.offsetWidth;
    const isBefore = isUpright ? pane.left < own.left : pane.top < own.top;
    return {
      isUpright,
      property: `--${name}-${isUpright ? "width" : "height"}`,
      size: (100 * (isUpright ? pane.width : pane.height)) / whole || 0,
      gain: (isBefore ? 100 : -100) / whole,
    };
  }

  #describe(): void {
    const { isUpright, size } = this.#measure();
    this.setAttribute("aria-orientation", isUpright ? "vertical" : "horizontal");
    this.setAttribute("aria-valuenow", size.toFixed());
  }

  /** With no `size`, the style sheet's own applies again. */
  #resize({ property, isUpright }: Measure, size: number | undefined): void {
    const unit = isUpright ? "cqw" : "svh";
    const value = size === undefined ? null : Math.max(LEAST, Math.min(MOST, size)) + unit;
    this.parentElement?.style.setProperty(property, value);
    this.#describe();
  }

  #follow({ clientX, clientY }: PointerEvent): void {
    if (!this.#drag) return;
    const { from, start } = this.#drag;
    const pixels = start.isUpright ? clientX - from.clientX : clientY - from.clientY;
    this.#resize(start, start.size + pixels * start.gain);
  }

  #key(event: KeyboardEvent): void {
    const now = this.#measure();
    const [back, on] = now.isUpright ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"];
    const change = KEY_STEP * Math.sign(now.gain);
    if (event.key === "Enter") this.#resize(now, undefined);
    else if (event.key === back) this.#resize(now, now.size - change);
    else if (event.key === on) this.#resize(now, now.size + change);
    else return;
    event.preventDefault();
  }
}

define("porism-divider", Divider);
