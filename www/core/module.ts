// The WebAssembly module, compiled once for every worker of every instance on the page.
//
// porism.js and porism.html hold all of it. The site starts with the small module, and completes
// that when a call first runs into code that it lacks: see docs/loading.md.

import { type Bytes, fromBase64 } from "./bytes";
import { patch } from "./patch";
import { fetchPieces } from "./pieces";
import { unpacked } from "./streams";

/** Supplied by scripts/site.js: the packed module in base64, or the names of its parts' pieces. */
declare const PORISM_MODULE: string | { small: string[]; rest: string[] };

export interface Loaded {
  bytes: Bytes;
  compiled: WebAssembly.Module;
}

/** Each is told what share of a part has arrived, and then `undefined` when the fetching has ended. */
export const watchers = new Set<(share: number | undefined) => void>();

async function fetchPart(pieces: string[]): Promise<Bytes> {
  const tell = (share?: number) => {
    for (const watcher of watchers) watcher(share);
  };
  return unpacked(await fetchPieces(pieces, tell).finally(tell));
}

/** Loads a module once. After a failure, the next call tries again. */
function once(find: () => Promise<Bytes>): () => Promise<Loaded> {
  let loading: Promise<Loaded> | undefined;
  const load = async () => {
    const bytes = await find();
    return { bytes, compiled: await WebAssembly.compile(bytes) };
  };
  return () => {
    loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
    return loading;
  };
}

const first = once(() =>
  typeof PORISM_MODULE === "string"
    ? unpacked(fromBase64(PORISM_MODULE))
    : fetchPart(PORISM_MODULE.small),
);

const full = once(async () => {
  const { bytes } = await first();
  if (typeof PORISM_MODULE === "string") return bytes;
  return patch(bytes, await fetchPart(PORISM_MODULE.rest));
});

let best = first;

/** The module for a new worker. It never waits for the rest, which its calls may not need. */
export function currentModule(): Promise<Loaded> {
  return best();
}

/** Once this has resolved, `currentModule` gives the full module. */
export async function completeModule(): Promise<void> {
  await full();
  best = full;
}
