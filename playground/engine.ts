import { Status } from "./status.ts";
import type { Input, JobName, Output, Reply } from "./worker.ts";

interface Job {
  readonly name: JobName;
  readonly input: unknown;
  deliver(output: unknown): void;
}

/** How many milliseconds a job that is no longer wanted may go on. A new worker would have to read its models again. */
const GRACE = 1500;

/** Runs one view's jobs in a worker of its own, so that the page never waits and any job can be stopped. */
export class Engine {
  readonly status: Status;
  #worker: Worker | undefined;
  #running: Job | undefined;
  #waiting: Job[] = [];
  /** Set while the running job's output is no longer wanted. */
  #deadline: ReturnType<typeof setInterval> | undefined;
  #isDownloading = false;

  /** `retry` starts the view's work afresh. */
  constructor(retry: () => void) {
    this.status = new Status(() => this.#cancel(), retry);
  }

  /** Runs a job in place of all that are unfinished. */
  run<Name extends JobName>(name: Name, input: Input<Name>, deliver: (output: Output<Name>) => void): void {
    this.#waiting = [];
    if (this.#running !== undefined) this.#deadline ??= setInterval(() => this.#overtake(), GRACE);
    this.add(name, input, deliver);
  }

  /** Runs a job after those that are unfinished. */
  add<Name extends JobName>(name: Name, input: Input<Name>, deliver: (output: Output<Name>) => void): void {
    this.#waiting.push({ name, input, deliver });
    if (this.#running === undefined) this.#startNext();
  }

  #startNext(): void {
    this.#running = this.#waiting.shift();
    if (this.#running === undefined) return;
    const { name, input } = this.#running;
    this.status.showWork({ label: "Working" });
    this.#worker ??= this.#createWorker();
    this.#worker.postMessage({ name, input });
  }

  #createWorker(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#receive(data);
    worker.onerror = () => {
      this.#stop();
      this.#waiting = [];
      this.status.showFailure("The worker could not run. Check that the page's server is still up.");
    };
    return worker;
  }

  #receive(reply: Reply): void {
    if ("step" in reply) {
      this.#isDownloading = reply.step.isDownload ?? false;
      this.status.showWork(reply.step);
      return;
    }
    const job = this.#deadline === undefined ? this.#running : undefined;
    this.#forgetJob();
    if (job !== undefined && "failure" in reply) this.status.showFailure(reply.failure);
    else this.status.showIdle();
    this.#startNext();
    if ("output" in reply) job?.deliver(reply.output);
  }

  /** Gives up on a job that is not wanted, unless it is fetching a model that the next would only fetch again. */
  #overtake(): void {
    if (this.#isDownloading) return;
    this.#stop();
    this.#startNext();
  }

  #cancel(): void {
    this.#stop();
    this.#waiting = [];
    this.status.showCancelled();
  }

  #stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#forgetJob();
  }

  #forgetJob(): void {
    clearInterval(this.#deadline);
    this.#running = this.#deadline = undefined;
    this.#isDownloading = false;
  }
}
