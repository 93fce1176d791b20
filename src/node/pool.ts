import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { SyntagmaError } from "../core/errors.ts";
import type { Reply } from "./worker-task.ts";

/** Each thread has its next input at hand, and as many again may wait their turn behind a slow one. */
const QUEUED_PER_THREAD = 2;
const IN_FLIGHT_PER_THREAD = 4;

export interface PoolSetting {
  /** The package import of a module whose default export is a `workerTask`. */
  readonly entry: string;
  /** Handed once to each thread. */
  readonly setting: unknown;
  /** The most threads to start. Each starts only when the others are busy, and never more than there are cores. */
  readonly threads: number;
}

/**
 * The results of each input, worked out in other threads and given in the order of the inputs. It reads only a few inputs
 * ahead of its own reader. An error, in the work or in reading, comes after the results of all inputs before it.
 */
export async function* mapInThreads<Input, Result>(
  inputs: Iterable<Input> | AsyncIterable<Input>,
  { entry, setting, threads: wanted }: PoolSetting,
): AsyncGenerator<Result[]> {
  const threads = Math.min(wanted, availableParallelism());
  const { Tinypool } = await import("tinypool");
  const pool = new Tinypool({
    filename: pathToFileURL(createRequire(import.meta.url).resolve(entry)).href,
    workerData: setting,
    minThreads: 1,
    maxThreads: threads,
    idleTimeout: 60_000,
    concurrentTasksPerWorker: QUEUED_PER_THREAD,
    // The parent's flags, such as --eval or --input-type, are not meant for the worker.
    execArgv: [],
  });
  try {
    const run = (input: Input): Promise<Reply<Result>> => pool.run(input);
    for await (const { results, error } of mapInOrder(inputs, run, IN_FLIGHT_PER_THREAD * threads)) {
      yield results;
      if (error !== undefined) throw new SyntagmaError(error.code, error.reason, error);
    }
  } finally {
    await pool.destroy();
  }
}

/** `start` for each input, at most `limit` at a time. A result is given as soon as it is due, even while input is awaited. */
export async function* mapInOrder<Input, Result>(
  inputs: Iterable<Input> | AsyncIterable<Input>,
  start: (input: Input) => Promise<Result>,
  limit: number,
): AsyncGenerator<Result> {
  const running: Promise<Result>[] = [];
  const enqueue = (result: Promise<Result>): void => {
    // A failure is thrown in its turn, and must not count as unhandled before that.
    result.catch(() => {});
    running.push(result);
  };
  const source = (async function* () {
    yield* inputs;
  })();
  let reading: Promise<void> | undefined;
  let hasEnded = false;
  const read = async (): Promise<void> => {
    try {
      const next = await source.next();
      if (next.done) hasEnded = true;
      else if (!hasEnded) enqueue(start(next.value));
    } catch (error) {
      hasEnded = true;
      enqueue(Promise.reject(error));
    }
    reading = undefined;
  };
  try {
    while (!hasEnded || running.length > 0) {
      if (!hasEnded && running.length < limit) reading ??= read();
      const isDue = await Promise.race([running[0]?.then(() => true), reading].filter((wait) => wait !== undefined));
      if (isDue) yield await running.shift()!;
    }
  } finally {
    hasEnded = true;
    // Not awaited: a source that is waiting for input answers only when that comes.
    source.return().catch(() => {});
  }
}

/** The items in groups whose `share`s add up to 1. A group is given early if the next item would have to be waited for. */
export async function* inReadyGroups<T>(items: AsyncIterable<T>, share: (item: T) => number): AsyncGenerator<T[]> {
  const source = items[Symbol.asyncIterator]();
  try {
    for (let next = source.next(); !(await next).done; ) {
      const group: T[] = [];
      const idle = setImmediate(undefined);
      let item: IteratorResult<T> | undefined = await next;
      for (let fullness = 0; item?.done === false && fullness < 1; ) {
        group.push(item.value);
        fullness += share(item.value);
        next = source.next();
        // A failure is thrown by the outer loop, after this group has been given.
        item = await Promise.race([next.catch(() => undefined), idle]);
      }
      yield group;
    }
  } finally {
    source.return?.().catch(() => {});
  }
}
