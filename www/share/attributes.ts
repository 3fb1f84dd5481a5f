// What the player shows, as the attributes of <porism-sheet>. Each is named after its control.

import { CRITERIA, DEFAULT_OPTIONS, METHODS, ORDERS, SELECTIONS } from "../core/options";
import type { View } from "../core/store";

type Playing = Omit<View, "text">;

function written({ options, question, step }: Playing) {
  return {
    question: String(question),
    basis: String((options.part ?? 0) + 1),
    method: options.method,
    order: options.order,
    pairs: options.selection,
    criteria: CRITERIA.filter((name) => options[name]).join(" ") || "none",
    step: String(step),
  };
}

const DEFAULTS = written({ options: DEFAULT_OPTIONS, question: undefined, step: 0 });
type Name = keyof typeof DEFAULTS;

export const PLAYER_ATTRIBUTES = Object.keys(DEFAULTS);

/** Those that differ from their defaults. */
export function toAttributes(playing: Playing): [string, string][] {
  return Object.entries(written(playing)).filter(([name, it]) => it !== DEFAULTS[name as Name]);
}

/** A value that means nothing counts as absent. */
export function fromAttributes(element: Element): Playing {
  const text = (name: Name) => element.getAttribute(name)?.trim().toLowerCase() ?? "";
  const among = <Value>(name: Name, values: Value[]) => values.find((it) => it === text(name));
  const count = (name: Name) => (/^\d{1,9}$/.test(text(name)) ? Number(text(name)) : 0);
  const criteria = text("criteria").match(/coprime|chain|none/g) ?? CRITERIA;
  const selections = SELECTIONS.map(([selection]) => selection);
  return {
    question: count("question") || undefined,
    step: count("step"),
    options: {
      method: among("method", METHODS) ?? DEFAULT_OPTIONS.method,
      order: among("order", ORDERS) ?? DEFAULT_OPTIONS.order,
      selection: among("pairs", selections) ?? DEFAULT_OPTIONS.selection,
      coprime: criteria.includes("coprime"),
      chain: criteria.includes("chain"),
      part: Math.max(0, count("basis") - 1),
    },
  };
}
