// Gives the exports of www/extras.ts, which the site fetches when they are first wanted.

import type * as Extras from "../extras";
import { fetchScript } from "./pieces";

/** Supplied by scripts/site.js: the exports themselves, or the name of their script. */
declare const PORISM_EXTRAS: typeof Extras | string;

let loading: Promise<typeof Extras> | undefined;

/** Rejects with `NotFetched`, and then the next call tries again. */
export async function extras(): Promise<typeof Extras> {
  if (typeof PORISM_EXTRAS !== "string") return PORISM_EXTRAS;
  loading ??= fetchScript<typeof Extras>(PORISM_EXTRAS).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}
