// Chooses what to offer at the caret, from the words and names that Rust lists for the sheet.

import type { Completions, Usage } from "../generated/porism";
import { isProse, openCalls, statementOf, stemOf } from "./context";

/** A usage, cut round the argument that is being typed. */
export interface Signature {
  pieces: [before: string, argument: string, after: string];
  help: string;
}

export interface Advice {
  /** What an offer would replace. */
  stem: string;
  offers: Usage[];
  /** Given only if there are no offers. */
  signatures: Signature[];
}

const MOST_NAMES = 50;
/** One letter or a run of capitals is far more often a variable or some points than a word. */
const WORDLIKE = /^.\p{Ll}/u;
/** A comma between arguments, and not one in an inner bracket. */
const SEPARATOR = /, (?![^(]*\))/;

export const isFunction = ({ word, usage }: Usage): boolean => usage.startsWith(`${word}(`);

/** Each word once, with those that start with the stem before those that have it as a later part. */
function matchingWords(words: Usage[], stem: string, opensStatement: boolean): Usage[] {
  const usable = words
    .filter((it) => opensStatement || isFunction(it))
    .sort((a, b) => a.word.localeCompare(b.word) || Number(isFunction(a)) - Number(isFunction(b)));
  const found = [
    ...usable.filter(({ word }) => word.startsWith(stem)),
    ...usable.filter(({ word }) => word.includes(`_${stem}`)),
  ];
  return found.filter((it) => found.find(({ word }) => word === it.word) === it);
}

/** Nothing, if this usage has too few arguments. */
function signature({ word, usage, help }: Usage, argument: number): Signature[] {
  const names = usage.slice(word.length + 1, -1).split(SEPARATOR);
  const dots = names.indexOf("…");
  const at = dots < 0 ? argument : Math.min(argument, dots);
  const name = names[at];
  if (name === undefined) return [];
  const before = `${word}(${[...names.slice(0, at), ""].join(", ")}`;
  return [{ pieces: [before, name, usage.slice(before.length + name.length)], help }];
}

/** Those of the innermost known function, or of a statement whose first word was just typed. */
function signatures(before: string, words: Usage[]): Signature[] {
  for (const call of openCalls(before)) {
    const usages = words.filter((it) => it.word === call.word && isFunction(it));
    if (usages.length > 0) return usages.flatMap((it) => signature(it, call.argument));
  }
  const opening = statementOf(before).toLowerCase();
  return words
    .filter((it) => !isFunction(it) && opening === `${it.word} `)
    .map(({ usage, help }) => ({ pieces: [usage, "", ""], help }));
}

/** If the user `asked`, there are offers however little has been typed. */
export function advise(before: string, { words, names }: Completions, asked: boolean): Advice {
  const stem = stemOf(before);
  if (isProse(before)) return { stem, offers: [], signatures: [] };
  const ownNames = names
    .filter((name) => (asked || stem) && name.startsWith(stem) && name !== stem)
    .slice(0, MOST_NAMES)
    .map((name) => ({ word: name, usage: name, help: "A name in this sheet" }));
  const wantsWords = asked || (WORDLIKE.test(stem) && !names.includes(stem));
  const offers = wantsWords
    ? [...ownNames, ...matchingWords(words, stem.toLowerCase(), statementOf(before) === stem)]
    : ownNames;
  return { stem, offers, signatures: offers.length > 0 ? [] : signatures(before, words) };
}
