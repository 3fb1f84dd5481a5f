// The strip that says why a link or a file did not open.

import { html, nothing, type TemplateResult } from "lit";
import { define, Panel, styles } from "../core/panel";
import css from "./notice.css?inline";
import { sessionOf } from "./session";

class Notice extends Panel {
  static override styles = styles(css);

  override render(): TemplateResult | typeof nothing {
    const session = sessionOf(this.store);
    session.onNotice = () => this.requestUpdate();
    if (!session.notice) return nothing;
    const { message, nothingOpen } = session.notice;
    return html`
      <div class="screen-only">
        <p role="alert">${message}</p>
        ${
          nothingOpen && !session.embedded
            ? html`<button @click=${() => session.openDraft()}>Go to my draft</button>`
            : nothing
        }
        <button @click=${() => session.tell(undefined)}>Dismiss</button>
      </div>
    `;
  }
}

define("porism-notice", Notice);
