// The messages between a queue and its worker.

import type * as wasm from "../generated/porism";

/** The functions that crates/wasm exports for the page. */
export type Api = Omit<typeof wasm, "default" | "initSync" | "Steps">;

/** A phase in words, and how much of it is done. The total is 0 if it is not known. */
export type Progress = [phase: string, done: number, total: number];

export type Request =
  { module: WebAssembly.Module | Uint8Array } | { name: keyof Api; args: unknown[] };

export type Reply =
  | { ready: true }
  /** The compiled module could not be passed to this worker, so it asks for the bytes. */
  | { needsBytes: true }
  /** The call has run into code that the small module lacks. A trap follows. */
  | { needsRest: true }
  /** A call has arrived, so the worker is alive. */
  | { begun: true }
  | { value: unknown; memory: number }
  /** After a `fatal` error the module's memory cannot be trusted. */
  | { error: string; fatal: boolean }
  | { panic: string }
  /** A sign of life from a long call, with what it is busy with if it knows. */
  | { progress: Progress };
