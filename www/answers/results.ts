// The results of the last run, sorted into claims and other questions.

import type { Store } from "../core/store";
import type { Answer, Outcome } from "../generated/porism";

/** Rust flattens the outcome into the answer, which the generated interface cannot express. */
export type Result = Answer & Outcome;

export function results({ run, reading }: Store, wanted: "claims" | "others"): Result[] {
  if (run.state !== "done") return [];
  const claims = new Set(reading?.questions.filter((q) => q.is_claim).map((q) => q.line));
  const isClaim = ({ kind, line }: Result) =>
    kind === "verdict" || (kind === "stopped" && claims.has(line));
  return (run.report.results as Result[]).filter((it) => isClaim(it) === (wanted === "claims"));
}
