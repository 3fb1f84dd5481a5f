// The header's buttons for files, links and exports.

import { html, type TemplateResult } from "lit";
import { define, Panel, styles } from "../core/panel";
import "./export";
import "./files";
import "./link";
import "./notice";

class SharePanel extends Panel {
  static override styles = styles(":host { display: flex; gap: inherit }");

  override render(): TemplateResult {
    return html`
      <porism-files .store=${this.store}></porism-files>
      <porism-link .store=${this.store}></porism-link>
      <porism-export .store=${this.store}></porism-export>
    `;
  }
}

define("porism-share", SharePanel);
