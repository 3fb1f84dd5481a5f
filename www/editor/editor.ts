// The Sheet tab: the sheet as text.

import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { define, Panel } from "../core/panel";

class EditorPanel extends Panel {
  override render(): TemplateResult {
    return html`<textarea aria-label="Sheet" rows="10" cols="50" .value=${live(this.store.text)}
      @input=${(event: Event) => this.store.setText((event.target as HTMLTextAreaElement).value)}
    ></textarea>`;
  }
}

define("porism-editor", EditorPanel);
