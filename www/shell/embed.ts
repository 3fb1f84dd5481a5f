// <porism-sheet>: a sheet in someone else's page. Its text is the sheet.
//
// It is a guest there. It adds nothing to the document but fonts under names of its own, and does
// no work until it is scrolled into view. It is a bare element, with the Lit one inside it, so that
// its text and its attributes are all that a host can come to rely on.

import { define } from "../core/panel";
import { fromAttributes, PLAYER_ATTRIBUTES } from "../share/attributes";
import type { Guest } from "./guest";
import "./guest";

const STYLES = ":host { display: block; margin-block: 1em } :host([hidden]) { display: none }";
/** Until it starts, the element shows its bare text, unless laying that out would be slow. */
const PREVIEWED_LENGTH = 40_000;

/** Takes off the indentation that the text has from the HTML around it. */
function dedent(text: string): string {
  const lines = text
    .replace(/^[ \t]*\n/, "")
    .trimEnd()
    .split("\n");
  const depths = lines.map((line) => line.search(/\S/)).filter((depth) => depth >= 0);
  const indent = depths.reduce((least, depth) => Math.min(least, depth), text.length);
  return `${lines.map((line) => line.slice(indent)).join("\n")}\n`;
}

class EmbeddedSheet extends HTMLElement {
  static observedAttributes = ["panels", "readonly", "theme", ...PLAYER_ATTRIBUTES];

  readonly #guest = document.createElement("porism-guest") as Guest;
  readonly #visibility = new IntersectionObserver(
    (entries) => entries.some((entry) => entry.isIntersecting) && this.#load(),
    { rootMargin: "100px" },
  );
  readonly #content = new MutationObserver(() =>
    this.#guest.hasStarted ? this.#load() : this.#preview(),
  );
  readonly #slot = document.createElement("slot");

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    const styles = new CSSStyleSheet();
    styles.replaceSync(STYLES);
    root.adoptedStyleSheets = [styles];
    root.append(this.#guest);
  }

  connectedCallback(): void {
    // A script in the head defines the element before the parser has reached its text.
    if (document.readyState === "loading") {
      document.addEventListener("DOMContentLoaded", () => this.#watch(), { once: true });
    } else {
      this.#watch();
    }
  }

  disconnectedCallback(): void {
    this.#visibility.disconnect();
    this.#content.disconnect();
  }

  attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
    const { store } = this.#guest;
    if (name === "panels" || name === "theme") this.#guest[name] = value ?? undefined;
    else if (name === "readonly") store.setReadonly(value !== null);
    else if (name === "step") store.setStep(fromAttributes(this).step);
    else store.setPlaying(fromAttributes(this));
  }

  #preview(): void {
    if ((this.textContent ?? "").length > PREVIEWED_LENGTH) this.#slot.remove();
    else this.#guest.append(this.#slot);
  }

  #watch(): void {
    this.#preview();
    this.#visibility.observe(this);
    this.#content.observe(this, { childList: true, characterData: true, subtree: true });
  }

  #load(): void {
    this.#visibility.disconnect();
    this.#guest.open({ text: dedent(this.textContent ?? ""), ...fromAttributes(this) });
  }
}

define("porism-sheet", EmbeddedSheet);
