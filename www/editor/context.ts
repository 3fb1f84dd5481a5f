// What is being typed, judged from the text before the caret.
//
// This is only a guide for suggestions. What the text means is decided in Rust.

const NAME = String.raw`\p{L}[\p{L}\p{N}_']*`;
const LAST_NAME = new RegExp(`${NAME}$`, "u");
const PUNCTUATION = new RegExp(String.raw`(${NAME})?([(\[{⟨])|[)\]}⟩,]`, "gu");
const COMMENTS_AND_TITLES = /#.*|^\s*title\s.*/gim;

export interface Call {
  word: string;
  /** Which argument the caret is in, from 0. */
  argument: number;
}

const lastLine = (before: string): string => before.slice(before.lastIndexOf("\n") + 1);

/** Whether the caret is in a comment or a title. */
export function isProse(before: string): boolean {
  return lastLine(before).search(COMMENTS_AND_TITLES) >= 0;
}

/** The part of a name that ends at the caret, which may be empty. */
export function stemOf(before: string): string {
  return lastLine(before).match(LAST_NAME)?.[0] ?? "";
}

/** The statement up to the caret, without an `off` in front. */
export function statementOf(before: string): string {
  return lastLine(before).replace(/^(?:.*;)?\s*(?:off\s+)?/i, "");
}

/** The brackets that are open at the caret, innermost first, each with the word before it. */
export function openCalls(before: string): Call[] {
  const calls: Call[] = [];
  const code = before.replace(COMMENTS_AND_TITLES, "");
  for (const [sign, word = "", opener] of code.matchAll(PUNCTUATION)) {
    if (opener) calls.unshift({ word: word.toLowerCase(), argument: 0 });
    else if (sign !== ",") calls.shift();
    else if (calls[0]) calls[0].argument++;
  }
  return calls;
}
