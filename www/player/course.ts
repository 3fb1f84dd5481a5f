// The steps at which the player stops, and their numbers on the screen.
//
// A run's own step numbers count every step, and are what the store, links and attributes hold.
// The reader sees numbers that count only the stops, with 6.1, 6.2 and so on folded before stop 7.

import { plural } from "../core/text";
import type { RunExtent } from "../generated/porism";

export type Fold = RunExtent["folds"][number];

const lengthOf = ({ from, to }: Fold): number => to - from + 1;

export class Course {
  constructor(private readonly folds: Fold[] = []) {}

  /** Stops only at the major steps that mattered, and at the first and the last. */
  static mattering({ folds, mattered = [], steps }: RunExtent): Course {
    const major = new Course(folds);
    const stops = [0, ...mattered.filter((step) => !major.#holding(step)), steps];
    const gaps = stops.slice(1).map((stop, index): Fold => {
      const from = (stops[index] ?? 0) + 1;
      return { from, to: stop - 1, summary: `${plural(stop - from, "step")} left out` };
    });
    return new Course(gaps.filter((gap) => lengthOf(gap) > 0));
  }

  /** The fold that a step is in, or that ends just before it. */
  foldAt(step: number): Fold | undefined {
    return this.folds.find(({ from, to }) => from <= step && step <= to + 1);
  }

  /** How many stops there are after step 0, up to and with this step. */
  count(step: number): number {
    const before = this.folds.filter(({ from }) => from <= step);
    return before.reduce((count, { from, to }) => count - (Math.min(to, step) - from + 1), step);
  }

  /** The step that is the stop of this count. */
  stop(count: number): number {
    return this.folds.reduce(
      (step, fold) => step + (fold.from <= step ? lengthOf(fold) : 0),
      count,
    );
  }

  label(step: number): string {
    const fold = this.#holding(step);
    return this.count(step).toLocaleString("en") + (fold ? `.${step - fold.from + 1}` : "");
  }

  /** From a stop, the next stop. Inside a fold, the next step. */
  next(step: number): number {
    return this.#holding(step) ? step + 1 : this.stop(this.count(step) + 1);
  }

  previous(step: number): number {
    return this.#holding(step) ? step - 1 : this.stop(Math.max(0, this.count(step) - 1));
  }

  #holding(step: number): Fold | undefined {
    return this.folds.find(({ from, to }) => from <= step && step <= to);
  }
}
