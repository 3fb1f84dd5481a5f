// What can be chosen about a run, and about how much of the page is shown.

import type { Method, MonomialOrder, Options, Selection } from "../generated/porism";

export const DEFAULT_OPTIONS: Options = {
  method: "auto",
  order: "auto",
  selection: "normal",
  coprime: true,
  chain: true,
  part: 0,
};

export const METHODS: Method[] = ["refute", "divide", "triangular", "split"];

export const ORDERS: MonomialOrder[] = ["lex", "grlex", "grevlex"];

export const SELECTIONS: [Selection, words: string][] = [
  ["in-order", "in order"],
  ["normal", "least lcm"],
  ["sugar", "least sugar"],
];

export const CRITERIA = ["coprime", "chain"] as const;

export const PANELS = ["figure", "statement", "sheet", "verdict", "player"];
