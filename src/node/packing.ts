// Sentences on their way from a thread. Cloning a string or an object costs more than making it afresh, so the layers
// travel as integers.

import { withCapacity } from "../core/buffers.ts";
import { SymbolTable } from "../core/symbols.ts";
import type { Draft } from "../pipeline/steps.ts";
import type { PlacedSentence } from "../sentence/offsets.ts";
import { SPAN_LAYERS, WORD_LAYERS } from "../sentence/sentence.ts";
import type { ValueSpan } from "../sentence/spans.ts";
import { Tree } from "../tree/tree.ts";

/**
 * For each sentence, `numbers` has its text, its start, its length, where in its text each word starts and ends, each of
 * its `WORD_LAYERS` and `SPAN_LAYERS` after the length of that, and its tree. All but lengths and offsets are indices of
 * `values`.
 */
export interface Packed {
  /** The number of sentences in each part. */
  readonly counts: readonly number[];
  readonly numbers: Int32Array;
  readonly values: readonly unknown[];
}

/** The length of a layer that a sentence lacks. */
const ABSENT = -1;

/** Packs the sentences of some parts. */
export function pack(parts: readonly (readonly Draft[])[]): Packed {
  const values = new SymbolTable<unknown>();
  let numbers = new Int32Array(1 << 12);
  let used = 0;
  const number = (value: number): void => {
    numbers = withCapacity(numbers, used + 1);
    numbers[used++] = value;
  };
  const value = (item: unknown): void => number(values.intern(item));
  for (const sentence of parts.flat()) {
    const { words, text, starts, ends } = sentence as PlacedSentence;
    value(text);
    value(starts[0]);
    number(words.length);
    for (let i = 0; i < words.length; i++) {
      number(starts[i]! - starts[0]!);
      number(ends[i]! - starts[0]!);
    }
    for (const layer of WORD_LAYERS) {
      number(sentence[layer]?.length ?? ABSENT);
      for (const item of sentence[layer] ?? []) value(item);
    }
    for (const layer of SPAN_LAYERS) {
      number(sentence[layer]?.length ?? ABSENT);
      for (const span of (sentence[layer] ?? []) as ValueSpan[]) {
        value(span.label);
        number(span.start);
        number(span.end);
        value(span.confidence);
        value(span.value);
      }
    }
    value(sentence.tree?.toJSON());
  }
  return { counts: parts.map((part) => part.length), numbers: numbers.slice(0, used), values: values.symbols };
}

/**
 * The sentences of each part, which must be read in turn. Each is built when it is asked for, so that few outlive the
 * collector's cheap first pass.
 */
export function unpack({ counts, numbers, values }: Packed): Iterable<Draft>[] {
  let at = 0;
  const number = (): number => numbers[at++]!;
  const value = <T>(): T => values[number()] as T;
  const span = (): ValueSpan => ({
    label: value(),
    start: number(),
    end: number(),
    confidence: value(),
    value: value(),
  });
  const list = <T>(item: () => T): T[] | undefined => {
    const length = number();
    if (length === ABSENT) return undefined;
    const items = new Array<T>(length);
    for (let i = 0; i < length; i++) items[i] = item();
    return items;
  };
  const nextSentence = (): Draft => {
    const text = value<string>();
    const origin = value<number>();
    const starts: number[] = [];
    const ends: number[] = [];
    const words = list(() => {
      const [start, end] = [number(), number()];
      starts.push(origin + start);
      ends.push(origin + end);
      return text.slice(start, end);
    })!;
    const sentence: Draft = { words, text, starts, ends };
    for (const layer of WORD_LAYERS) sentence[layer] = list(value<never>);
    for (const layer of SPAN_LAYERS) sentence[layer] = list(span);
    const tree = value<Tree | undefined>();
    sentence.tree = tree && Tree.fromJSON(tree);
    return sentence;
  };
  return counts.map(function* (count) {
    for (let i = 0; i < count; i++) yield nextSentence();
  });
}
