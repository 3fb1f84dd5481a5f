// A tool in use: which of its arguments have been picked, and what it asks for next.

import type { SceneItem, Slot, Tool } from "../generated/porism";

const ASKS: Record<Slot, string> = {
  point: "a point",
  line: "a line, or two points",
  curve: "a line, a curve, or two points",
  shape: "a point, a line or a curve",
};

const ACCEPTS: Record<Slot, SceneItem["kind"][]> = {
  point: ["point"],
  line: ["point", "line"],
  curve: ["point", "line", "circle", "conic"],
  shape: ["point", "line", "circle", "conic"],
};

/** What a tool's picks make, as the sheet writes it and in school notation. */
export type Picked = Pick<Picking, "expression" | "shown" | "gesture">;

export class Picking {
  /** The finished arguments, as the sheet writes them. */
  readonly picks: string[] = [];
  /** Everything clicked, to be shown as picked. */
  readonly clicked: string[] = [];
  /** The number or angle that the tool needs besides, if it needs one. */
  value: string;
  /** Points that were placed for the tool are undone together with what it makes of them. */
  gesture = {};
  /** The first of two points that stand for a line. */
  #half?: string;

  constructor(
    readonly tool: Tool,
    readonly finish: (picked: Picked) => Promise<void> | void,
    private readonly negated = false,
  ) {
    this.value = tool.value?.start ?? "";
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
    return this.tool.pattern.startsWith("intersect(") && this.clicked.length === 0;
  }

  get prompt(): string {
    if (this.takesCrossing) return "Click a crossing, or a line or curve.";
    if (this.#half) return `Click a second point on the line through ${this.#half}.`;
    if (this.complete) return "Click more, or press Done.";
    const further = this.clicked.length > 0 && this.slot === "point";
    return `Click ${further ? "the next point" : ASKS[this.slot]}.`;
  }

  /** What is being made: "Midpoint", or where the order of the clicks matters, "AH ⊥ □". */
  get heading(): string {
    const { group, slots, title } = this.tool;
    if (group === "construction" && slots.length < 3) return title;
    return `${this.negated ? "not: " : ""}${this.shown}`;
  }

  /** The picks so far, as the sheet writes them. */
  get expression(): string {
    return this.#fill(this.tool.pattern);
  }

  /** The same in school notation. */
  get shown(): string {
    return this.#fill(this.tool.notation).replace(/line\(([^,()]+), ([^,()]+)\)/g, "$1$2");
  }

  #fill(pattern: string): string {
    return pattern.replace(/\{(\d+|all|value)\}/g, (_, key: string) => {
      if (key === "value") return this.value;
      return key === "all" ? this.picks.join(", ") : (this.picks[Number(key)] ?? "□");
    });
  }

  accepts(kind: SceneItem["kind"]): boolean {
    return ACCEPTS[this.slot].includes(kind);
  }

  add(source: string, kind: SceneItem["kind"]): void {
    if (this.#half === source) return;
    this.clicked.push(source);
    if (this.#half) {
      this.picks.push(`line(${this.#half}, ${source})`);
      this.#half = undefined;
    } else if (kind === "point" && (this.slot === "line" || this.slot === "curve")) {
      this.#half = source;
    } else {
      this.picks.push(source);
    }
  }

  restart(): void {
    this.picks.length = 0;
    this.clicked.length = 0;
    this.gesture = {};
    this.#half = undefined;
  }
}
