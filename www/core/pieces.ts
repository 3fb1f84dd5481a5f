// Fetches what the site serves as classic scripts: the extras, and the parts of the module.
//
// Unlike `fetch`, a classic script loads from disk and into a sandboxed frame, with no CORS headers.
// It reports no progress, though, so a part comes in pieces that can be counted.

import { type Bytes, fromBase64, joined } from "./bytes";

/** Enough to keep a line busy. With all at once, they would share it and arrive together. */
const AT_ONCE = 3;

/** The pieces lie beside this script, whose address is known only while it first runs. */
const BASE = (document.currentScript as HTMLScriptElement | null)?.src;

export class NotFetched extends Error {
  constructor() {
    super("A part of Porism could not be fetched. Check the connection, or reload the page.");
  }
}

/** A script hands its piece to its own element, and so needs no global. */
export function fetchScript<Piece>(name: string): Promise<Piece> {
  const script: HTMLScriptElement & { piece?: Piece } = document.createElement("script");
  return new Promise((resolve, reject) => {
    script.onload = script.onerror = () => {
      script.remove();
      if (script.piece) resolve(script.piece);
      else reject(new NotFetched());
    };
    script.src = new URL(name, BASE).href;
    document.head.append(script);
  });
}

/** Tells `onPiece` what share has arrived, and nothing more once it has resolved or rejected. */
export async function fetchPieces(
  names: string[],
  onPiece: (share: number) => void,
): Promise<Bytes> {
  const pieces: Bytes[] = [];
  const waiting = names.entries();
  let done = 0;
  const takeTurns = async () => {
    for (const [index, name] of waiting) {
      pieces[index] = fromBase64(await fetchScript<string>(name));
      onPiece(++done / names.length);
    }
  };
  onPiece(0);
  await Promise.allSettled(Array.from({ length: AT_ONCE }, takeTurns));
  if (done < names.length) throw new NotFetched();
  return joined(pieces);
}
