// The worker: instantiates the module that it is handed, then calls its exports by name.

import init, * as wasm from "../generated/porism";
import type { Reply, Request } from "./protocol";

let memory: WebAssembly.Memory | undefined;

function reply(message: Reply): void {
  self.postMessage(message);
}

async function answer(request: Request): Promise<Reply> {
  if ("module" in request) {
    ({ memory } = await init({ module_or_path: request.module }));
    wasm.report_panics();
    return { ready: true };
  }
  reply({ begun: true });
  const call = wasm[request.name] as (...args: unknown[]) => unknown;
  return { value: call(...request.args), memory: memory?.buffer.byteLength ?? 0 };
}

self.onmessage = ({ data }: MessageEvent<Request>) =>
  answer(data)
    .then(reply)
    .catch((error: unknown) => {
      // Rust's own errors are plain `Error`s. Traps and stack overflows have other types.
      const returned = error instanceof Error && error.name === "Error";
      reply({ error: returned ? error.message : String(error), fatal: !returned || !memory });
    });

self.onmessageerror = () => reply({ needsBytes: true });
