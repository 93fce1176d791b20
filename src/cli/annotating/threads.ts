import { mapInThreads } from "../../node/pool.ts";
import type { AnnotatingFlags, Sink } from "./annotator.ts";
import type { Batch } from "./batches.ts";

/** What a worker needs to build the same annotator as the main thread's. */
export interface Job {
  readonly command: string;
  readonly flags: AnnotatingFlags;
}

/** One call of a sink's method, recorded in a worker. */
export type SinkCall = { [Method in keyof Sink]: [Method, ...Parameters<Sink[Method]>] }[keyof Sink];

/** Has workers process the batches, and replays on `sink`, in the order of the input, what they said. */
export async function processInThreads(batches: Iterable<Batch>, job: Job, sink: Sink): Promise<void> {
  const pool = { entry: "#cli-worker", setting: job, threads: job.flags.jobs };
  for await (const calls of mapInThreads<Batch, SinkCall>(batches, pool)) {
    for (const call of calls) {
      if (call[0] === "warn") sink.warn(call[1], call[2]);
      else if (call[0] === "fail") sink.fail();
      else sink[call[0]](call[1]);
    }
  }
}
