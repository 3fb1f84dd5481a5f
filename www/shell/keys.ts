// What keys mean. A control that has its own use for a key keeps it.

import type { Command } from "../player/transport";

type KeyCommand = Command | "undo" | "redo" | "prove";

const STEPPING: Record<string, Command> = { ArrowRight: "next", ArrowLeft: "previous" };

/** What presentation clickers send, and what a presenter expects of the keyboard. */
const CLICKER: Record<string, Command> = {
  PageDown: "next",
  ArrowDown: "next",
  " ": "next",
  PageUp: "previous",
  ArrowUp: "previous",
  Home: "first",
  End: "last",
};

/** Whether the control that has the focus acts on this key by itself. */
export function belongsToControl(event: KeyboardEvent): boolean {
  const [target] = event.composedPath();
  if (!(target instanceof Element)) return false;
  if (target.matches("textarea, select, input:not([type=checkbox], [type=range])")) return true;
  if (target.matches("[type=range]")) return /^(Arrow|Home|End)/.test(event.key);
  return target.matches("button, summary, input, a") && [" ", "Enter"].includes(event.key);
}

export function commandOf(event: KeyboardEvent, presenting: boolean): KeyCommand | undefined {
  const path = event.composedPath();
  // A dialog keeps keys from the sheet behind it, and not from one that it holds.
  const within = path.slice(0, path.indexOf(event.currentTarget as EventTarget));
  const inDialog = within.some((node) => node instanceof HTMLDialogElement);
  if (event.defaultPrevented || event.altKey || inDialog) return undefined;
  if (event.ctrlKey || event.metaKey) {
    // A one-line box, such as that for an answer, has its own undo.
    if (path[0] instanceof HTMLInputElement && path[0].type === "text") return undefined;
    const key = event.key.toLowerCase();
    if (key === "z") return event.shiftKey ? "redo" : "undo";
    return key === "y" ? "redo" : key === "enter" ? "prove" : undefined;
  }
  if (event.shiftKey || belongsToControl(event)) return undefined;
  return STEPPING[event.key] ?? (presenting ? CLICKER[event.key] : undefined);
}
