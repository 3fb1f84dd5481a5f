// Ties the playground's store to the address bar and the saved draft.
//
// An address with no fragment shows the draft, and changes are saved to it. An address with a
// fragment shows what the fragment holds, and changes rewrite the fragment. So a reload keeps
// the work in both cases, and no link ever touches the draft.

import { DEFAULT_OPTIONS } from "../core/options";
import type { Change, Store, View } from "../core/store";
import { messageOf } from "../core/worker-queue";
import { keep, recall } from "./drafts";
import { FIRST_SHEET } from "./examples";

/** Browsers refuse to rewrite the address much more often than this. */
const SAVE_EVERY_MS = 400;

const sessions = new WeakMap<Store, Session>();

/** Embedded elements have no session. */
export function sessionOf(store: Store): Session {
  const session = sessions.get(store) ?? new Session(store);
  sessions.set(store, session);
  return session;
}

export function freshView(text: string): View {
  return { text, options: DEFAULT_OPTIONS, question: undefined, step: 0 };
}

class Session {
  /** What the user must be told, and whether it has left them with nothing open. */
  notice?: { message: string; nothingOpen: boolean };
  onNotice?: () => void;

  /** Inside a course page, the history and the storage belong to that page. */
  readonly embedded = new URLSearchParams(location.search).has("embed");
  /** The fragment of the sheet in the store, or nothing for the draft. */
  #fragment = "";
  /** The text of a link as it was opened, until it is first changed. */
  #pristine?: string;
  /** Counts navigations, so that an answer to an earlier one is dropped. */
  #visit = 0;
  #loading = false;
  #unsaved = false;
  #pause?: ReturnType<typeof setTimeout>;
  #warned = false;

  constructor(readonly store: Store) {}

  get isLink(): boolean {
    return this.#fragment !== "";
  }

  /** Loads the first sheet. */
  start(): void {
    addEventListener("hashchange", () => void this.#follow());
    if (!this.embedded) {
      this.store.subscribe((change) => this.#changed(change));
      addEventListener("pagehide", () => this.#save());
      document.addEventListener("visibilitychange", () => this.#save());
    }
    void this.#follow();
  }

  /** Opens a sheet from the gallery or a file, as a new entry in the history. */
  async open(view: View): Promise<void> {
    const visit = this.#leave();
    try {
      const fragment = await this.store.quick.call("make_link", view);
      if (visit !== this.#visit) return;
      this.#setAddress("pushState", fragment);
      this.#show(view, fragment);
    } catch (error) {
      this.tell(messageOf(error));
    }
  }

  /** Goes to the draft. A `text` replaces it, and the old one is set aside. */
  openDraft(text?: string): void {
    this.#leave();
    const draft = recall("draft");
    if (text !== undefined) {
      if (draft?.text.trim()) keep("aside", draft);
      keep("draft", freshView(text));
    }
    if (this.isLink) this.#setAddress("pushState", "");
    this.#show(text === undefined ? (draft ?? freshView(FIRST_SHEET)) : freshView(text), "");
  }

  tell(message: string | undefined, nothingOpen = false): void {
    this.notice = message === undefined ? undefined : { message, nothingOpen };
    this.onNotice?.();
  }

  /** Shows what the address asks for. */
  async #follow(): Promise<void> {
    const visit = this.#leave();
    const fragment = location.hash.slice(1);
    if (!fragment) {
      this.#show((this.embedded ? undefined : recall("draft")) ?? freshView(FIRST_SHEET), "");
      return;
    }
    // What is typed while the link is being unpacked must not reach the draft.
    this.#fragment = fragment;
    try {
      const view = await this.store.quick.call("open_link", fragment);
      if (visit === this.#visit) this.#show(view, fragment);
    } catch (error) {
      if (visit !== this.#visit) return;
      this.#show(freshView(""), fragment);
      this.tell(messageOf(error), true);
    }
  }

  #leave(): number {
    this.#save();
    return ++this.#visit;
  }

  #show(view: View, fragment: string): void {
    this.#fragment = fragment;
    this.#pristine = view.text;
    this.#loading = true;
    this.store.load(view);
    this.#loading = false;
    this.#unsaved = false;
    this.tell(undefined);
  }

  #changed(change: Change): void {
    if (this.#loading || !["load", "text", "options", "step"].includes(change)) return;
    this.#unsaved = true;
    if (this.#pause === undefined) this.#saveAndPause();
  }

  #saveAndPause(): void {
    this.#pause = this.#unsaved ? setTimeout(() => this.#saveAndPause(), SAVE_EVERY_MS) : undefined;
    this.#save();
  }

  #save(): void {
    if (!this.#unsaved) return;
    this.#unsaved = false;
    const { view } = this.store;
    const edited = view.text !== this.#pristine;
    if (this.isLink) {
      if (edited) keep("aside", view);
      // Until a step is taken, the method is left open, so that it can suit the next edit.
      void this.#rewriteAddress(view.step > 0 ? this.store.lastingView : view, edited);
    } else if (!keep("draft", view) && edited && !this.#warned) {
      this.#warned = true;
      this.tell(
        "This browser does not let Porism keep a draft. To keep your work, use Share or File.",
      );
    }
  }

  /** The first edit of a link makes a new entry, so that Back leads to the link as it came. */
  async #rewriteAddress(view: View, edited: boolean): Promise<void> {
    const visit = this.#visit;
    const fragment = await this.store.quick.call("make_link", view).catch(() => undefined);
    if (!fragment || visit !== this.#visit || location.hash.slice(1) !== this.#fragment) return;
    const first = edited && this.#pristine !== undefined;
    if (first) this.#pristine = undefined;
    this.#setAddress(first ? "pushState" : "replaceState", fragment);
    this.#fragment = location.hash.slice(1);
  }

  #setAddress(how: "pushState" | "replaceState", fragment: string): void {
    if (this.embedded) return;
    try {
      history[how](null, "", location.href.replace(/#.*/, "") + (fragment && `#${fragment}`));
    } catch {
      // A sandboxed frame may have no history of its own. The sheet is shown all the same.
    }
  }
}
