// The frame of index.html, which covers the playground until that has a sheet to show.

import { watchers } from "../core/module";
import type { Store } from "../core/store";

/** About this much of the first load is the playground's own script, which has now arrived. */
const SCRIPT_SHARE = 0.25;

export function takeOverFromFrame(store: Store): void {
  const frame = document.querySelector(".supported #frame");
  const bar = frame?.querySelector("progress");
  if (!frame || !bar) return;
  const advance = (share = 1) => {
    bar.value = SCRIPT_SHARE + (1 - SCRIPT_SHARE) * share;
  };
  watchers.add(advance);
  const unsubscribe = store.subscribe((change) => {
    if (change !== "reading") return;
    unsubscribe();
    watchers.delete(advance);
    frame.remove();
  });
}
