// Formulas. Rust writes the LaTeX, and KaTeX sets it, with MathML for screen readers.

import katex from "katex";
import katexCss from "katex/dist/katex.min.css?raw";
import { unsafeCSS } from "lit";
import { Directive, directive } from "lit/directive.js";

/** Setting a formula takes the main thread, so a longer one is cut rather than set. */
const LONGEST = 20_000;
/** After this long, further formulas are put off to a later task, so that the page never freezes. */
const SLICE_MS = 50;
/** The same while steps rush by, and how long they must then rest before the others are set. */
const HASTE = { sliceMs: 2, restMs: 120 };
/** A formula's MathML doubles the cost of its layout, so it is hidden until typesetting pauses. */
const PAUSE_MS = 250;
/** A run that plays at speed never pauses, and its formulas must not pile up. */
const MOST_FRESH = 2000;

// The fonts go by names of our own, so that they cannot replace those of a host page's KaTeX.
export const mathStyles = unsafeCSS(
  katexCss.replace(/@font-face\{[^}]*\}/g, "").replaceAll("KaTeX_", "Porism_"),
);

/** Formulas that wait for their turn, each with the element that it is to fill. */
const waiting: [HTMLElement, string][] = [];
/** When typesetting began in the current task, if it has. */
let began: number | undefined;
let isUrgent = false;
/** It runs out when the haste is over. */
let haste: ReturnType<typeof setTimeout> | undefined;

/** Formulas whose MathML is still hidden. */
const fresh: HTMLElement[] = [];
let pause: ReturnType<typeof setTimeout> | undefined;

function settle(): void {
  for (const span of fresh.splice(0)) span.classList.remove("fresh");
}

function hasTime(): boolean {
  if (began === undefined) {
    began = performance.now();
    setTimeout(resume);
  }
  return isUrgent || performance.now() - began < (haste ? HASTE.sliceMs : SLICE_MS);
}

function resume(): void {
  began = undefined;
  while (!haste && waiting.length > 0 && hasTime()) {
    const [span, latex] = waiting.shift() as [HTMLElement, string];
    // A formula that was replaced while it waited has no parent any more.
    if (span.parentNode) fill(span, latex);
  }
}

/**
 * Says that what is shown next will be replaced at once, as when a slider is scrubbed. Only its
 * first formulas are then set, and the others if it stays.
 */
export function hasten(): void {
  clearTimeout(haste);
  waiting.splice(0, waiting.length, ...waiting.filter(([span]) => span.isConnected));
  haste = setTimeout(() => {
    haste = undefined;
    resume();
  }, HASTE.restMs);
}

function fill(span: HTMLElement, latex: string): void {
  try {
    katex.render(latex, span, { strict: false, trust: ({ command }) => command === "\\htmlClass" });
  } catch {
    span.className = "math unset";
    span.textContent = latex;
  }
  span.removeAttribute("aria-busy");
  span.classList.add("fresh");
  if (fresh.push(span) > MOST_FRESH) settle();
  clearTimeout(pause);
  pause = setTimeout(settle, PAUSE_MS);
}

function typeset(latex: string): HTMLElement {
  const span = document.createElement("span");
  span.className = "math";
  if (latex.length > LONGEST) span.textContent = "(too long to show)";
  else if (hasTime()) fill(span, latex);
  else {
    span.setAttribute("aria-busy", "true");
    waiting.push([span, latex]);
  }
  return span;
}

/** Sets every formula that `render` makes before returning, as printing needs. */
export function typesetAtOnce(render: () => void): void {
  isUrgent = true;
  try {
    render();
  } finally {
    isUrgent = false;
  }
}

class MathDirective extends Directive {
  #latex?: string;
  #node?: HTMLElement;

  render(latex: string): HTMLElement | undefined {
    if (latex !== this.#latex) this.#node = typeset(latex);
    this.#latex = latex;
    return this.#node;
  }
}

/** An inline formula, in a template: html`<p>${math("x^2")}</p>`. It wraps after + and =. */
export const math = directive(MathDirective);
