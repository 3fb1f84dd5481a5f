// Addresses and HTML that lead to a view from somewhere else.

import { PANELS } from "../core/options";
import type { View } from "../core/store";
import { toAttributes } from "./attributes";

export interface Embedding {
  panels: string[];
  readonly: boolean;
  theme: "auto" | "light" | "dark";
}

/** The address of this page, without its query and fragment. */
export function pageAddress(): string {
  return location.href.replace(/[?#].*/, "");
}

/** Text that stays text in HTML, in an element or in an attribute. */
function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (c) => `&${{ "&": "amp", "<": "lt", ">": "gt" }[c] ?? "quot"};`);
}

/** The settings that differ from the defaults. An empty value is a flag. */
function settings({ panels, readonly, theme }: Embedding): [string, string][] {
  const all: [string, string, boolean][] = [
    ["panels", panels.join(" "), panels.length < PANELS.length],
    ["readonly", "", readonly],
    ["theme", theme, theme !== "auto"],
  ];
  return all.filter(([, , differs]) => differs).map(([name, value]) => [name, value]);
}

export function scriptSnippet(view: View, embedding: Embedding): string {
  const attributes = [...settings(embedding), ...toAttributes(view)]
    .map(([name, value]) => (value ? ` ${name}="${escaped(value)}"` : ` ${name}`))
    .join("");
  return `<script src="${escaped(new URL("porism.js", pageAddress()).href)}" defer></script>
<porism-sheet${attributes}>
${escaped(view.text.trimEnd())}
</porism-sheet>`;
}

export function frameSnippet(fragment: string, title: string, embedding: Embedding): string {
  const query = settings(embedding).map(([name, value]) =>
    value ? `&${name}=${encodeURIComponent(value)}` : `&${name}`,
  );
  const address = `${pageAddress()}?embed${query.join("")}#${fragment}`;
  return `<iframe title="${escaped(title)}" width="100%" height="720"
  sandbox="allow-scripts" loading="lazy"
  src="${escaped(address)}"></iframe>`;
}
