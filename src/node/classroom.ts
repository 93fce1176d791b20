import { once } from "node:events";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Design } from "../network/design.ts";
import { learn, type Outcome } from "../network/learner.ts";
import { LESSONS_PER_STEP, type Training } from "../network/training.ts";

/** What a worker is started with. Each message to it is a list of lessons, and its answer their outcomes. */
export interface Desk {
  readonly design: Design;
  /** The parameters at this step. */
  readonly weights: Float32Array;
  /** Where it leaves the gradient of each lesson. */
  readonly gradients: readonly Float32Array[];
}

const shared = (length: number): Float32Array => new Float32Array(new SharedArrayBuffer(4 * length));

/** Shares out the lessons of each step among this thread, which takes the first, and its workers. */
export class Classroom {
  readonly #training: Training;
  /** How many lessons a thread takes. */
  readonly #share: number;
  readonly #weights: Float32Array;
  readonly #workers: { readonly thread: Worker; readonly desk: Desk }[];

  constructor(training: Training, threads: number) {
    const { design, parameters } = training;
    this.#training = training;
    this.#share = Math.ceil(LESSONS_PER_STEP / Math.min(threads, availableParallelism()));
    this.#weights = shared(parameters.all.length);
    this.#workers = Array.from({ length: Math.ceil(LESSONS_PER_STEP / this.#share) - 1 }, () => {
      const gradients = Array.from({ length: this.#share }, () => shared(parameters.all.length));
      const desk = { design, weights: this.#weights, gradients };
      const entry = createRequire(import.meta.url).resolve("#training-worker");
      // The parent's flags, such as --eval or --input-type, are not meant for the worker.
      return { thread: new Worker(entry, { workerData: desk, execArgv: [] }), desk };
    });
  }

  /** Has the next step's lessons learnt and absorbed. */
  async teach(): Promise<void> {
    const training = this.#training;
    const { parameters, design } = training;
    const lessons = training.lessons();
    const shareOf = (thread: number): typeof lessons => lessons.slice(thread * this.#share, (thread + 1) * this.#share);
    if (this.#workers.length > 0) this.#weights.set(parameters.all.values);
    const answers = this.#workers.map(({ thread }, i) => {
      thread.postMessage(shareOf(i + 1));
      return once(thread, "message") as Promise<[Outcome[]]>;
    });
    let index = 0;
    for (const lesson of shareOf(0)) training.absorb(index++, learn(parameters, design, lesson));
    for (const [i, [outcomes]] of (await Promise.all(answers)).entries()) {
      for (const [k, outcome] of outcomes.entries()) {
        parameters.all.gradient.values.set(this.#workers[i]!.desk.gradients[k]!);
        training.absorb(index++, outcome);
      }
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.#workers.map(({ thread }) => thread.terminate()));
  }
}
