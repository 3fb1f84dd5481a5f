// Undo and redo, over whole texts.

const DEPTH = 200;

export class History {
  #past: string[] = [];
  #future: string[] = [];
  #gesture?: object;

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Notes the text that an edit replaces. Edits of one gesture are undone together. */
  record(replaced: string, gesture?: object): void {
    if (!gesture || gesture !== this.#gesture) this.#past.push(replaced);
    if (this.#past.length > DEPTH) this.#past.shift();
    this.#future = [];
    this.#gesture = gesture;
  }

  undo(current: string): string | undefined {
    return this.#move(this.#past, this.#future, current);
  }

  redo(current: string): string | undefined {
    return this.#move(this.#future, this.#past, current);
  }

  #move(from: string[], to: string[], current: string): string | undefined {
    const text = from.pop();
    if (text !== undefined) to.push(current);
    this.#gesture = undefined;
    return text;
  }
}
