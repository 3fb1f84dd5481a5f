// A queue of calls to Rust, served in order by one worker.
//
// Course sites have no shared memory, so a running call cannot be signalled: stopping it ends the
// worker. The next call starts another, so callers must not count on state kept in Rust.

import { completeModule, currentModule } from "./module";
import { NotFetched } from "./pieces";
import type { Api, Progress, Reply, Request } from "./protocol";
import PorismWorker from "./worker?worker&inline";

/** WebAssembly memory never shrinks, so an idle worker is ended, and a large one sooner. */
const IDLE_MS = { small: 300_000, large: 10_000 };
const LARGE_BYTES = 256 * 1024 * 1024;
/** A browser may end a worker without a word. One that takes this long to pick up a call is dead. */
const ANSWER_MS = 2000;

/** Why a call ended without an answer from Rust. */
export class Interrupted extends Error {
  constructor(
    readonly reason: "stopped" | "timeout" | "crashed" | "unavailable",
    message: string,
  ) {
    super(message);
  }
}

export function wasStopped(error: unknown): boolean {
  return error instanceof Interrupted && error.reason === "stopped";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

interface Call {
  name: keyof Api;
  args: unknown[];
  replaceable: boolean;
  tries: number;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

export class WorkerQueue {
  /** Told what a long call is busy with, a few times a second. */
  onProgress?: (progress: Progress) => void;

  #worker?: Worker;
  #ready = false;
  #waiting: Call[] = [];
  #running?: Call;
  /** Ends the worker: for silence while a call runs, and otherwise for idleness. */
  #timer?: ReturnType<typeof setTimeout>;
  #panic?: string;

  /** A call that gives no sign of life for `patience` seconds is ended. */
  constructor(readonly patience: number) {}

  /** Whether a worker is up, with whatever it has cached. */
  get isWarm(): boolean {
    return this.#ready;
  }

  /** Calls an export of crates/wasm. Rejects with Rust's error, or with `Interrupted`. */
  call<Name extends keyof Api>(
    name: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<ReturnType<Api[Name]>> {
    return this.#enqueue(name, args, false) as Promise<ReturnType<Api[Name]>>;
  }

  /** Like `call`, but gives `undefined` if a newer call of that name comes before it starts. */
  latest<Name extends keyof Api>(
    name: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<ReturnType<Api[Name]> | undefined> {
    const stale = this.#waiting.findIndex((call) => call.replaceable && call.name === name);
    if (stale >= 0) this.#waiting.splice(stale, 1)[0]?.resolve(undefined);
    return this.#enqueue(name, args, true) as Promise<ReturnType<Api[Name]> | undefined>;
  }

  /** Rejects the running call and those that wait, or the chosen ones. An idle worker is kept. */
  stop(isChosen: (name: keyof Api) => boolean = () => true): void {
    const stopped = new Interrupted("stopped", "Stopped.");
    for (const call of this.#waiting.splice(0)) {
      if (isChosen(call.name)) call.reject(stopped);
      else this.#waiting.push(call);
    }
    if (this.#running && isChosen(this.#running.name)) this.#abandon(stopped);
  }

  /** Stops, and frees the worker. */
  close(): void {
    this.stop();
    this.#retire();
  }

  #enqueue(name: keyof Api, args: unknown[], replaceable: boolean): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ name, args, replaceable, tries: 0, resolve, reject });
      this.#advance();
    });
  }

  #advance(): void {
    if (this.#running || this.#waiting.length === 0) return;
    if (!this.#worker) void this.#start();
    if (!this.#ready) return;
    const call = this.#waiting.shift() as Call;
    this.#running = call;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#resend(call), ANSWER_MS * 2 ** call.tries++);
    this.#post({ name: call.name, args: call.args });
  }

  /** Makes the running call again once the module is whole. Stop still ends it meanwhile. */
  async #resendToFullModule(): Promise<void> {
    const call = this.#running;
    this.#retire();
    try {
      await completeModule();
      if (call && call === this.#running) this.#resend(call);
    } catch (error) {
      if (call === this.#running) this.#abandon(new Interrupted("unavailable", messageOf(error)));
    }
  }

  /** The call has had no effect, so a new worker can take it as if nothing had happened. */
  #resend(call: Call): void {
    this.#retire();
    this.#waiting.unshift(call);
    this.#finish();
  }

  async #start(): Promise<void> {
    try {
      const worker = new PorismWorker();
      this.#worker = worker;
      worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#receive(data);
      worker.onerror = (event) => {
        event.preventDefault();
        this.#crash(event.message || "the worker was refused");
      };
      const { compiled, bytes } = await currentModule();
      try {
        worker.postMessage({ module: compiled });
      } catch {
        worker.postMessage({ module: bytes });
      }
    } catch (error) {
      if (error instanceof NotFetched) this.#giveUp(error.message);
      else this.#crash(messageOf(error));
    }
  }

  #post(request: Request): void {
    this.#worker?.postMessage(request);
  }

  #receive(reply: Reply): void {
    if ("ready" in reply) {
      this.#ready = true;
      this.#advance();
    } else if ("needsBytes" in reply) {
      const worker = this.#worker;
      void currentModule().then(({ bytes }) => worker?.postMessage({ module: bytes }));
    } else if ("needsRest" in reply) {
      void this.#resendToFullModule();
    } else if ("begun" in reply) {
      this.#watch();
    } else if ("progress" in reply) {
      this.#watch();
      this.onProgress?.(reply.progress);
    } else if ("panic" in reply) {
      this.#panic = reply.panic;
    } else if ("value" in reply) {
      this.#finish()?.resolve(reply.value);
      const idle = IDLE_MS[reply.memory > LARGE_BYTES ? "large" : "small"];
      if (!this.#running) this.#timer = setTimeout(() => this.#retire(), idle);
    } else if (reply.fatal) {
      this.#crash(this.#panic ?? reply.error);
    } else {
      this.#finish()?.reject(new Error(reply.error));
    }
  }

  #watch(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      const message = `The computation gave no answer for ${this.patience} s, so it was ended.`;
      this.#abandon(new Interrupted("timeout", message));
    }, this.patience * 1000);
  }

  #crash(cause: string): void {
    if (this.#ready) {
      this.#abandon(new Interrupted("crashed", `The computation broke down (${cause}).`));
      return;
    }
    this.#giveUp(`Porism needs WebAssembly and a worker, and could not start them (${cause}).`);
  }

  /** Rejects every call, since starting again at once would only fail again. */
  #giveUp(message: string): void {
    this.#retire();
    for (const call of this.#waiting.splice(0))
      call.reject(new Interrupted("unavailable", message));
  }

  #abandon(error: Interrupted): void {
    this.#retire();
    this.#finish()?.reject(error);
  }

  #retire(): void {
    clearTimeout(this.#timer);
    if (this.#worker) {
      this.#worker.onmessage = null;
      this.#worker.terminate();
    }
    this.#worker = undefined;
    this.#ready = false;
    this.#panic = undefined;
  }

  #finish(): Call | undefined {
    const call = this.#running;
    clearTimeout(this.#timer);
    this.#running = undefined;
    this.#advance();
    return call;
  }
}
