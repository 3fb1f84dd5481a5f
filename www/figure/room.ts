// Shades the places that the hypotheses of order leave to a point.

import { nothing, type SVGTemplateResult, svg } from "lit";
import type { Room, SceneItem } from "../generated/porism";
import type { FigureState } from "./state";
import type { Viewport } from "./viewport";

export class RoomShade {
  #room?: Room;
  /** All that the room was worked out from. Where the point itself is, is no part of that. */
  #key?: string;

  constructor(private readonly redraw: () => void) {}

  render(
    figureState: FigureState,
    point: SceneItem | undefined,
    view: Viewport,
  ): SVGTemplateResult | typeof nothing {
    this.#update(figureState, point?.confined ? point.source : undefined, view);
    if (!this.#room) return nothing;
    const { tiles, arcs } = this.#room;
    return svg`<g class="room">
      <path class="tiles" d=${tiles.map((tile) => `${view.path(tile)}Z`).join("")} />
      <path class="arcs" d=${arcs.map((arc) => view.path(arc)).join("")} /></g>`;
  }

  #update({ scene, store }: FigureState, name: string | undefined, { box }: Viewport): void {
    const others = () => scene?.items.filter(({ movable, source }) => movable && source !== name);
    const rows = () => scene?.rows.map(({ words, enabled }) => [words, enabled]);
    const key = name && JSON.stringify([name, box, rows(), others()?.map((it) => it.outline)]);
    if (key === this.#key) return;
    this.#key = key;
    this.#room = undefined;
    if (!name) return;
    const accept = (room?: Room) => {
      if (key !== this.#key) return;
      this.#room = room;
      this.redraw();
    };
    // The Sheet tab reports errors.
    store.quick.latest("figure_room", store.text, name, ...box).then(accept, () => accept());
  }
}
