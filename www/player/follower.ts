// Keeps the player's frame in step with the store, by asking Rust for one short slice of work at
// a time. Between slices it can change course, so Stop and scrubbing answer at once.

import { Desk } from "../core/desk";
import { hasten } from "../core/math";
import type { Picture } from "../core/picture";
import { LAST_STEP, type Store } from "../core/store";
import { messageOf, wasStopped } from "../core/worker-queue";
import type { RunExtent, RunRequest, RunRoute } from "../generated/porism";

/** Unasked, a run is followed for this long, to find how many steps it has. */
const LOOK_AHEAD_MS = 3000;
/** A step far ahead, as a link may name, is sought for this long before the user is asked. */
const SEEK_MS = 15_000;
/** Nobody reads a step that is replaced within this long. */
const GLIMPSE_MS = 100;

export class Follower {
  readonly desk = new Desk(() => this.store);

  request?: RunRequest;
  route?: RunRoute;
  extent?: RunExtent;
  /** The frame on show. It stays up while the next one is computed. */
  shown?: Picture & { step: number };
  /** Why there are no steps, or no more. */
  problem?: string;
  working = false;

  #isStale = true;
  #refused = false;
  #exploreUntil = 0;
  #seekUntil = 0;
  #calledAt = 0;
  #shownAt = 0;

  constructor(
    private readonly store: Store,
    private readonly changed: () => void,
  ) {}

  /** Whether the run was left before its end, by Stop or for taking long. */
  get isPaused(): boolean {
    return !this.working && this.request !== undefined && !this.extent?.ended && !this.#refused;
  }

  /** Whether the frame on show is left over from another sheet, or from other options. */
  get isStale(): boolean {
    return this.#isStale;
  }

  /** Follows the store's sheet, question, options and step. */
  follow(): void {
    const { ranText: text, question: line, options, reading } = this.store;
    // Until the sheet has been read, the desk cannot tell which worker to ask.
    const hasSteps = text !== undefined && reading !== undefined && options.method !== "split";
    const request = hasSteps ? { text, line, options } : undefined;
    if (JSON.stringify(request) !== JSON.stringify(this.request)) this.#restart(request);
    this.#seekUntil = Math.max(this.#seekUntil, performance.now() + SEEK_MS);
    void this.#pump();
  }

  /** Follows the run until it ends or is stopped. */
  keepGoing(): void {
    this.#exploreUntil = this.#seekUntil = Number.POSITIVE_INFINITY;
    void this.#pump();
  }

  stop(): void {
    this.#exploreUntil = this.#seekUntil = 0;
    this.#interrupt();
    if (this.shown && this.store.step !== this.shown.step) {
      this.store.setStep(Math.min(this.store.step, this.extent?.steps ?? 0));
    }
  }

  /** Forgets the frame too, for a sheet that has nothing to do with the last. */
  clear(): void {
    this.shown = this.route = undefined;
  }

  close(): void {
    this.#restart(undefined);
    this.desk.close();
  }

  #restart(request: RunRequest | undefined): void {
    this.request = request;
    this.extent = this.problem = undefined;
    this.#isStale = true;
    this.#refused = false;
    this.#seekUntil = 0;
    this.#exploreUntil = performance.now() + LOOK_AHEAD_MS;
    if (!request) this.clear();
    this.#interrupt();
  }

  /** A slice ends by itself, which keeps the worker's cache. One that overruns is cut short. */
  #interrupt(): void {
    const calledAt = this.#calledAt;
    setTimeout(() => calledAt > 0 && calledAt === this.#calledAt && this.desk.stop(), 400);
  }

  async #pump(): Promise<void> {
    if (this.working) return;
    this.working = true;
    for (let request = this.request; request && !this.#refused; request = this.request) {
      const now = performance.now();
      const isBehind = this.#isStale || this.shown?.step !== this.store.step;
      const step = isBehind && now < this.#seekUntil ? this.store.step : undefined;
      if (step === undefined && (this.extent?.ended || now >= this.#exploreUntil)) break;
      this.changed();
      await this.#slice(request, step);
    }
    this.working = false;
    this.changed();
  }

  async #slice(request: RunRequest, step: number | undefined): Promise<void> {
    this.#calledAt = performance.now();
    try {
      const playback = await this.desk.call("play", request, step && Math.min(step, LAST_STEP));
      if (request !== this.request) return;
      if ("reason" in playback) {
        this.clear();
        this.problem = playback.reason;
        this.#refused = true;
        return;
      }
      this.route = playback.route;
      this.problem = undefined;
      // A new worker starts from nothing, but the steps that the last one reached still exist.
      const { extent } = playback;
      const known = this.extent;
      if (!known || extent.steps > known.steps || (extent.ended && !known.ended))
        this.extent = extent;
      if (this.#isStale && !playback.frame) this.shown = undefined;
      if (!playback.frame) return;
      if (this.#calledAt - this.#shownAt < GLIMPSE_MS) hasten();
      this.#shownAt = performance.now();
      this.shown = { step: playback.step, frame: playback.frame, route: playback.route };
      // On a slow machine the first frame alone can use up the time for looking ahead.
      if (this.#isStale && this.#exploreUntil > 0) {
        this.#exploreUntil = Math.max(this.#exploreUntil, performance.now() + LOOK_AHEAD_MS);
      }
      this.#isStale = false;
      if (step === this.store.step && playback.step < step) this.store.setStep(playback.step);
    } catch (error) {
      if (request !== this.request) return;
      if (this.#isStale) this.clear();
      if (wasStopped(error)) return;
      this.problem = messageOf(error);
      this.#exploreUntil = this.#seekUntil = 0;
    } finally {
      this.#calledAt = 0;
    }
  }
}
