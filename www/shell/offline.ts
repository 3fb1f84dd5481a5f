// Installs the service worker that lets the hosted site open with no network.

import type { Store } from "../core/store";

/** After the first answer, the player and the certificate have the machine for this long. */
const PAUSE_MS = 2000;

/** The worker fetches the rest of the module, so it waits until the first run has ended. */
export function workOffline(script: string, store: Store): void {
  const unsubscribe = store.subscribe((change) => {
    if (change !== "run" || store.run.state === "running") return;
    unsubscribe();
    setTimeout(() => register(script), PAUSE_MS);
  });
}

function register(script: string): void {
  try {
    navigator.serviceWorker.register(script).catch(() => {});
  } catch {
    // From disk, over plain HTTP and in a sandboxed frame there are no service workers.
  }
}
