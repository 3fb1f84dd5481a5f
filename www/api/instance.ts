// The instance of the module that the API calls. The bundle carries the module's bytes, so it needs
// no file, no request and no help from a bundler.

import { fromBase64 } from "../core/bytes";
import { unpacked } from "../core/streams";
import type { Diagnostic } from "../generated/porism";
import init, * as wasm from "../generated/porism";
import packed from "../generated/porism_bg.wasm.packed?base64";

let loading: Promise<unknown> | undefined;

async function instantiate(): Promise<unknown> {
  return init({ module_or_path: await unpacked(fromBase64(packed)) });
}

export async function load(): Promise<typeof wasm> {
  loading ??= instantiate();
  await loading;
  return wasm;
}

/** Makes a call to the module, and leaves it fit for the next whatever happens. */
export function guarded<T>(call: () => T): T {
  try {
    return call();
  } catch (thrown) {
    if (!(thrown instanceof Error)) {
      const { line, column, message } = thrown as Diagnostic;
      throw new SyntaxError(`Line ${line}, column ${column}: ${message}`, { cause: thrown });
    }
    // After a trap or a stack overflow, which are not plain errors, its memory cannot be trusted.
    if (thrown.name !== "Error") wasm.__wbg_reset_state();
    throw thrown;
  }
}
