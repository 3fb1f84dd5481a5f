// The controls that move through a run: the buttons, the slider, and the line of a fold.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { RunExtent } from "../generated/porism";
import type { Course } from "./course";

export type Command = "first" | "previous" | "next" | "last" | "play";

const ICONS = {
  "First step": "M2 2h2v12H2zM14 2v12L5 8z",
  "Previous step": "M10.5 1.8 4.3 8l6.2 6.2 1.4-1.4L7.1 8l4.8-4.8z",
  Play: "M4 1.5v13L14.5 8z",
  Pause: "M3 2h3.5v12H3zM9.5 2H13v12H9.5z",
  "Next step": "M5.5 1.8 11.7 8l-6.2 6.2-1.4-1.4L8.9 8 4.1 3.2z",
  "Last step": "M12 2h2v12h-2zM2 2v12l9-6z",
};

export interface Transport {
  course: Course;
  extent: RunExtent | undefined;
  /** The step that was asked for, and the one on show while that is computed. */
  wanted: number;
  shown: number | undefined;
  isPlaying: boolean;
  isAtEnd: boolean;
  command(command: Command): void;
  goTo(step: number): void;
}

export function transportView(transport: Transport): TemplateResult {
  const { course, extent, wanted, shown, isPlaying, isAtEnd } = transport;
  // A disabled button would drop the keyboard's focus at the last step, so it is only dimmed.
  const button = (name: keyof typeof ICONS, command: Command, isIdle = false) => html`
    <button
      class=${command === "play" ? "primary" : ""}
      aria-label=${name}
      title=${name}
      data-idle=${isIdle || nothing}
      @click=${() => transport.command(command)}
    >
      <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path fill="currentColor" d=${ICONS[name]} /></svg>
    </button>`;
  const step = Math.min(wanted, extent?.steps ?? 0);
  const stops = course.count(extent?.steps ?? 0);
  const total = `${stops.toLocaleString("en")}${extent?.ended ? "" : " so far"}`;
  const position =
    shown === undefined ? stops > 0 && total : `Step ${course.label(shown)} of ${total}`;
  const scrub = ({ target }: Event): void =>
    transport.goTo(course.stop((target as HTMLInputElement).valueAsNumber));
  return html`
    <div class="buttons">
      ${button("First step", "first", step === 0)}
      ${button("Previous step", "previous", step === 0)}
      ${button(isPlaying ? "Pause" : "Play", "play")}
      ${button("Next step", "next", isAtEnd)}
      ${button("Last step", "last", isAtEnd)}
    </div>
    <input type="range" aria-label="Step" min="0" max=${stops}
      .value=${live(String(course.count(step)))} @input=${scrub} />
    <span class="position">${position || ""}</span>`;
}

/** The steps that are folded before this one. The fold is open while one of them is on show. */
export function foldView({ course, shown = 0, goTo }: Transport): TemplateResult | typeof nothing {
  const fold = course.foldAt(shown);
  if (!fold) return nothing;
  const { from, to, summary } = fold;
  const isOpen = shown <= to;
  return html`
    <button class="quiet folded" aria-expanded=${isOpen} @click=${() => goTo(isOpen ? to + 1 : from)}>
      ${isOpen ? `${summary}: ${shown - from + 1} of ${to - from + 1}` : `Before this: ${summary}`}
    </button>`;
}
