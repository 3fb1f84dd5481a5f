// The dialogs of the figure and the statement: their frame, and where they open.

import { html, type TemplateResult } from "lit";
import { iconButton } from "./icons";
import type { Xy } from "./viewport";

/** The dialog in which a press began. Lifting the finger that opened one is no click on it. */
let pressed: EventTarget | null | undefined;

export function closePopup(event: Event): void {
  (event.target as Element).closest("dialog")?.close();
}

/** Escape, its button, or a click outside closes it. `kind` is its class. */
export function popup(kind: string, title: string, content: unknown): TemplateResult {
  const press = (event: Event) => {
    pressed = event.target;
  };
  const outside = (event: Event) => {
    if (event.target !== event.currentTarget) return;
    if (pressed === event.target) closePopup(event);
    pressed = undefined;
  };
  // The press or key that opened it may bring up the browser's own menu too. A text box keeps that.
  const rightClick = (event: Event) => {
    if (!(event.target instanceof HTMLInputElement)) event.preventDefault();
    outside(event);
  };
  // Escape is the dialog's alone, so the tool in hand stays.
  const key = (event: KeyboardEvent) => event.key === "Escape" && event.stopPropagation();
  return html`
    <dialog class="menu ${kind}" aria-label=${title} @pointerdown=${press} @click=${outside}
      @contextmenu=${rightClick} @keydown=${key}>
      <div class="inside">
        <div class="head"><b>${title}</b>${iconButton("close", "Close", closePopup)}</div>
        ${content}
      </div>
    </dialog>
  `;
}

/** Opens it next to a place in the window, on the side where it fits. */
export function openAt(dialog: HTMLDialogElement, [x, y]: Xy): void {
  const GAP = 12;
  const start = (at: number, size: number, room: number) =>
    Math.max(0, at + GAP + size <= room ? at + GAP : at - GAP - size);
  dialog.showModal();
  const { offsetWidth, offsetHeight } = dialog;
  dialog.style.left = `${start(x, offsetWidth, innerWidth)}px`;
  dialog.style.top = `${start(y, offsetHeight, innerHeight)}px`;
}

/** Opens it in the part of the window beside or below `figure` where its `opener` is. */
export function openClearOf(dialog: HTMLDialogElement, opener: DOMRect, figure?: DOMRect): void {
  let [top, right, left] = [0, 0, 0];
  if (figure && opener.right <= figure.left) right = innerWidth - figure.left;
  else if (figure && opener.left >= figure.right) left = figure.right;
  else if (figure) top = Math.max(0, Math.min(figure.bottom, 0.6 * innerHeight));
  dialog.style.inset = `${top}px ${right}px 0 ${left}px`;
  dialog.showModal();
  dialog.scrollTo(0, 0);
}
