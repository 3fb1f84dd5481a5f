// Closes each bracket as it is opened, so that text typed with its own closing brackets is unchanged.

import { isProse } from "./context";

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "⟨": "⟩" };
/** Before anything else, the bracket is probably being put round text that is already there. */
const ROOM = /^(?:$|[\s,;)\]}⟩])/;

/** A closing bracket that nobody has typed yet. It is known by its surroundings, as places shift. */
interface Pair {
  /** The text before the opening bracket. */
  head: string;
  /** The text from the closing bracket on. */
  tail: string;
}

export class Brackets {
  #pairs: Pair[] = [];

  /** Called once an edit has been made in the box. It may add or remove a bracket after the caret. */
  edited(box: HTMLTextAreaElement, { inputType, data, isComposing }: InputEvent): void {
    const caret = box.selectionStart;
    const [before, after] = [box.value.slice(0, caret), box.value.slice(caret)];
    const typed = inputType === "insertText" && !isComposing && !isProse(before) ? data : null;
    const closer = typed?.length === 1 && CLOSERS[typed];
    const next = this.#pairs.find(({ tail }) => tail === after);
    const isEmptied = inputType === "deleteContentBackward" && next?.head === before;
    if (next && (typed === after[0] || isEmptied)) {
      box.setRangeText("", caret, caret + 1, "start");
    } else if (closer && ROOM.test(after)) {
      box.setRangeText(closer, caret, caret, "start");
      this.#pairs.push({ head: before.slice(0, -1), tail: closer + after });
    }
    const rest = box.value.slice(caret);
    this.#pairs = this.#pairs.filter(({ tail }) => rest.endsWith(tail));
  }
}
