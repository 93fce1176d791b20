import { inFile } from "../../corpus/files.ts";
import type { Input } from "../../corpus/inputs.ts";
import type { CorpusSentence } from "../../formats/sentence.ts";
import { LineCutter, type Passage } from "../../tokenize/passages.ts";
import { SentenceCutter, type SentenceFinder } from "../../tokenize/sentence-cutter.ts";

/** A part of the input that one thread can annotate alone. */
export type Batch =
  | { readonly form: "text" | "lines" | "jsonl"; readonly file: string; readonly passage: Passage }
  | { readonly form: "sentences"; readonly file: string; readonly sentences: readonly Omit<CorpusSentence, "tree">[] };

export interface Batching {
  readonly finder: SentenceFinder;
  readonly maxSentence: number;
  /** How many sentences of a corpus format make a batch. */
  readonly size: number;
  /** Whether a person is typing, and expects an answer to each line. */
  readonly isTyped: boolean;
}

/** The batches of one input. Raw text is only cut here; the threads tokenize it. */
export function* batchesOf(input: Input, batching: Batching): Generator<Batch> {
  const { name: file, format: form } = input;
  if (form !== "text" && form !== "lines" && form !== "jsonl") {
    yield* sentenceBatches(input, batching.size);
    return;
  }
  const cutter = form === "text" ? new SentenceCutter(batching.finder, batching.maxSentence) : new LineCutter();
  // Whatever has been typed is taken as complete.
  const texts = batching.isTyped ? eachAlone(input.text()) : [input.text()];
  for (const pieces of texts) {
    for (const passage of inFile(file, cutter.all(pieces))) yield { form, file, passage };
  }
}

function* eachAlone<T>(items: Iterable<T>): Generator<[T]> {
  for (const item of items) yield [item];
}

function* sentenceBatches(input: Input, size: number): Generator<Batch> {
  let sentences: Omit<CorpusSentence, "tree">[] = [];
  const take = (): Batch => {
    const batch = { form: "sentences", file: input.name, sentences } as const;
    sentences = [];
    return batch;
  };
  try {
    // A tree is no plain data, and cannot be sent to another thread.
    for (const { tree: _, ...sentence } of input.sentences()) {
      if (sentence.words.length > 0 && sentences.push(sentence) === size) yield take();
    }
  } catch (error) {
    // What was read before a fault is annotated, whatever the size of a batch.
    yield take();
    throw error;
  }
  yield take();
}
