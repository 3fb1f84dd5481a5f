// Light or dark, for an instance's outermost element.

import type { ReactiveController, ReactiveElement } from "lit";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");

/** Keeps the host's `data-dark` attribute in step with its `theme`, or else with the system. */
export class Theme implements ReactiveController {
  constructor(private readonly host: ReactiveElement & { theme?: string }) {
    host.addController(this);
  }

  get dark(): boolean {
    const { theme } = this.host;
    return theme === "dark" || (theme !== "light" && prefersDark.matches);
  }

  #refresh = (): void => this.host.requestUpdate();

  hostConnected(): void {
    prefersDark.addEventListener("change", this.#refresh);
  }

  hostDisconnected(): void {
    prefersDark.removeEventListener("change", this.#refresh);
  }

  hostUpdate(): void {
    this.host.toggleAttribute("data-dark", this.dark);
  }
}

const KEY = "porism-theme";

export function rememberedTheme(): string | undefined {
  try {
    return localStorage.getItem(KEY) ?? undefined;
  } catch {
    return undefined;
  }
}

export function rememberTheme(theme: string): void {
  try {
    localStorage.setItem(KEY, theme);
  } catch {
    // Without storage the choice lasts until the page is closed.
  }
}
