import { inFile } from "../../corpus/files.ts";
import type { Input } from "../../corpus/inputs.ts";
import type { CorpusSentence } from "../../formats/sentence.ts";
import { LineCutter, type Passage } from "../../tokenize/passages.ts";
import { SentenceCutter, type SentenceFinder } from "../../tokenize/sentence-cutter.ts";

/** A part of the input that one thread can annotate alone. */
export type Batch =
  | { readonly form: "text" | "lines" | "jsonl"; readonly file: string; readonly passage: Passage }
  | { readonly form: "sentences"; readonly file: string; readonly sentences: readonly Omit<CorpusSentence, "tree">[] };

interface Batching {
  readonly finder: SentenceFinder;
  readonly maxSentence: number;
  readonly jobs: number;
  /** Whether a person is typing, and expects an answer to each line. */
  readonly isTyped: boolean;
}

// Sizes of a batch, in characters.
const SMALLEST = 256;
const LARGEST = 1 << 16;
const PER_WORD = 6;
/** How many batches each thread gets, at least, before their size doubles. */
const BATCHES_PER_THREAD = 24;

/**
 * Divides the input into batches. Raw text is only cut here; the threads tokenize it. Batches start small and grow, so that
 * a short but slow job, such as parsing, is shared out evenly, and a long one costs few messages.
 */
export class Batcher {
  readonly #batching: Batching;
  #charactersRead = 0;

  constructor(batching: Batching) {
    this.#batching = batching;
  }

  *batchesOf(input: Input): Generator<Batch> {
    const { finder, maxSentence, isTyped } = this.#batching;
    const { name: file, format: form } = input;
    if (form !== "text" && form !== "lines" && form !== "jsonl") {
      yield* this.#sentenceBatches(input);
      return;
    }
    const cutter = form === "text" ? new SentenceCutter(finder, maxSentence) : new LineCutter();
    // Whatever has been typed is taken as a complete text.
    for (const pieces of isTyped ? eachAlone(input.text()) : [this.#resized(input.text())]) {
      for (const passage of inFile(file, cutter.all(pieces))) yield { form, file, passage };
    }
  }

  #size(): number {
    const share = Math.floor(this.#charactersRead / (BATCHES_PER_THREAD * this.#batching.jobs));
    return Math.min(Math.max(SMALLEST, share), LARGEST);
  }

  *#resized(pieces: Iterable<string>): Generator<string> {
    for (let rest of pieces) {
      while (rest !== "") {
        // A remainder goes with the part before it, rather than making a batch of its own.
        const part = rest.length < 2 * this.#size() ? rest : rest.slice(0, this.#size());
        this.#charactersRead += part.length;
        rest = rest.slice(part.length);
        yield part;
      }
    }
  }

  *#sentenceBatches(input: Input): Generator<Batch> {
    let sentences: Omit<CorpusSentence, "tree">[] = [];
    let length = 0;
    const take = (): Batch => {
      const batch = { form: "sentences", file: input.name, sentences } as const;
      this.#charactersRead += length;
      [sentences, length] = [[], 0];
      return batch;
    };
    try {
      // A tree is no plain data, and cannot be sent to another thread.
      for (const { tree: _, ...sentence } of input.sentences()) {
        if (sentence.words.length === 0) continue;
        sentences.push(sentence);
        length += PER_WORD * sentence.words.length;
        // One thread answers each sentence before it reads the next.
        if (this.#batching.jobs === 1 || length >= this.#size()) yield take();
      }
    } catch (error) {
      // What was read before a fault is annotated, whatever the size of a batch.
      yield take();
      throw error;
    }
    yield take();
  }
}

function* eachAlone<T>(items: Iterable<T>): Generator<[T]> {
  for (const item of items) yield [item];
}
