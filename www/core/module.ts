// The WebAssembly module, compiled once for every worker of every instance on the page.

import packed from "../generated/porism_bg.wasm?packed";
import Unpacker from "./unpacker?worker&inline";

let unpacked: Promise<ArrayBuffer> | undefined;
let compiled: Promise<WebAssembly.Module> | undefined;

async function unpack(): Promise<ArrayBuffer> {
  const worker = new Unpacker();
  try {
    return await new Promise((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => resolve(data);
      worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error(event.message || "the worker was refused"));
      };
      worker.postMessage(packed);
    });
  } finally {
    worker.terminate();
  }
}

export function moduleBytes(): Promise<ArrayBuffer> {
  unpacked ??= unpack();
  return unpacked;
}

export function compiledModule(): Promise<WebAssembly.Module> {
  compiled ??= moduleBytes().then((bytes) => WebAssembly.compile(bytes));
  return compiled;
}
