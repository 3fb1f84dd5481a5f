// Loci on the board: how they are drawn, the tool that asks for one, and a point set in motion.

import { nothing, type SVGTemplateResult, svg } from "lit";
import type { Outline, SceneLocus, Tool } from "../generated/porism";
import { Picking } from "./picking";
import { endlessPath, outlinePath } from "./shapes";
import type { FigureState } from "./state";
import { between, distance, type Viewport, type Xy } from "./viewport";

/** A point in motion takes so long to go its whole way. */
const JOURNEY_MS = 7000;
/** For those who ask for less motion, a press takes it this share of the way instead. */
const STRIDE = 1 / 16;

export const LOCUS_TOOL: Tool = {
  title: "Locus",
  group: "measure",
  heading: "Loci",
  slots: ["shape"],
  repeats: false,
  value: undefined,
  pattern: "{0}",
  notation: "Locus or envelope",
  example: "the curve that a point or a line draws",
};

export function takeLocusTool(figureState: FigureState): void {
  const finish = async ({ expression }: Picking) => {
    await figureState.state({ action: "trace", source: expression });
    figureState.store.prove();
  };
  figureState.choose(new Picking(LOCUS_TOOL, finish));
}

export function drawLoci(loci: SceneLocus[], view: Viewport, lit?: number): SVGTemplateResult[] {
  const path = (it: Outline) =>
    it.kind === "line" ? endlessPath(it.from, it.to, view) : outlinePath(it, view);
  return loci.map(
    ({ members, curves, arcs, points, line, is_region }) =>
      svg`<g class="locus ${line === lit ? "lit" : ""} ${is_region ? "hatched" : ""}">
        <path class="members" d=${members.map(path).join("")} />
        <path class="whole" d=${curves.map(path).join("")} />
        <path class="traced" d=${arcs.map((arc) => view.path(arc)).join("")} />
        ${points.length > 0 ? svg`<path class="spots" d=${points.map((at) => view.path([at, at])).join("")} />` : nothing}
      </g>`,
  );
}

/** The place within `reach` of a pixel, on a locus that its point can be put on. */
export function placeOnLocus(loci: SceneLocus[], view: Viewport, at: Xy, reach: number) {
  let best: { statement: number; at: Xy } | undefined;
  let nearest = reach;
  for (const { statement, arcs, is_condition } of loci) {
    for (const place of is_condition ? arcs.flat() : []) {
      const away = distance(view.toScreen(place), at);
      if (away < nearest) [nearest, best] = [away, { statement, at: place }];
    }
  }
  return best;
}

/** Finds the exact curves that were too slow to come with the scene, once the figure rests. */
export class SlowLoci {
  #text?: string;
  #loci?: SceneLocus[];

  of(figureState: FigureState): SceneLocus[] {
    const { scene, store } = figureState;
    const quick = scene?.loci ?? [];
    if (store.text !== this.#text) this.#text = this.#loci = undefined;
    const isAnswered = store.run.state === "done" && store.ranText === store.text;
    if (this.#text === undefined && isAnswered && quick.some((it) => !it.is_exact)) {
      const { text } = store;
      this.#text = text;
      const accept = ({ loci }: { loci: SceneLocus[] }) => {
        if (text === this.#text) this.#loci = loci;
        figureState.refresh();
      };
      // The answer says why, if there are none.
      store.prover.call("figure_with_loci", text).then(accept, () => {});
    }
    return this.#loci ?? quick;
  }
}

/** Drags the point that drives a locus along its curve, round and round or to and fro. */
export class Slide {
  /** All of one motion is undone together. */
  #gesture?: object;
  /** How far along its way the point was left, as a share of the way there and back. */
  #left?: { at: Xy; share: number };

  get isRunning(): boolean {
    return this.#gesture !== undefined;
  }

  stop(): void {
    this.#gesture = undefined;
  }

  async start(figureState: FigureState, statement: number, decimals: number): Promise<void> {
    const [{ store }, gesture] = [figureState, {}];
    this.#gesture = gesture;
    const journey = store.quick.call("figure_journey", store.text, statement);
    const { point, path } = await journey.catch(() => ({ point: "", path: [] }));
    const drawn = figureState.scene?.items.find(({ source }) => source === point)?.outline;
    if (path.length < 2 || drawn?.kind !== "point") {
      this.stop();
      return figureState.say("There is no named point here that can slide.");
    }
    const way = new Way(path);
    const left = this.#left;
    const isWhereLeft = left && distance(left.at, drawn.at) < way.length / 100;
    const first = isWhereLeft ? left.share : way.shareOf(drawn.at);
    const moveTo = (share: number) => {
      this.#left = { at: way.at(share), share };
      figureState.drag(point, this.#left.at, decimals, gesture);
    };
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) {
      this.stop();
      return moveTo(first + STRIDE);
    }
    // Whatever else changes the sheet ends the motion.
    const rows = () => figureState.scene?.rows.map(({ words }) => words).join();
    const [stated, started] = [rows(), performance.now()];
    const frame = () => {
      if (this.#gesture !== gesture) return;
      if (figureState.mode !== "move" || store.error || rows() !== stated) {
        this.stop();
        return figureState.refresh();
      }
      moveTo(first + (performance.now() - started) / JOURNEY_MS / (way.isLoop ? 1 : 2));
      requestAnimationFrame(frame);
    };
    frame();
  }
}

/** A path made into a loop, if need be by coming back along it. */
class Way {
  readonly isLoop: boolean;
  readonly #points: Xy[];
  /** How far along each point is. */
  readonly #marks = [0];
  length = 0;

  constructor(path: Xy[]) {
    this.isLoop = `${path[0]}` === `${path.at(-1)}`;
    this.#points = this.isLoop ? path : [...path, ...[...path].reverse()];
    this.#points.reduce((from, to) => {
      this.length += distance(from, to);
      this.#marks.push(this.length);
      return to;
    });
  }

  shareOf(at: Xy): number {
    const aways = this.#points.map((point) => distance(point, at));
    return (this.#marks[aways.indexOf(Math.min(...aways))] ?? 0) / this.length;
  }

  at(share: number): Xy {
    const mark = (share % 1) * this.length;
    const next = this.#marks.findIndex((it) => it > mark);
    const [from = [0, 0], to = from] = this.#points.slice(next - 1);
    const [low = 0, high = 1] = this.#marks.slice(next - 1);
    return between(from, to, (mark - low) / (high - low));
  }
}
