// The WebAssembly module, compiled once for every worker of every instance on the page.

import packed from "../generated/porism_bg.wasm?packed";
import { fromBase64 } from "./bytes";
import { decompress } from "./lzma";

let unpacked: ArrayBuffer | undefined;
let compiled: Promise<WebAssembly.Module> | undefined;

export async function moduleBytes(): Promise<ArrayBuffer> {
  if (!unpacked) {
    const bytes = fromBase64(packed);
    // A quick build leaves the module as it is, and a module starts with a zero byte.
    unpacked = (bytes[0] === 0 ? bytes : decompress(bytes)).buffer;
  }
  return unpacked;
}

export function compiledModule(): Promise<WebAssembly.Module> {
  compiled ??= moduleBytes().then((bytes) => WebAssembly.compile(bytes));
  return compiled;
}
