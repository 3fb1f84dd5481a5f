// A dialog that offers tools, under their headings.

import { html, nothing, type TemplateResult } from "lit";
import type { Tool } from "../generated/porism";
import { iconButton } from "./icons";

/** `take` is called once the dialog has closed. `extra` goes below the tools. */
export function toolMenu(
  title: string,
  tools: Tool[],
  take: (tool: Tool) => void,
  extra: unknown = nothing,
): TemplateResult {
  const close = (event: Event) => (event.target as Element).closest("dialog")?.close();
  const backdrop = (event: Event) => event.target === event.currentTarget && close(event);
  const entry = (tool: Tool) =>
    html`<button aria-label=${tool.title} @click=${(event: Event) => {
      close(event);
      take(tool);
    }}><span>${tool.title}</span><small>${tool.example}</small></button>`;
  const headings = [...new Set(tools.map((tool) => tool.heading))];
  return html`
    <dialog class="menu" aria-label=${title} @click=${backdrop}>
      <div class="inside">
        <div class="head"><b>${title}</b>${iconButton("close", "Close", close)}</div>
        ${headings.map(
          (heading) => html`<p class="label">${heading}</p>
            <div class="entries">${tools.filter((tool) => tool.heading === heading).map(entry)}</div>`,
        )}
        ${extra}
      </div>
    </dialog>
  `;
}
