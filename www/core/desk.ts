// Where a panel makes its calls to Rust.
//
// A claim is decided once, in the prover's worker, and that worker keeps the decision. So calls
// about a sheet with claims go there. Those about any other sheet get a worker of their own, and
// neither wait for an answer nor hold one up.

import type { Api } from "./protocol";
import type { Store } from "./store";
import { WorkerQueue } from "./worker-queue";

export class Desk {
  readonly #own = new WorkerQueue(60);
  readonly #names = new Set<keyof Api>();

  constructor(private readonly store: () => Store) {}

  get #queue(): WorkerQueue {
    return this.store().hasClaim ? this.store().prover : this.#own;
  }

  get isWarm(): boolean {
    return this.#queue.isWarm;
  }

  call<Name extends keyof Api>(
    name: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<ReturnType<Api[Name]>> {
    this.#names.add(name);
    return this.#queue.call(name, ...args);
  }

  /** Ends this desk's calls, and no others. */
  stop(): void {
    this.#own.stop();
    if (this.#names.size > 0) this.store().prover.stop((name) => this.#names.has(name));
  }

  close(): void {
    this.stop();
    this.#own.close();
  }
}
