// Formulas. Rust writes the LaTeX, and KaTeX sets it, with MathML for screen readers.

import katex from "katex";
import katexCss from "katex/dist/katex.min.css?raw";
import { unsafeCSS } from "lit";
import { Directive, directive } from "lit/directive.js";

/** Setting a formula takes the main thread, so a longer one is cut rather than set. */
const LONGEST = 20_000;

// The fonts go by names of our own, so that they cannot replace those of a host page's KaTeX.
export const mathStyles = unsafeCSS(
  katexCss.replace(/@font-face\{[^}]*\}/g, "").replaceAll("KaTeX_", "Porism_"),
);

function typeset(latex: string): HTMLElement {
  const span = document.createElement("span");
  span.className = "math";
  if (latex.length > LONGEST) {
    span.textContent = "(too long to show)";
    return span;
  }
  katex.render(latex, span, {
    throwOnError: false,
    strict: false,
    trust: ({ command }) => command === "\\htmlClass",
  });
  return span;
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
