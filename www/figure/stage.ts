// A picture of the plane that follows its size, and can be panned and zoomed.
// The figure and the plots of a ring sheet both stand on one.

import { html, type ReactiveController, type ReactiveElement, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import { Gestures, type Surface } from "./gestures";
import { iconButton } from "./icons";
import { type Box, Viewport } from "./viewport";

export class Stage implements ReactiveController {
  view = new Viewport();
  /** The font size in pixels. */
  em = 17;
  element?: SVGElement;
  /** Called when the view has changed. */
  onView?: () => void;

  /** What the view keeps in sight as its size changes, until the user moves it. */
  #subject?: Box;
  readonly #gestures: Gestures;
  readonly #observer = new ResizeObserver(() => this.#measure());

  constructor(
    private readonly host: ReactiveElement,
    surface: Omit<Surface, "pan">,
    /** What a fitted view leaves free, in em: on every side, and besides at the top. */
    private readonly margins: [number, number] = [0, 0],
  ) {
    host.addController(this);
    const pan: Surface["pan"] = (from, to, zoom) => this.move(this.view.moved(from, to, zoom));
    this.#gestures = new Gestures({ ...surface, pan });
  }

  hostConnected(): void {
    if (this.element) this.#observer.observe(this.element);
  }

  hostDisconnected(): void {
    this.#observer.disconnect();
  }

  /** Whether the view is still the one that `fit` chose. */
  get isFitted(): boolean {
    return this.#subject !== undefined;
  }

  fit(subject: Box): void {
    const [side, top] = this.margins;
    this.move(this.view.fitted(subject, side * this.em, top * this.em));
    this.#subject = subject;
  }

  /** Leaves the view as it is, but a fitted one will fit this when its size changes. */
  keepInSight(subject: Box): void {
    this.#subject &&= subject;
  }

  move(view: Viewport): void {
    this.view = view;
    this.#subject = undefined;
    this.host.requestUpdate();
    this.onView?.();
  }

  /** To be put on the `svg` element. */
  get attach(): unknown {
    return ref(this.#attach);
  }

  zoomButtons(subject: () => Box | undefined): TemplateResult {
    const fit = () => {
      const box = subject();
      if (box) this.fit(box);
    };
    return html`${iconButton("minus", "Zoom out", () => this.move(this.view.zoomed(1 / 1.3)))}
      ${iconButton("plus", "Zoom in", () => this.move(this.view.zoomed(1.3)))}
      ${iconButton("fit", "Fit to the window", fit)}`;
  }

  readonly #attach = (element?: Element): void => {
    if (!(element instanceof SVGElement) || element === this.element) return;
    this.element = element;
    this.#observer.observe(element);
    for (const type of ["down", "move", "up", "cancel", "leave"]) {
      element.addEventListener(`pointer${type}`, this.#gestures);
    }
    element.addEventListener("contextmenu", this.#gestures);
    element.addEventListener("wheel", this.#gestures, { passive: false });
  };

  #measure(): void {
    const { element } = this;
    if (!element?.clientWidth || !element.clientHeight) return;
    const subject = this.#subject;
    this.em = Number.parseFloat(getComputedStyle(element).fontSize);
    this.move(this.view.resized(element.clientWidth, element.clientHeight));
    if (subject) this.fit(subject);
  }
}
