import { invalidArgument } from "../core/arguments.ts";

/** A stream, an array or another iterable. */
export type Source<T> = AsyncIterable<T> | (Iterable<T> & object);

type Reader<T> = Pick<AsyncIterator<T>, "next"> & { return?(): unknown };

/** A source that can be closed at any time: before it is read, and while a read waits for it. `for await` does neither. */
export class OpenSource<T> implements AsyncIterable<T> {
  readonly #source: Source<T> & { destroy?(): unknown };
  readonly #reader: Reader<T> | Iterator<T>;
  #state: "ready" | "waiting" | "ended" = "ready";

  constructor(name: string, source: Source<T>) {
    if (Object(source) !== source || !(Symbol.asyncIterator in source || Symbol.iterator in source)) {
      throw invalidArgument(name, "a stream, an array or another iterable", source);
    }
    this.#source = source;
    this.#reader = readerOf(source);
  }

  [Symbol.asyncIterator](): AsyncIterator<T> {
    return { next: () => this.#next() };
  }

  async #next(): Promise<IteratorResult<T>> {
    this.#state = "waiting";
    const result = await this.#reader.next();
    this.#state = result.done ? "ended" : "ready";
    // An array may hold promises, as for `for await`.
    return result.value instanceof Promise ? { done: false, value: await result.value } : result;
  }

  async close(): Promise<void> {
    if (this.#state === "ended") return;
    const closing = (async () => this.#reader.return?.())();
    this.#source.destroy?.();
    // A generator that is waiting for input answers only when that comes.
    if (this.#state === "waiting") closing.catch(() => {});
    else await closing;
  }
}

function readerOf<T>(source: Source<T>): Reader<T> | Iterator<T> {
  if (!("getReader" in source)) {
    return Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  }
  // The iterator of a web stream, unlike its reader, cannot cancel a read.
  const reader = (source as ReadableStream<T>).getReader();
  return {
    next: async () => {
      const result = await reader.read();
      if (result.done) reader.releaseLock();
      return result as IteratorResult<T>;
    },
    return: () => reader.cancel().finally(() => reader.releaseLock()),
  };
}
