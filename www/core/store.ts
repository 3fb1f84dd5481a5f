// The state of one instance. The sheet's text is the only document; the rest is how it is viewed.

import type { Options } from "../generated/porism";
import { History } from "./history";
import { Lane } from "./lane";

/** All that a link or a draft holds. */
export interface View {
  text: string;
  options: Options;
  /** The line of the question in the player, if one was chosen. */
  question: number | undefined;
  step: number;
}

export interface Edit {
  /** Edits that pass the same object, such as those of one drag, are undone together. */
  gesture?: object;
  /**
   * What becomes of the results. By default they are cleared until Prove is pressed. `rerun`
   * computes them again at once, and `keep` leaves them up until the edits pause, as for a drag.
   */
  results?: "clear" | "rerun" | "keep";
}

export type Run =
  | { state: "idle" }
  | { state: "running"; seconds: number }
  | { state: "done"; report: unknown }
  | { state: "stopped" }
  | { state: "failed"; message: string };

/** What changed. `load` is a whole new sheet, from a link, a file or the gallery. */
export type Change = "load" | "text" | "reading" | "options" | "step" | "run" | "highlight";

export const DEFAULT_OPTIONS: Options = {
  method: "auto",
  order: "auto",
  selection: "normal",
  coprime: true,
  chain: true,
};

export class Store {
  /** For calls that answer at once: reading, drawing, dragging, links. No proof runs here. */
  readonly quick = new Lane(10);
  /** For the verdicts, and whatever else may take long. An edit or Stop ends its calls. */
  readonly prover = new Lane(30);

  /** The sheet cannot be changed, though its points can still be dragged. */
  readonly = false;
  text = "";
  options = DEFAULT_OPTIONS;
  question: number | undefined;
  step = 0;
  run: Run = { state: "idle" };
  /** The line of the sheet that is being pointed at, lit up in every panel. */
  highlight: number | undefined;

  readonly history = new History();
  #listeners = new Set<(change: Change) => void>();

  /** Returns a function that unsubscribes. */
  subscribe(listener: (change: Change) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  get view(): View {
    const { text, options, question, step } = this;
    return { text, options, question, step };
  }

  /** Opens a sheet, and runs it. Undo brings back the text that it replaces. */
  load(view: Partial<View> & { text: string }): void {
    if (this.text && this.text !== view.text) this.history.record(this.text);
    this.text = view.text;
    this.options = view.options ?? DEFAULT_OPTIONS;
    this.question = view.question;
    this.step = view.step ?? 0;
    this.#emit("load");
    this.prove();
  }

  setText(text: string, edit: Edit = {}): void {
    if (text === this.text) return;
    this.history.record(this.text, edit.gesture);
    this.#replaceText(text);
  }

  undo(): void {
    this.#replaceText(this.history.undo(this.text) ?? this.text);
  }

  redo(): void {
    this.#replaceText(this.history.redo(this.text) ?? this.text);
  }

  setOptions(options: Partial<Options>): void {
    this.options = { ...this.options, ...options };
    this.step = 0;
    this.#emit("options");
  }

  setQuestion(line: number | undefined): void {
    this.question = line;
    this.step = 0;
    this.#emit("options");
  }

  setStep(step: number): void {
    this.step = step;
    this.#emit("step");
  }

  setHighlight(line: number | undefined): void {
    this.highlight = line;
    this.#emit("highlight");
  }

  /** Answers every question of the sheet. */
  prove(): void {
    this.#emit("run");
  }

  stop(): void {
    this.prover.stop();
  }

  #replaceText(text: string): void {
    this.text = text;
    this.#emit("text");
  }

  #emit(change: Change): void {
    for (const listener of [...this.#listeners]) listener(change);
  }
}
