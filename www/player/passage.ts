// Sets the words and formulas of a step.

import { html, nothing, type TemplateResult } from "lit";
import { AsyncDirective, directive } from "lit/async-directive.js";
import { type Entry, lookUp, splitAtTerms } from "../core/glossary";
import { math } from "../core/math";
import { term } from "../core/term";
import { LONGEST_SENTENCE, message, notation, plural } from "../core/text";
import type { DisplayedLine, LongDivision, Passage, Phrase, Typeset } from "../generated/porism";

class Folding extends AsyncDirective {
  /** The formula that the reader has unfolded. */
  #open?: string;

  render(formula: Typeset): TemplateResult {
    const { latex, unfolded } = formula;
    const isOpen = this.#open === latex;
    const toggle = (): void => {
      this.#open = isOpen ? undefined : latex;
      this.setValue(this.render(formula));
    };
    const button = html`
      <button class="fold screen-only" aria-expanded=${isOpen} @click=${toggle}>
        ${isOpen ? "fold" : "unfold"}
      </button>`;
    return html`${math(isOpen && unfolded ? unfolded : latex)}${unfolded ? button : nothing}`;
  }
}

/** A formula, with a button to unfold it if it is long. */
export const folding = directive(Folding);

/** Sets `text`, and lets each term that is not yet among the `explained` explain itself. */
function withTerms(text: string, explained: Set<Entry>): unknown[] {
  return splitAtTerms(text).map((piece, index) => {
    const entry = index % 2 ? lookUp(piece) : undefined;
    if (!entry || explained.has(entry)) return notation(piece);
    explained.add(entry);
    return term(piece, [entry]);
  });
}

/** A longer formula must be free to wrap. */
const LONGEST_WHOLE = 18;

/** The punctuation after a short formula. A browser would let it start a line. */
function stopAfter(phrases: Phrase[], index: number): string {
  const [formula, next] = [phrases[index], phrases[index + 1]];
  const isShort = formula?.latex !== undefined && formula.text.length <= LONGEST_WHOLE;
  return (isShort && next?.latex === undefined && next?.text.match(/^[,.:;]/)?.[0]) || "";
}

/** Terms are marked only if `explained` is given, and are then added to it. */
export function sentence(phrases: Phrase[], explained?: Set<Entry>): unknown[] {
  const words = (text: string): unknown[] => {
    if (text.includes("`")) return message(text);
    return explained && text.length <= LONGEST_SENTENCE
      ? withTerms(text, explained)
      : notation(text);
  };
  return phrases.map(({ text, latex }, index) => {
    if (latex === undefined)
      return html`${words(text.slice(stopAfter(phrases, index - 1).length))}`;
    const stop = stopAfter(phrases, index);
    return html`<span class=${stop ? "whole" : nothing}>${math(latex)}${stop}</span>`;
  });
}

export function spoken(phrases: Phrase[]): string {
  return phrases.map(({ text }) => text).join("");
}

function lines(displayed: DisplayedLine[]): TemplateResult {
  const isLabelled = displayed.some(({ label }) => label.length > 0);
  const line = ({ label, formula }: DisplayedLine): TemplateResult => html`
    <div class="displayed">
      ${isLabelled ? html`<div class="margin">${sentence(label)}</div>` : nothing}
      <div class="formula">${folding(formula)}</div>
    </div>`;
  return html`<div class="lines ${isLabelled ? "labelled" : ""}">${displayed.map(line)}</div>`;
}

/** Whether long divisions are unfolded. The choice lasts from step to step. */
export interface Disclosure {
  open: boolean;
  toggled(open: boolean): void;
}

function longDivision(division: LongDivision, { open, toggled }: Disclosure): TemplateResult {
  const omitted = html`<p class="muted">… and ${plural(division.omitted, "more step")}.</p>`;
  return html`
    <details .open=${open} @toggle=${(event: ToggleEvent) => toggled(event.newState === "open")}>
      <summary>Long division, in ${plural(division.steps, "step")}</summary>
      ${open ? lines(division.lines) : nothing} ${open && division.omitted > 0 ? omitted : nothing}
    </details>`;
}

export function passageView(passage: Passage, disclosure?: Disclosure): TemplateResult {
  const explained = new Set<Entry>();
  const title = withTerms(passage.title, explained);
  return html`
    <p class="sentence"><b>${title}.</b> ${sentence(passage.sentence, explained)}</p>
    ${lines(passage.lines)}
    ${passage.division && disclosure ? longDivision(passage.division, disclosure) : nothing}`;
}
