// Reading ahead in a stream, by a bounded amount and without disturbing its order.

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
