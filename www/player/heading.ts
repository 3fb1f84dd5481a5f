// The line above a step: the route's name, and the reader's choices of how to follow the run.

import { html, nothing, type TemplateResult } from "lit";
import type { Store } from "../core/store";
import type { RunRoute } from "../generated/porism";
import { menu, settings } from "./settings";

const SPEEDS = [0.5, 1, 2, 5, 20].map((speed): [number, string] => [speed, `${speed}×`]);

/** On a phone the options start folded, so that the step stays next to its buttons. */
const phone = matchMedia("(max-width: 42em)");

/** The choices that change no run, and so are in no link. */
export interface Manner {
  speed: number;
  extra?: "Compare" | "Practice";
  onlyMattered?: boolean;
  /** Until the reader has chosen, the options fold away when the steps begin. */
  showsOptions?: boolean;
}

export interface Heading {
  store: Store;
  name: string;
  route: RunRoute | undefined;
  manner: Manner;
  /** Whether the steps that mattered are known. */
  canNarrow: boolean;
  isAtEnd: boolean;
  choose(change: Partial<Manner>): void;
}

function extras({ route, manner, choose }: Heading): TemplateResult | typeof nothing {
  if (!route?.has_pairs) return nothing;
  const toggle = (name: Manner["extra"]): TemplateResult => html`
    <button class="quiet" aria-pressed=${manner.extra === name}
      @click=${() => choose({ extra: manner.extra === name ? undefined : name })}>${name}</button>`;
  return html`${toggle("Compare")} ${route.can_practise ? toggle("Practice") : nothing}`;
}

export function headingView(heading: Heading): TemplateResult {
  const { store, name, route, manner, canNarrow, isAtEnd, choose } = heading;
  const { onlyMattered = false, showsOptions = store.step === 0 && !phone.matches } = manner;
  const isOpen = showsOptions && !store.presenting;
  const buttons = html`
    ${extras(heading)}
    <button class="quiet folds" aria-expanded=${isOpen}
      @click=${() => choose({ showsOptions: !isOpen })}>Options</button>`;
  const speed = menu("Speed", SPEEDS, manner.speed, (speed) => choose({ speed }));
  const narrowing = html`
    <label>
      <input type="checkbox" .checked=${onlyMattered}
        @change=${() => choose({ onlyMattered: !onlyMattered })} />Only the steps that mattered
    </label>`;
  return html`
    <div class="settings screen-only">
      <div class="heading"><h2>${name}</h2> ${store.presenting ? nothing : buttons}</div>
      ${isOpen ? html`${settings(store, route)} ${route ? speed : nothing}` : nothing}
      ${canNarrow && (isOpen || isAtEnd || onlyMattered) ? narrowing : nothing}
    </div>`;
}
