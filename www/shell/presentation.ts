// Presentation mode: the whole screen, large type, and the other buttons of a clicker.

import type { ReactiveElement } from "lit";
import type { Store } from "../core/store";
import { belongsToControl } from "./keys";

export class Presentation {
  /** A clicker's third button blanks the screen, to turn the room back to the speaker. */
  isBlank = false;

  constructor(
    private readonly host: ReactiveElement,
    private readonly store: Store,
  ) {
    document.addEventListener("fullscreenchange", () => {
      if (!document.fullscreenElement && store.presenting) this.toggle();
    });
  }

  toggle(): void {
    const presenting = !this.store.presenting;
    this.isBlank = false;
    this.store.setPresenting(presenting);
    // Where the whole screen is refused, as in a frame, the window will do.
    if (presenting) document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) void document.exitFullscreen();
    // Otherwise the space bar would press the button again.
    if (presenting) this.host.renderRoot.querySelector("main")?.focus({ preventScroll: true });
  }

  unblank(): void {
    this.isBlank = false;
    this.host.requestUpdate();
  }

  /** Acts on a key, and says whether it did. */
  press(event: KeyboardEvent): boolean {
    const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey;
    if (!this.store.presenting || !isPlain || belongsToControl(event)) return false;
    if (event.key === "Escape") {
      this.toggle();
    } else if (this.isBlank || event.key === "." || event.key.toLowerCase() === "b") {
      this.isBlank = !this.isBlank;
      this.host.requestUpdate();
    } else if (event.key !== "F5") {
      // F5 is a clicker's "start the show", and is swallowed so that it does not reload the page.
      return false;
    }
    event.preventDefault();
    return true;
  }
}
