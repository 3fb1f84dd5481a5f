// Tools on offer, under their headings, for a dialog.

import { html, type TemplateResult } from "lit";
import type { Tool } from "../generated/porism";
import { closePopup } from "./popup";

/** `take` is called once the dialog has closed. */
export function toolMenu(tools: Tool[], take: (tool: Tool) => void): TemplateResult[] {
  const entry = (tool: Tool) =>
    html`<button aria-label=${tool.title} @click=${(event: Event) => {
      closePopup(event);
      take(tool);
    }}><span>${tool.title}</span><small>${tool.example}</small></button>`;
  return [...new Set(tools.map((tool) => tool.heading))].map(
    (heading) => html`<p class="label">${heading}</p>
      <div class="entries">${tools.filter((tool) => tool.heading === heading).map(entry)}</div>`,
  );
}
