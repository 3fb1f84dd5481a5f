// A tool in use: which of its arguments have been picked, and what it asks for next.

import type { SceneItem, Slot, Tool } from "../generated/porism";

const ASKS: Record<Slot, string> = {
  point: "a point",
  line: "a line, or two points",
  circle: "a circle",
  conic: "a circle or a conic",
  curve: "a line, a curve, or two points",
  shape: "a point, a line or a curve",
};

const ACCEPTS: Record<Slot, SceneItem["kind"][]> = {
  point: ["point"],
  line: ["point", "line"],
  circle: ["circle"],
  conic: ["circle", "conic"],
  curve: ["point", "line", "circle", "conic"],
  shape: ["point", "line", "circle", "conic"],
};

/** The source of a line through two named points. */
const JOIN = /line\(([^,()]+), ([^,()]+)\)/g;

/** What one click picked. A side gives both of its ends. */
interface Click {
  sources: string[];
  /** It is the first of two points that stand for a line. */
  isHalf: boolean;
}

type Pickable = Pick<SceneItem, "source" | "kind">;

export const isTouchScreen = (): boolean => matchMedia("(pointer: coarse)").matches;
export const clickWord = (): string => (isTouchScreen() ? "Tap" : "Click");

/** Whether the tool adds to the drawing, and so may place the points that it needs. */
export const draws = ({ group }: Tool): boolean => group === "construction" || group === "shape";

export class Picking {
  /** The number or angle that the tool needs besides, as it was typed. */
  typed: string;
  /** Points that were placed for the tool are undone together with what it makes of them. */
  gesture = {};
  /** The sheet refused what the picks make. They are kept, so that one thing can be put right. */
  isRefused = false;
  readonly #clicks: Click[] = [];

  constructor(
    readonly tool: Tool,
    readonly finish: (picking: Picking) => Promise<void> | void,
    private readonly negated = false,
  ) {
    this.typed = tool.value?.start ?? "";
  }

  /** Everything clicked, to be shown as picked. */
  get clicked(): string[] {
    return this.#clicks.flatMap(({ sources }) => sources);
  }

  /** The finished arguments, as the sheet writes them. */
  get picks(): string[] {
    return this.#clicks.flatMap(({ sources, isHalf }, index) => {
      const before = this.#clicks[index - 1];
      if (before?.isHalf) return `line(${before.sources}, ${sources})`;
      return isHalf ? [] : sources;
    });
  }

  /** What was typed, where a bare number takes the tool's unit. */
  get value(): string {
    const typed = this.typed.trim();
    return /^[-−]?[\d.]+$/.test(typed) ? `${typed}${this.tool.value?.unit}` : typed;
  }

  get slot(): Slot {
    if (this.#half) return "point";
    return this.tool.slots[this.picks.length] ?? this.tool.slots.at(-1) ?? "point";
  }

  get complete(): boolean {
    return this.picks.length >= this.tool.slots.length && !this.#half;
  }

  /** Whether one click where two curves cross is enough. */
  get takesCrossing(): boolean {
    return this.tool.pattern.startsWith("intersect(") && this.#clicks.length === 0;
  }

  get prompt(): string {
    const click = clickWord();
    const { clicked } = this;
    if (this.takesCrossing) return `${click} a crossing, or a line or curve.`;
    if (this.#half) return `${click} a second point on the line through ${this.#half}.`;
    if (this.#isFull) {
      const other = this.tool.value ? ", or change the number" : "";
      return `${click} another in place of ${this.#last}${other}.`;
    }
    if (this.complete && this.tool.group === "shape") {
      return `${click} the next corner, or ${clicked[0]} to close it.`;
    }
    if (this.complete) return `${click} more, or press Done.`;
    if (this.#takesSide) return `${click} a segment, or two points.`;
    return `${click} ${clicked.length > 0 && this.slot === "point" ? "the next point" : ASKS[this.slot]}.`;
  }

  /** What is being made: "Midpoint", or where the order of the clicks matters, "AH ⊥ □". */
  get heading(): string {
    const { group, slots, title } = this.tool;
    if (group === "shape" || (group === "construction" && slots.length < 3)) return title;
    return `${this.negated ? "not: " : ""}${this.shown}`;
  }

  /** The picks so far, as the sheet writes them. */
  get expression(): string {
    return this.#fill(this.tool.pattern, this.picks);
  }

  /** The same in school notation. */
  get shown(): string {
    const { notation, slots } = this.tool;
    const { picks } = this;
    // The notation has a place for each slot. Further picks are listed in the last, as the others are.
    const more = picks.splice(slots.length - 1).join(notation.includes("}, {") ? ", " : "");
    return this.#fill(notation, more ? [...picks, more] : picks).replace(JOIN, "$1$2");
  }

  /** Whether a click on the item would pick something. */
  accepts(item: Pickable): boolean {
    return this.#asBeforeNextClick(() => this.#sourcesOf(item).length > 0);
  }

  /** As with a polygon in any drawing program, a list ends on its first or last pick again. */
  endsWith({ source }: Pickable): boolean {
    const { picks } = this;
    return this.tool.repeats && this.complete && (source === picks[0] || source === picks.at(-1));
  }

  add(item: Pickable): void {
    if (this.#isFull) this.takeBack();
    const sources = this.#sourcesOf(item);
    const isAgain = this.tool.group === "shape" && this.clicked.includes(item.source);
    if (isAgain || this.#half === item.source) return;
    const isHalf = item.kind === "point" && (this.slot === "line" || this.slot === "curve");
    this.#clicks.push({ sources, isHalf });
    this.isRefused = false;
  }

  takeBack(): void {
    this.#clicks.pop();
    this.isRefused = false;
  }

  restart(): void {
    this.#clicks.length = 0;
    this.gesture = {};
    this.isRefused = false;
  }

  get #half(): string | undefined {
    const last = this.#clicks.at(-1);
    return last?.isHalf ? last.sources[0] : undefined;
  }

  /** What the last click picked, in school notation. */
  get #last(): string | undefined {
    return this.#clicks.at(-1)?.sources.join("").replace(JOIN, "$1$2");
  }

  /** There is no room for another pick, so the next click replaces the last. */
  get #isFull(): boolean {
    return this.isRefused && !this.tool.repeats;
  }

  /** Whether the next two points are the ends of a segment, in either order. */
  get #takesSide(): boolean {
    const { group, slots, pattern } = this.tool;
    const next = this.picks.length;
    if (group === "shape") return slots.length === 2 && next === 0;
    const takes = (name: string) => pattern.includes(`${name}({${next}}, `);
    return ["midpoint", "distance", "perpendicular_bisector"].some(takes);
  }

  #sourcesOf({ source, kind }: Pickable): string[] {
    if (ACCEPTS[this.slot].includes(kind)) return [source];
    const [side] = source.matchAll(JOIN);
    return this.#takesSide && side?.[0] === source ? side.slice(1) : [];
  }

  /** Answers `question` without the click that the next one would replace. */
  #asBeforeNextClick(question: () => boolean): boolean {
    const replaced = this.#isFull ? this.#clicks.splice(-1) : [];
    const answer = question();
    this.#clicks.push(...replaced);
    return answer;
  }

  #fill(pattern: string, picks: string[]): string {
    return pattern.replace(/\{(\d+|all|value)\}/g, (_, key: string) => {
      if (key === "value") return this.value;
      return key === "all" ? picks.join(", ") : (picks[Number(key)] ?? "□");
    });
  }
}
