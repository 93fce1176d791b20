import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { Tinypool } from "tinypool";
import { SyntagmaError } from "../core/errors.ts";
import type { Batch } from "./batcher.ts";
import { mapInOrder } from "./in-order.ts";
import { type Reply, replyTo, type Work } from "./worker-task.ts";

/** Enough to keep a worker busy while this thread, at work itself, hands out nothing. */
const QUEUED_PER_WORKER = 3;
/** Beside those, the results that may wait their turn behind a slow one. */
const IN_FLIGHT_PER_THREAD = 8;

interface PoolSetting<Input, Result> {
  /** The package import of a module whose default export is a `workerTask`. */
  readonly entry: string;
  /** Handed once to each worker. */
  readonly setting: unknown;
  /** What the workers do, for this thread to do as well. */
  readonly work: Work<readonly Input[], Result>;
  /** The most threads, this one included. There are never more than cores, and a worker starts only when it is needed. */
  readonly threads: number;
}

/**
 * The results of each batch, in the order of the batches. It reads only a few ahead of its own reader. An error, in
 * the work or in reading, comes after the results of all batches before it.
 *
 * This thread takes a batch whenever the workers have their fill. So it uses just the time that reading and writing
 * leave it, no two threads contend for a core, and its share of the results is never copied.
 */
export async function* mapInThreads<Input, Result>(
  batches: AsyncIterable<Batch<Input>>,
  { entry, setting, work, threads }: PoolSetting<Input, Result>,
): AsyncGenerator<Result[]> {
  const workers = Math.min(threads, availableParallelism()) - 1;
  let pool: Tinypool | undefined;
  let room = QUEUED_PER_WORKER * workers;

  async function run({ items, isPinned }: Batch<Input>): Promise<Reply<Result>> {
    if (room === 0 || isPinned) return replyTo(items, work);
    pool ??= startPool(entry, setting, workers);
    room--;
    return pool.run(items).finally(() => room++);
  }

  async function* paced(): AsyncGenerator<Batch<Input>> {
    for await (const batch of batches) {
      // Replies, which make room, arrive only in a turn of the event loop.
      if (room === 0) await setImmediate();
      yield batch;
    }
  }

  try {
    for await (const { results, error } of mapInOrder(paced(), run, IN_FLIGHT_PER_THREAD * (workers + 1))) {
      yield results;
      if (error !== undefined) throw new SyntagmaError(error.code, error.reason, error);
    }
  } finally {
    await pool?.destroy();
  }
}

function startPool(entry: string, setting: unknown, workers: number): Tinypool {
  return new Tinypool({
    filename: pathToFileURL(createRequire(import.meta.url).resolve(entry)).href,
    workerData: setting,
    minThreads: 1,
    maxThreads: workers,
    idleTimeout: 60_000,
    concurrentTasksPerWorker: QUEUED_PER_WORKER,
    // The parent's flags, such as --eval or --input-type, are not meant for the worker.
    execArgv: [],
  });
}
