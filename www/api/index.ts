// The npm package's API. Everything that this file exports is promised for good.

import type { Diagnostic, Report, Step } from "../generated/porism.js";
import { guarded, load } from "./instance.js";

export type { Answer, Diagnostic, Report, Step, Verdict } from "../generated/porism.js";

/** A report on a sheet, or the first mistake in it. */
export type Result = (Report & { error?: undefined }) | { error: Diagnostic; results?: undefined };

export interface StepOptions {
  /** Seconds for the whole sheet. What is not done by then is undecided. There is no default. */
  timeout?: number;
}

export interface RunOptions extends StepOptions {
  /** Verifies every basis in exact arithmetic, not only modulo further primes. */
  exact?: boolean;
}

/** The seconds that are allowed. Callers without types may pass anything. */
function checked(sheet: string, { timeout = Infinity }: StepOptions): number {
  if (typeof sheet !== "string") throw new TypeError("The sheet must be a string.");
  if (typeof timeout !== "number" || !(timeout >= 0)) {
    throw new RangeError("The timeout must be a number of seconds, such as 10 or 0.5.");
  }
  return timeout;
}

/**
 * Answers the questions of a sheet, and gives what `porism run --json` prints. It computes in the
 * calling thread, so a page should call it from a worker, or set a timeout.
 */
export async function run(sheet: string, options: RunOptions = {}): Promise<Result> {
  const seconds = checked(sheet, options);
  const wasm = await load();
  return guarded(() => wasm.run_plain(sheet, seconds, Boolean(options.exact)));
}

/**
 * The steps of each question in turn, each computed when it is asked for. If the sheet has a
 * mistake, this throws a `SyntaxError` whose `cause` is the {@link Diagnostic}.
 */
export async function* steps(sheet: string, options: StepOptions = {}): AsyncGenerator<Step, void> {
  const seconds = checked(sheet, options);
  const wasm = await load();
  const rest = guarded(() => new wasm.Steps(sheet, seconds));
  try {
    const next = (): Step | undefined => guarded(() => rest.take());
    for (let step = next(); step; step = next()) yield step;
  } finally {
    rest.free();
  }
}
