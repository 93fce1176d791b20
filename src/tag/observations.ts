import type { SymbolTable } from "../core/symbols.ts";
import type { TaggedToken } from "../core/tokens.ts";
import { TupleCounts, TupleTable } from "../core/tuple-table.ts";
import type { Sentences } from "./gold.ts";
import type { BackoffChain } from "./sequential.ts";
import type { Tag } from "./tagging.ts";

/** Stands in a context for the places before the sentence starts. */
export const NO_TAG = -1;
const NO_KEY = -1;

/** The number of a tag that is nowhere in the corpus. */
const WRONG = -1;
const UNASKED = -2;
const VARIES = -3;

/** The part of a word that belongs to its context; `null` if the word has none. */
export type KeyOf = (word: string) => string | null;

/** How many tags a context holds, and the numbers of keys and tags, which observing adds to. */
interface Vocabulary {
  readonly order: number;
  readonly keys: SymbolTable<string>;
  readonly tags: SymbolTable<Tag>;
}

/** A corpus in numbers, and the contexts in which a backoff errs on it. They are few, and only they are counted. */
export class Observations {
  /** Tuples of a key and the tags before it, nearest first. */
  readonly contexts: TupleTable;
  readonly #vocabulary: Vocabulary;
  /** Each token's key and tag. Before each sentence stands one entry of `NO_KEY` and `NO_TAG`. */
  readonly #keys: Int32Array;
  readonly #tags: Int32Array;
  /** For each key, 1 if the backoff erred on it. */
  readonly #wasMissed: Uint8Array;
  /** For each key, the number of the backoff's answer, or `UNASKED`, or `VARIES` if that depends on the context. */
  readonly #answers: Int32Array;

  constructor(vocabulary: Vocabulary, sentences: Sentences, keyOf: KeyOf | null, backoff: BackoffChain) {
    const size = sentences.reduce((sum, sentence) => sum + 1 + sentence.length, 0);
    this.contexts = new TupleTable(1 + vocabulary.order);
    this.#vocabulary = vocabulary;
    this.#keys = new Int32Array(size).fill(NO_KEY);
    this.#tags = new Int32Array(size).fill(NO_TAG);
    this.#number(sentences, keyOf);
    this.#wasMissed = new Uint8Array(vocabulary.keys.size);
    this.#answers = new Int32Array(vocabulary.keys.size).fill(
      backoff.isEmpty ? WRONG : keyOf === null ? UNASKED : VARIES,
    );
    let start = 1;
    for (const sentence of sentences) {
      this.#observe(sentence, start, backoff);
      start += sentence.length + 1;
    }
  }

  #number(sentences: Sentences, keyOf: KeyOf | null): void {
    const { keys, tags } = this.#vocabulary;
    // Most words keep their tag, so comparing with the one that they last had spares looking it up.
    const lastTags: number[] = [];
    for (let s = 0, at = 1; s < sentences.length; s++, at++) {
      const sentence = sentences[s]!;
      for (let i = 0; i < sentence.length; i++, at++) {
        const token = sentence[i]!;
        const text = keyOf === null ? token[0] : keyOf(token[0]);
        if (text === null) {
          this.#tags[at] = tags.intern(token[1]);
          continue;
        }
        const key = keys.intern(text);
        if (key === lastTags.length || tags.symbolOf(lastTags[key]!) !== token[1])
          lastTags[key] = tags.intern(token[1]);
        this.#keys[at] = key;
        this.#tags[at] = lastTags[key]!;
      }
    }
  }

  /** Notes the contexts in which the backoff errs on a sentence, whose first token is entry `start`. */
  #observe(sentence: readonly TaggedToken[], start: number, backoff: BackoffChain): void {
    const { keys, tags, order } = this.#vocabulary;
    let history: Tag[] | undefined;
    for (let i = 0, at = start; i < sentence.length; i++, at++) {
      const key = this.#keys[at]!;
      if (key === NO_KEY || (order === 0 && this.#wasMissed[key] === 1)) continue;
      let answer = this.#answers[key]!;
      if (answer === UNASKED || answer === VARIES) {
        if (history === undefined) backoff.start(sentence.map((token) => token[0]));
        history ??= [];
        while (history.length < i) history.push(sentence[history.length]![1]);
        const isConstant = answer === UNASKED && backoff.ignoresContext(keys.symbolOf(key));
        answer = tags.idOf(backoff.tagOne(i, history));
        this.#answers[key] = isConstant ? answer : VARIES;
      }
      if (answer === this.#tags[at]) continue;
      this.#wasMissed[key] = 1;
      this.#loadContext(at).intern();
    }
  }

  #loadContext(at: number): TupleTable {
    const { key } = this.contexts;
    key[0] = this.#keys[at]!;
    for (let back = 1; back < key.length; back++) {
      key[back] = back > 1 && key[back - 1] === NO_TAG ? NO_TAG : this.#tags[at - back]!;
    }
    return this.contexts;
  }

  /** How often each of the contexts was seen with each tag, as pairs of their numbers in order of first sight. */
  countTags(): TupleCounts {
    const counts = new TupleCounts(2);
    for (let at = 0; at < this.#keys.length; at++) {
      const key = this.#keys[at]!;
      if (key === NO_KEY || this.#wasMissed[key] === 0) continue;
      counts.key[0] = this.#loadContext(at).find();
      counts.key[1] = this.#tags[at]!;
      if (counts.key[0] >= 0) counts.add();
    }
    return counts;
  }
}
