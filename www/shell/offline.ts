// Installs the service worker that lets the hosted site open with no network.

export function workOffline(script: string): void {
  try {
    navigator.serviceWorker.register(script).catch(() => {});
  } catch {
    // From disk, over plain HTTP and in a sandboxed frame there are no service workers.
  }
}
