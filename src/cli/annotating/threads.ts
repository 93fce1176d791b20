import type { Batch } from "../../node/batcher.ts";
import { mapInThreads } from "../../node/pool.ts";
import type { Work } from "../../node/worker-task.ts";
import type { AnnotatingFlags, Sink } from "./annotator.ts";
import type { Lists } from "./list-options.ts";
import type { Piece, Processor } from "./processor.ts";

/** What a worker needs to build the same annotator as the main thread's. */
export interface Job {
  readonly command: string;
  readonly flags: AnnotatingFlags;
  /** These are read once, since their files may be pipes. */
  readonly lists: Lists;
}

/** One call of a sink's method, recorded until its turn comes. */
type SinkCall = { [Method in keyof Sink]: [Method, ...Parameters<Sink[Method]>] }[keyof Sink];

/** Writes are joined up to this length, since one long string is sent much faster than many short ones. */
const WRITE_LENGTH = 1 << 16;

/** The work of processing a batch, and recording what is said to the sink. */
export function recording(processor: Processor): Work<readonly Piece[], SinkCall> {
  return (pieces, calls) => {
    const sink: Sink = {
      write(text) {
        const last = calls.at(-1);
        if (last?.[0] === "write" && last[1].length < WRITE_LENGTH) last[1] += text;
        else calls.push(["write", text]);
      },
      note: (text) => calls.push(["note", text]),
      warn: (message, { file, line, column } = {}, topic) =>
        calls.push(["warn", message, { file, line, column }, topic]),
      fail: () => calls.push(["fail"]),
    };
    for (const piece of pieces) processor.process(piece, sink);
  };
}

/** Shares the batches between `processor` and workers, and replays on `sink`, in the order of the input, what they said. */
export async function processInThreads(
  batches: AsyncIterable<Batch<Piece>>,
  processor: Processor,
  job: Job,
  sink: Sink,
): Promise<void> {
  const pool = { entry: "#cli-worker", setting: job, work: recording(processor), threads: job.flags.jobs };
  for await (const calls of mapInThreads(batches, pool)) {
    for (const [method, ...given] of calls) Reflect.apply(sink[method], sink, given);
  }
}
