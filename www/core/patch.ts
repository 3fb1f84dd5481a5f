// Puts the rest of the code back into the small module. crates/bindgen/src/split.rs writes the edits.

import { type Bytes, joined } from "./bytes";

const COUNTS_BYTES = 12;

export function patch(small: Bytes, edits: Bytes): Bytes {
  const view = new DataView(edits.buffer, edits.byteOffset);
  const parts: Bytes[] = [];
  for (let at = 0, from = 0; at < edits.length; ) {
    const count = (index: number) => view.getUint32(at + 4 * index, true);
    const [copied, skipped, inserted] = [count(0), count(1), count(2)];
    at += COUNTS_BYTES;
    parts.push(small.subarray(from, from + copied), edits.subarray(at, at + inserted));
    from += copied + skipped;
    at += inserted;
  }
  return joined(parts);
}
