// Unpacks the module, and gathers its code from the streams of crates/bindgen/src/streams.rs.

import { XzReadableStream } from "xz-decompress";
import { type Bytes, joined } from "./bytes";

const LENGTH_BYTES = 4;

function partsOf(dealt: Bytes): Bytes[] {
  const view = new DataView(dealt.buffer, dealt.byteOffset);
  const parts: Bytes[] = [];
  for (let at = 0; at < dealt.length; ) {
    const start = at + LENGTH_BYTES;
    at = start + view.getUint32(at, true);
    parts.push(dealt.subarray(start, at));
  }
  return parts;
}

/** The first stream has the opcodes, and `routes` says where the two operands of each are. */
function gathered(routes: Bytes, streams: Bytes[]): Bytes {
  const code = new Uint8Array(streams.reduce((length, stream) => length + stream.length, 0));
  const taken = new Int32Array(streams.length);
  let at = 0;
  /** Gives 0 if there is no such stream, or at the end. */
  const take = (stream = streams.length): number => {
    if (stream >= streams.length || at === code.length) return 0;
    const byte = streams[stream]?.[(taken[stream] as number)++] ?? 0;
    code[at++] = byte;
    return byte;
  };
  while (at < code.length) {
    const route = 2 * take(0);
    // In LEB128, a number's last byte is the first without the high bit.
    while (take(routes[route]) >= 0x80);
    while (take(routes[route + 1]) >= 0x80);
  }
  return code;
}

/** Undoes `porism-bindgen pack`. */
export async function unpacked(packed: Bytes): Promise<Bytes> {
  const xz = new XzReadableStream(new Response(packed).body as ReadableStream<Bytes>);
  const dealt = new Uint8Array(await new Response(xz).arrayBuffer());
  const [routes, before, after, ...streams] = partsOf(dealt) as [Bytes, Bytes, Bytes, ...Bytes[]];
  return joined([before, gathered(routes, streams), after]);
}
