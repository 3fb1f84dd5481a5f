// The controls that change a run: its question, method, order, selection and criteria.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { lookUp } from "../core/glossary";
import { METHODS, ORDERS, SELECTIONS } from "../core/options";
import type { Store } from "../core/store";
import { term } from "../core/term";
import type { Method, MonomialOrder, RunRoute } from "../generated/porism";

/** A menu is laid out on the page's own thread, so one of questions is cut, in both directions. */
const MOST_CHOICES = 200;
const LONGEST_CHOICE = 80;

/** The glossary's entries that a control's label shows: one for each of its choices. */
const TERMS = {
  method: ["refute method", "divide method", "triangular route", "split method"],
  order: ["monomial order", ...ORDERS],
  selection: ["order of arrival", "least lcm", "sugar"],
  criteria: ["coprime criterion", "chain criterion"],
};

function caption(label: string, terms: string[]): TemplateResult {
  const entries = terms.flatMap((name) => lookUp(name) ?? []);
  return html`<span>${entries.length > 0 ? term(label, entries) : label}</span>`;
}

const named = <Value>(value: Value): [Value, Value] => [value, value];

export function menu<Value extends string | number>(
  label: string,
  choices: [Value, string][],
  chosen: Value | undefined,
  choose: (value: Value) => void,
  terms: string[] = [],
): TemplateResult {
  const changed = (event: Event): void => {
    const choice = choices[(event.target as HTMLSelectElement).selectedIndex];
    if (choice) choose(choice[0]);
  };
  const option = ([value, words]: [Value, string]): TemplateResult =>
    html`<option .selected=${live(value === chosen)}>${words}</option>`;
  return html`
    <label>${caption(label, terms)}
      <select aria-label=${label} @change=${changed}>${choices.map(option)}</select>
    </label>`;
}

function criterion(store: Store, name: "coprime" | "chain"): TemplateResult {
  return html`
    <label>
      <input
        type="checkbox"
        aria-label="${name} criterion"
        .checked=${live(store.options[name])}
        @change=${() => store.setOptions({ [name]: !store.options[name] })}
      />${name}
    </label>`;
}

function questions(store: Store, route: RunRoute | undefined): unknown {
  const all = store.reading?.questions ?? [];
  if (all.length < 2) return nothing;
  const chosen = store.question ?? route?.line;
  const choices = all
    .filter(({ line }, index) => index < MOST_CHOICES || line === chosen)
    .map(({ line, text }): [number, string] => [line, text.slice(0, LONGEST_CHOICE)]);
  return menu("Question", choices, chosen, (line) => store.setQuestion(line));
}

function parts(store: Store, route: RunRoute): unknown {
  if (route.parts < 2) return nothing;
  const choices = Array.from({ length: route.parts }, (_, part): [number, string] => [
    part,
    `${part + 1} of ${route.parts}`,
  ]);
  return menu("Basis", choices, store.options.part, (part) => store.setOptions({ part }));
}

function orders(store: Store, route: RunRoute): unknown {
  const own = route.own_order;
  if (own === undefined) return nothing;
  const others = ORDERS.filter((order) => order !== own);
  const choices: [MonomialOrder, string][] = [["auto", own], ...others.map(named)];
  const chosen = store.options.order === own ? "auto" : store.options.order;
  const terms = [...new Set([...TERMS.order, own])];
  return menu("Order", choices, chosen, (order) => store.setOptions({ order }), terms);
}

export function settings(store: Store, route: RunRoute | undefined): TemplateResult {
  const { method, selection } = store.options;
  const chosen = method === "auto" ? route?.method : method;
  const methods = menu<Method>(
    "Method",
    chosen ? METHODS.map(named) : [["auto", "automatic"], ...METHODS.map(named)],
    chosen ?? "auto",
    (method) => store.setOptions({ method }),
    TERMS.method,
  );
  const strategy = html`
    ${menu("Pairs", SELECTIONS, selection, (selection) => store.setOptions({ selection }), TERMS.selection)}
    <span class="criteria">
      ${caption("Criteria", TERMS.criteria)} ${criterion(store, "coprime")} ${criterion(store, "chain")}
    </span>`;
  return html`
    ${questions(store, route)} ${route ? parts(store, route) : nothing}
    ${(route ? route.method : store.hasClaim || method === "split") ? methods : nothing}
    ${route ? orders(store, route) : nothing} ${route?.has_pairs ? strategy : nothing}`;
}
