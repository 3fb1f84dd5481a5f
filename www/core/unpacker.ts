// A worker that unpacks the module, which would hold up a host page for a good part of a second.

import { fromBase64 } from "./bytes";
import { decompress } from "./lzma";

self.onmessage = ({ data }: MessageEvent<string>) => {
  const bytes = fromBase64(data);
  // A quick build leaves the module as it is, and a module starts with a zero byte.
  const { buffer } = bytes[0] === 0 ? bytes : decompress(bytes);
  self.postMessage(buffer, { transfer: [buffer] });
};
