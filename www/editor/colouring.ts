// The coloured copy of the text that lies behind the transparent text box.
//
// The colours are only a guide to the eye. What the text means is decided in Rust.

import { html, type TemplateResult } from "lit";
import type { Diagnostic } from "../generated/porism";

/** A statement's first word. A shape is known by what follows it, and so needs no list here. */
const KEYWORD =
  /^\s*(?:(?:title|ring|style|free|assume(?: not)?|prove(?: strictly)?)\b|[a-z]{5,}(?= +\p{L}))/iu;
const INACTIVE = /^\s*off\s/i;

type Run = [from: number, to: number, kind: string];

function runs(line: string): Run[] {
  const keyword = line.match(KEYWORD)?.[0].length ?? 0;
  const comment = INACTIVE.test(line) ? 0 : line.indexOf("#");
  const end = comment < 0 ? line.length : comment;
  return [
    [0, keyword, "keyword"],
    [keyword, end, ""],
    [end, line.length, "comment"],
  ];
}

/** One line, with the part from `from` to `to` marked as wrong if it lies there. */
function coloured(line: string, from: number, to: number): TemplateResult[] {
  return runs(line).map(([start, end, kind]) => {
    const clamp = (place: number): number => Math.min(Math.max(place, start), end);
    const wrong = line.slice(clamp(from), clamp(to));
    const middle = wrong ? html`<mark>${wrong}</mark>` : "";
    const [before, after] = [line.slice(start, clamp(from)), line.slice(clamp(to), end)];
    return html`<span class=${kind}>${before}${middle}${after}</span>`;
  });
}

export function backdrop(
  text: string,
  error: Diagnostic | undefined,
  highlight: number | undefined,
): TemplateResult[] {
  let offset = 0;
  return text.split("\n").map((line, index) => {
    const start = offset;
    offset += line.length + 1;
    const isWrong = error?.line === index + 1;
    // An error at the end of a line has no text of its own, so the last character is marked.
    const from = isWrong ? Math.min(error.from - start, line.length - 1) : 0;
    const to = isWrong ? Math.max(error.to - start, from + 1) : 0;
    const state = isWrong ? "wrong" : highlight === index + 1 ? "lit" : "";
    return html`<div class=${state}>${coloured(line, from, to)}</div>`;
  });
}
