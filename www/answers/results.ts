// The results of a run, sorted into claims and other questions.

import type { Store } from "../core/store";
import type { Answer } from "../generated/porism";

export function results(
  { run, reading }: Pick<Store, "run" | "reading">,
  wanted: "claims" | "others",
): Answer[] {
  if (run.state !== "done") return [];
  const claims = new Set(reading?.questions.filter((q) => q.is_claim).map((q) => q.line));
  const isClaim = ({ kind, line }: Answer) =>
    kind === "verdict" || (kind === "stopped" && claims.has(line));
  return run.report.results.filter((it) => isClaim(it) === (wanted === "claims"));
}
