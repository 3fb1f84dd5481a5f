// The terms of docs/glossary.md, and where they occur in a sentence.

import ENTRIES from "../../docs/glossary.md?glossary";

export type Entry = (typeof ENTRIES)[number];

const key = (name: string): string => name.toLowerCase().replace("’", "'");

const BY_NAME = new Map(ENTRIES.flatMap((entry) => entry.names.map((name) => [key(name), entry])));

/** Longest first, so that "least lcm" is found before "lcm". */
const NAMES = [...BY_NAME.keys()].sort((a, b) => b.length - a.length).join("|");
/** A block order is mentioned by being written out: `grevlex(2) lex(3)`. */
const BLOCKS = /(?:gr|grev)?lex\(\d+\)(?: (?:gr|grev)?lex\(\d+\))*/;
/** Whole words or their plural, but not the name of a function. */
const MENTION = new RegExp(
  `(?<![\\p{L}\\d_])(${BLOCKS.source}|(?:${NAMES.replaceAll("'", "['’]")})s?)(?![\\p{L}\\d_(])`,
  "iu",
);

/** The entry that these words name, in the singular or the plural. */
export function lookUp(words: string): Entry | undefined {
  if (BLOCKS.test(words)) return BY_NAME.get("block order");
  return BY_NAME.get(key(words)) ?? BY_NAME.get(key(words).replace(/s$/, ""));
}

/** Cuts a text so that every second piece is a mention of a term. */
export function splitAtTerms(text: string): string[] {
  return text.split(MENTION);
}
