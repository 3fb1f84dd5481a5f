// The WebAssembly module, compiled once for every worker of every instance on the page.

import packed from "../generated/porism_bg.wasm?gzip";
import { fromBase64, gunzip } from "./bytes";

let compiled: Promise<WebAssembly.Module> | undefined;

export function moduleBytes(): Promise<ArrayBuffer> {
  return gunzip(fromBase64(packed));
}

export function compiledModule(): Promise<WebAssembly.Module> {
  compiled ??= moduleBytes().then((bytes) => WebAssembly.compile(bytes));
  return compiled;
}
