// How the streams and the commands divide their input, so that threads can share it.

import { type Part, splitAtSection } from "../pipeline/context.ts";
import type { Pipeline } from "../pipeline/pipeline.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import { LineCutter, type Passage } from "../tokenize/passages.ts";
import { SentenceCutter } from "../tokenize/sentence-cutter.ts";

/** A piece of work: a part of a text, or a sentence that came as its words. */
type Item = Part | (Pick<CorpusSentence, "words"> & { readonly isOpen?: undefined });

export interface Batch<T> {
  readonly items: readonly T[];
  /** Whether it begins or ends within a section. All such batches are left to the calling thread. */
  readonly isPinned: boolean;
}

/** Cuts one text, which arrives in pieces, into parts. */
export interface Cutter {
  push(piece: string): Iterable<Part>;
  /** The last part, which may be empty. */
  end(): Part;
}

// Sizes of a batch, in characters.
const SMALLEST = 256;
const LARGEST = 1 << 16;
const PER_WORD = 6;
/** Counted for each item beside its length, so that empty ones fill a batch too. */
const COST_OF_AN_ITEM = 32;
/** How many batches each thread gets, at least, before their size doubles. */
const BATCHES_PER_THREAD = 24;
/** How many milliseconds the rest of a section is waited for. A file is read in less. */
const PATIENCE = 25;

/**
 * Divides input into batches. Text is only cut here; the threads tokenize it. Batches start small and grow, so that a
 * short but slow job, such as parsing, is shared out evenly, and a long one costs few messages.
 */
export class Batcher {
  readonly #jobs: number;
  #charactersRead = 0;

  constructor(jobs: number) {
    this.#jobs = jobs;
  }

  #size(): number {
    if (this.#jobs === 1) return LARGEST;
    const share = Math.floor(this.#charactersRead / (BATCHES_PER_THREAD * this.#jobs));
    return Math.min(Math.max(SMALLEST, share), LARGEST);
  }

  /** A cutter between the sentences that `pipeline` finds, or without one between lines. */
  cutter(pipeline: Pipeline | undefined, maxSentence: number): Cutter {
    const cutter = pipeline ? new SentenceCutter(pipeline.reader, maxSentence) : new LineCutter();
    const isOpen = pipeline?.readsContext ?? false;
    const partsOf = (passage: Passage): Part[] =>
      isOpen && this.#jobs > 1 ? splitAtSection({ ...passage, isOpen }, pipeline!.reader) : [{ ...passage, isOpen }];
    const size = () => this.#size();
    return {
      *push(piece) {
        for (let rest = piece; rest !== ""; ) {
          // A remainder goes with the slice before it, rather than making a batch of its own.
          const slice = rest.length < 2 * size() ? rest : rest.slice(0, size());
          rest = rest.slice(slice.length);
          for (const passage of cutter.push(slice)) yield* partsOf(passage);
        }
      },
      end: () => ({ ...cutter.end(), isOpen: false }),
    };
  }

  /** The parts of a whole text. */
  *parts(pieces: Iterable<string>, pipeline: Pipeline | undefined, maxSentence: number): Generator<Part> {
    const cutter = this.cutter(pipeline, maxSentence);
    for (const piece of pieces) yield* cutter.push(piece);
    yield cutter.end();
  }

  /** The items in batches. One is given early if the next item would have to be waited for, or cannot be read. */
  async *batches<T extends Item>(source: AsyncIterable<T> | Iterable<T>): AsyncGenerator<Batch<T>> {
    const iterator = (async function* () {
      yield* source;
    })();
    let items: T[] = [];
    let length = 0;
    let wasOpen = false;
    let turn: Promise<boolean> | undefined;
    const take = (): Batch<T> => {
      const { isOpen = false } = items.at(-1)!;
      const batch = { items, isPinned: wasOpen || isOpen };
      [items, length, wasOpen, turn] = [[], 0, isOpen, undefined];
      return batch;
    };
    try {
      for (;;) {
        const next = iterator.next();
        if (items.length > 0) {
          const isOver = next.then(
            ({ done }) => done === true,
            () => true,
          );
          turn ??= new Promise((resolve) => setImmediate(resolve, true));
          if (await Promise.race([isOver, turn])) {
            turn = undefined;
            if (!items.at(-1)!.isOpen || (await orAfter(PATIENCE, isOver))) yield take();
          }
        }
        const { done, value } = await next;
        if (done) return;
        items.push(value);
        const cost = COST_OF_AN_ITEM + ("words" in value ? PER_WORD * value.words.length : value.text.length);
        length += cost;
        this.#charactersRead += cost;
        // The cutter aims at this size, and its parts fall on either side of it.
        if (!value.isOpen && (wasOpen || 2 * length >= this.#size())) yield take();
      }
    } finally {
      // Not awaited: a source that is waiting for input answers only when that comes.
      iterator.return().catch(() => {});
    }
  }
}

/** What `answer` gives, or `true` if it takes longer than `milliseconds`. */
function orAfter(milliseconds: number, answer: Promise<boolean>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds, true);
    void answer.then(resolve).finally(() => clearTimeout(timer));
  });
}
