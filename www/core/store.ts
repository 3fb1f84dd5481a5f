// The state of one instance. The sheet's text is the only document; the rest is how it is viewed.

import type { Diagnostic, Options, Reading, Report, RunResult } from "../generated/porism";
import { History } from "./history";
import { DEFAULT_OPTIONS } from "./options";
import type { Picture, Pointed } from "./picture";
import type { Progress } from "./protocol";
import { messageOf, WorkerQueue, wasStopped } from "./worker-queue";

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
   * What becomes of the results. By default they are cleared until Prove is pressed, and `dim` also
   * keeps them as `outdated`. `rerun` computes them again at once, and `keep` leaves them up until
   * the edits pause, as for a drag.
   */
  results?: "clear" | "dim" | "rerun" | "keep";
}

export type Run =
  | { state: "idle" }
  | { state: "running"; seconds: number; progress: Progress }
  | { state: "done"; report: Report }
  | { state: "stopped" }
  /** The worker broke down, or with `error`, the sheet is wrong. */
  | { state: "failed"; message: string; error?: Diagnostic };

/**
 * What changed. `load` is a whole new sheet, from a link, a file or the gallery. `cursor` asks for
 * the Sheet tab, with the cursor in it.
 */
export type Change =
  | "load"
  | "text"
  | "reading"
  | "options"
  | "step"
  | "run"
  | "stop"
  | "highlight"
  | "picture"
  | "mode"
  | "cursor";

/** A sheet that runs by itself, as from a link, gets less time than one whose Prove was pressed. */
const SECONDS = { unasked: 20, asked: 300 };
/** After edits that keep the results, they are computed again once this long has passed. */
const SETTLE_MS = 400;

/** Beyond any run, and within the 32 bits of a step in WebAssembly. */
export const LAST_STEP = 2 ** 32 - 1;

export class Store {
  /** For calls that answer at once: reading, drawing, dragging, links. No proof runs here. */
  readonly quick = new WorkerQueue(10);
  /** For the verdicts, and whatever else needs them. An edit or Stop ends its calls. */
  readonly prover = new WorkerQueue(30);

  /** The sheet cannot be changed, though its points can still be dragged. */
  readonly = false;
  text = "";
  options = DEFAULT_OPTIONS;
  question: number | undefined;
  step = 0;
  run: Run = { state: "idle" };
  /** The run that typing has overtaken, and how its text was read. It lasts until the next run. */
  outdated: Pick<Store, "run" | "reading"> | undefined;
  /** The text that `run` and the player are about. During a drag it lags behind `text`. */
  ranText: string | undefined;
  /** How the text was read, or if it has an error, how the last good text was. */
  reading: Reading | undefined;
  /** What is wrong with the text. */
  error: Diagnostic | undefined;
  /** Why the text could not be read at all, as when no worker can be started. */
  trouble: string | undefined;
  /** Large type for a projector, without the tools. */
  presenting = false;
  /** The line of the sheet that is being pointed at, lit up in every panel. */
  highlight: number | undefined;
  /** The step that the figure draws. It lasts while points are only moved. */
  picture: Picture | undefined;
  /** The part of that step's algebra that is being pointed at, lit up in every panel. */
  pointed: Pointed | undefined;
  /** The part of the text that the user was last invited to type over. */
  selection: [from: number, to: number] = [0, 0];

  readonly history = new History();
  #listeners = new Set<(change: Change) => void>();
  #runs = 0;
  #settling?: ReturnType<typeof setTimeout>;

  /** Returns a function that unsubscribes. */
  subscribe(listener: (change: Change) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  get view(): View {
    const { text, options, question, step } = this;
    return { text, options, question, step };
  }

  /** The view with the method on show named, so that its step means the same in any release. */
  get lastingView(): View {
    const { view, options, picture } = this;
    const method = options.method === "auto" ? picture?.route.method : undefined;
    return method ? { ...view, options: { ...options, method } } : view;
  }

  get hasClaim(): boolean {
    return this.reading?.questions.some((question) => question.is_claim) ?? false;
  }

  /** Opens a sheet, and runs it. Undo brings back the text that it replaces. */
  load(view: Partial<View> & { text: string }): void {
    if (this.text && this.text !== view.text) this.history.record(this.text);
    this.text = view.text;
    this.options = view.options ?? DEFAULT_OPTIONS;
    this.question = view.question;
    this.step = view.step ?? 0;
    this.ranText = view.text;
    this.run = { state: "idle" };
    this.reading = this.error = this.highlight = this.outdated = undefined;
    this.picture = this.pointed = undefined;
    void this.#read();
    this.#emit("load");
    void this.#compute(SECONDS.unasked);
  }

  setText(text: string, edit: Edit = {}): void {
    if (text === this.text) return;
    this.history.record(this.text, edit.gesture);
    this.#replaceText(text, edit.results ?? "clear");
  }

  undo(): void {
    this.#travel(this.history.undo(this.text));
  }

  redo(): void {
    this.#travel(this.history.redo(this.text));
  }

  /** Chooses what the player shows, all at once. */
  setPlaying({ options, question, step }: Omit<View, "text">): void {
    this.options = options;
    this.question = question;
    this.step = step;
    this.setPicture(undefined);
    this.#emit("options");
  }

  setOptions(options: Partial<Options>): void {
    this.setPlaying({ options: { ...this.options, ...options }, question: this.question, step: 0 });
  }

  setQuestion(question: number | undefined, part = 0, step = 0): void {
    this.setPlaying({ options: { ...this.options, part }, question, step });
  }

  setStep(step: number): void {
    this.step = step;
    this.#emit("step");
  }

  setHighlight(line: number | undefined): void {
    if (line === this.highlight) return;
    this.highlight = line;
    this.#emit("highlight");
  }

  setPicture(picture: Picture | undefined): void {
    if (picture === this.picture) return;
    this.picture = picture;
    this.pointed = undefined;
    this.#emit("picture");
  }

  setPointed(pointed: Pointed | undefined): void {
    if (pointed?.kind === this.pointed?.kind && pointed?.name === this.pointed?.name) return;
    this.pointed = pointed;
    this.#emit("picture");
  }

  invite(from: number, to = from): void {
    this.selection = [from, to];
    this.#emit("cursor");
  }

  setReadonly(readonly: boolean): void {
    this.readonly = readonly;
    this.#emit("mode");
  }

  setPresenting(presenting: boolean): void {
    this.presenting = presenting;
    // A presentation has no Prove button.
    if (presenting && this.run.state === "idle") this.prove();
    this.#emit("mode");
  }

  /** Answers every question of the sheet, and rewinds the player. */
  prove(): void {
    this.step = 0;
    // The text may have gone unread for want of a part of the module.
    if (this.trouble) void this.#read();
    void this.#compute(SECONDS.asked);
  }

  /** Stops the verdicts and the player. The steps so far are kept. */
  stop(): void {
    this.#abandonRun();
    if (this.run.state === "running") this.#setRun({ state: "stopped" });
    this.#emit("stop");
  }

  /** Frees the workers. Any later call starts them again. */
  close(): void {
    this.stop();
    this.quick.close();
    this.prover.close();
  }

  #travel(text: string | undefined): void {
    if (text !== undefined) this.#replaceText(text, this.run.state === "idle" ? "dim" : "rerun");
  }

  #replaceText(text: string, results: Edit["results"]): void {
    const { run, reading } = this;
    if (results !== "dim") this.outdated = undefined;
    else if (run.state === "done") this.outdated = { run, reading };
    this.text = text;
    void this.#read();
    if (results !== "keep") {
      this.step = 0;
      this.picture = this.pointed = undefined;
    }
    this.#emit("text");
    if (results === "rerun") {
      void this.#compute(SECONDS.unasked);
    } else if (results === "clear" || results === "dim") {
      this.#abandonRun();
      this.ranText = undefined;
      this.#setRun({ state: "idle" });
    } else if (this.run.state === "done" || this.run.state === "running") {
      clearTimeout(this.#settling);
      this.#settling = setTimeout(() => this.#compute(SECONDS.unasked, true), SETTLE_MS);
    }
  }

  async #read(): Promise<void> {
    const { text } = this;
    try {
      const reading = await this.quick.latest("read", text);
      if (!reading || text !== this.text) return;
      if (!reading.error || !this.reading) this.reading = reading;
      this.error = reading.error;
      this.trouble = undefined;
    } catch (error) {
      if (!wasStopped(error)) this.trouble = messageOf(error);
    }
    this.#emit("reading");
  }

  /** A `quiet` run leaves the old results up, unless it takes long enough to report progress. */
  async #compute(seconds: number, quiet = false): Promise<void> {
    this.#abandonRun();
    const [run, started] = [this.#runs, performance.now()];
    const report = (progress: Progress): void => {
      if (run !== this.#runs) return;
      this.#setRun({ state: "running", seconds: (performance.now() - started) / 1000, progress });
    };
    this.ranText = this.text;
    this.outdated = undefined;
    this.prover.onProgress = report;
    // The run is queued before anyone hears of it, so that its time limit is the one that counts.
    const running = this.prover.call("run", this.text, seconds);
    if (!quiet) report(["", 0, 0]);
    const outcome = await running.then(finished, broken);
    if (run !== this.#runs) return;
    this.prover.onProgress = undefined;
    this.#setRun(outcome);
  }

  #abandonRun(): void {
    clearTimeout(this.#settling);
    this.#runs++;
    this.prover.stop();
  }

  #setRun(run: Run): void {
    this.run = run;
    this.#emit("run");
  }

  #emit(change: Change): void {
    for (const listener of [...this.#listeners]) listener(change);
  }
}

function finished(result: RunResult): Run {
  if ("report" in result) return { state: "done", report: result.report };
  const { error } = result;
  return { state: "failed", message: `Line ${error.line}: ${error.message}`, error };
}

function broken(error: unknown): Run {
  return wasStopped(error) ? { state: "stopped" } : { state: "failed", message: messageOf(error) };
}
