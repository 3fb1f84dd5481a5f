// Fetches a run's handout and its pictures ahead of time, since printing does not wait.

import type { Desk } from "../core/desk";
import type { WorkerQueue } from "../core/worker-queue";
import type { Handout, RunExtent, RunRequest, Scene } from "../generated/porism";
import { Course } from "./course";

export interface Pages {
  handout: Handout;
  course: Course;
  /** The picture of each step that has one. */
  scenes: Map<number, Scene>;
}

export class Printout {
  /** Missing until it has come, or if it fails. Printing then shows the current step instead. */
  pages?: Pages;
  #isWanted = true;

  constructor(
    desk: Desk,
    private readonly drawing: WorkerQueue,
    request: RunRequest,
    readonly extent: RunExtent,
    arrived: () => void,
  ) {
    this.#fetch(desk, request).then(arrived, () => {});
  }

  abandon(): void {
    this.#isWanted = false;
  }

  /** One call at a time, so that a step or a drag does not wait for them all. */
  async #fetch(desk: Desk, request: RunRequest): Promise<void> {
    const handout = await desk.call("handout", request);
    const scenes = new Map<number, Scene>();
    for (const [step, overlay] of handout.pictures) {
      if (!this.#isWanted) return;
      const scene = await this.drawing.call("figure_scene", request.text, overlay);
      if (scene.drawn) scenes.set(step, scene);
    }
    this.pages = { handout, course: new Course(this.extent.folds), scenes };
  }
}
