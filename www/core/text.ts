// Sets plain sentences, most of which come from Rust.

import { html } from "lit";

/** Shorter words stay on one line, though a browser would break `|AB|·|CD|` after any bar. */
const LONGEST_WORD = 18;
export const LONGEST_SENTENCE = 2000;

function word(text: string): unknown {
  const pieces = text.split(/(\^\d+|(?<=\p{L})\d+)/u).map((piece, index) => {
    if (index % 2 === 0) return piece.replaceAll("*", "·").replace(/^(\(?)-/, "$1−");
    return piece.startsWith("^") ? html`<sup>${piece.slice(1)}</sup>` : html`<sub>${piece}</sub>`;
  });
  const whole = text.includes("|") && text.length <= LONGEST_WORD;
  return whole ? html`<span class="whole">${pieces}</span>` : pieces;
}

/** A sentence with its mathematics set: `b1*c2^2 - 1` reads as b₁·c₂² − 1. */
export function notation(sentence: string): unknown[] {
  if (sentence.length > LONGEST_SENTENCE) return [`${sentence.slice(0, LONGEST_SENTENCE)}…`];
  // Most of a sentence is plain words, which stay together as one text.
  return sentence.split(/(\S*[-|*\d]\S*)/).map((part, index) => (index % 2 ? word(part) : part));
}

/** A message that quotes the user's text in backticks. */
export function message(text: string): unknown[] {
  return text
    .split("`")
    .map((piece, index) => (index % 2 ? html`<code>${piece}</code>` : html`${piece}`));
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
