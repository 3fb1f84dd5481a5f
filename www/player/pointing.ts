// An entry of a list that lights up its part of the figure while it is hovered, focused or tapped.

import { html, nothing, type TemplateResult } from "lit";
import type { Pointed } from "../core/picture";
import type { Store } from "../core/store";

export function pointable(
  store: Store,
  target: Pointed,
  classes: string,
  content: TemplateResult,
): TemplateResult {
  const light = (): void => store.setPointed(target);
  // A finger leaves as soon as it has tapped, and what it tapped stays lit.
  const dim = (event: Event): void => {
    if ((event as PointerEvent).pointerType !== "touch") store.setPointed(undefined);
  };
  const hover = (event: PointerEvent): void => {
    if (event.pointerType !== "touch") light();
  };
  const { frame, route } = store.picture ?? {};
  const lightsAnything = frame?.overlay.ground.kind !== "none" || route?.variables.length;
  return html`
    <li class=${classes} data-name=${target.name} tabindex=${lightsAnything ? 0 : nothing}
      @pointermove=${hover} @click=${light} @focusin=${light} @pointerleave=${dim} @focusout=${dim}
    >${content}</li>`;
}

/** Scrolls the list of an entry, and nothing around it, until the entry is in sight. */
export function reveal(item: HTMLElement | null): void {
  const list = item?.parentElement;
  if (!item || !list) return;
  const lowest = item.offsetTop + item.offsetHeight - list.clientHeight;
  list.scrollTop = Math.min(item.offsetTop, Math.max(list.scrollTop, lowest));
}

/** Shows what is lit from elsewhere. A list under the pointer stays still. */
export function revealLit(root: ParentNode): void {
  for (const list of root.querySelectorAll(":is(ol, ul):not(:hover)"))
    reveal(list.querySelector(".lit"));
}
