// The base of every part of the page: a Lit element that follows one store.

import { type CSSResult, LitElement, type PropertyValues, unsafeCSS } from "lit";
import base from "../style/base.css?inline";
import { Desk } from "./desk";
import { mathStyles } from "./math";
import type { Change, Store } from "./store";

const baseStyles = unsafeCSS(base);

/** The shared styles, then a panel's own from `import css from "./x.css?inline"`. */
export function styles(...sheets: string[]): CSSResult[] {
  return [mathStyles, baseStyles, ...sheets.map(unsafeCSS)];
}

/** Defines an element, unless a second copy of the script on the page has done so. */
export function define(name: string, element: CustomElementConstructor): void {
  if (!customElements.get(name)) customElements.define(name, element);
}

export class Panel extends LitElement {
  static override styles = styles();

  /** Set by the parent before the first render, and never replaced. */
  declare store: Store;
  #unsubscribe?: () => void;

  /** Called with `load` before the first render, then on each change. A render follows. */
  protected changed(_change: Change): void {}

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
  }

  protected override update(properties: PropertyValues): void {
    if (this.isConnected && !this.#unsubscribe) {
      this.#unsubscribe = this.store.subscribe((change) => {
        this.changed(change);
        this.requestUpdate();
      });
      this.changed("load");
    }
    super.update(properties);
  }
}

/** A panel whose calls may take long, and end when it is no longer shown. */
export class WorkingPanel extends Panel {
  protected readonly desk = new Desk(() => this.store);

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.desk.close();
  }
}
