// Rust's messages, which quote the user's text in backticks.

import { html } from "lit";

export function message(text: string): unknown[] {
  return text
    .split("`")
    .map((piece, index) => (index % 2 ? html`<code>${piece}</code>` : html`${piece}`));
}
