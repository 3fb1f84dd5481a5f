// Work kept in the browser's storage, which may be blocked or full.

import { DEFAULT_OPTIONS } from "../core/options";
import type { View } from "../core/store";

/**
 * `draft` is the user's own sheet. `aside` is the last other thing that they worked on: a link
 * that they changed, or a draft that a new one replaced.
 */
export type Slot = "draft" | "aside";

const VERSION = 1;
const key = (slot: Slot): string => `porism.${slot}`;

/** Returns whether the view was stored. */
export function keep(slot: Slot, view: View): boolean {
  try {
    localStorage.setItem(key(slot), JSON.stringify({ version: VERSION, ...view }));
    return true;
  } catch {
    return false;
  }
}

/** What a slot holds. Whatever else is wrong with it, its text is recovered. */
export function recall(slot: Slot): View | undefined {
  try {
    const { version, text, options, question, step } = JSON.parse(
      localStorage.getItem(key(slot)) ?? "{}",
    );
    if (typeof text !== "string") return undefined;
    const known = version === VERSION;
    const index = (n: number): number | undefined =>
      known && Number.isSafeInteger(n) && n >= 0 ? n : undefined;
    return {
      text,
      options: { ...DEFAULT_OPTIONS, ...(known ? options : {}) },
      question: index(question),
      step: index(step) ?? 0,
    };
  } catch {
    return undefined;
  }
}
