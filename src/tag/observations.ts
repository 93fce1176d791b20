import { withCapacity } from "../core/buffers.ts";
import type { SymbolTable } from "../core/symbols.ts";
import type { TaggedToken } from "../core/tokens.ts";
import { TupleCounts, TupleTable } from "../core/tuple-table.ts";
import type { WordTable } from "../learn/word-index.ts";
import type { Sentences } from "./gold.ts";
import type { BackoffChain } from "./sequential.ts";
import type { Tag } from "./tagging.ts";

/** Stands in a context for the places before the sentence starts. */
export const NO_TAG = -1;
const NO_KEY = -1;

// The fields of a key: the number of the tag that the backoff always gives it, and 1 if the backoff erred on it.
const ANSWER = 0;
const WAS_MISSED = 1;
const KEY_FIELDS = 2;

// In place of an answer: there is no backoff to be right, or it must be asked about each token.
const WRONG = -1;
const VARIES = -2;

/** The part of a word that belongs to its context; `null` if the word has none. */
export type KeyOf = (word: string) => string | null;

/** How many tags a context holds, and the numbers of keys and tags, which observing adds to. */
interface Vocabulary {
  readonly order: number;
  readonly keys: WordTable;
  readonly tags: SymbolTable<Tag>;
}

/** A corpus in numbers, and the contexts in which a backoff errs on it. They are few, and only they are counted. */
export class Observations {
  /** Tuples of a key and the tags before it, nearest first. */
  readonly contexts: TupleTable;
  readonly #vocabulary: Vocabulary;
  readonly #keyOf: KeyOf | null;
  readonly #backoff: BackoffChain;
  /** Each token's key and tag. Before each sentence stands one entry of `NO_KEY` and `NO_TAG`. */
  readonly #keys: Int32Array;
  readonly #tags: Int32Array;
  /** A row of `KEY_FIELDS` for each key. */
  #keyData = new Int32Array(0);

  constructor(vocabulary: Vocabulary, sentences: Sentences, keyOf: KeyOf | null, backoff: BackoffChain) {
    const size = sentences.reduce((sum, sentence) => sum + 1 + sentence.length, 0);
    this.contexts = new TupleTable(1 + vocabulary.order);
    this.#vocabulary = vocabulary;
    this.#keyOf = keyOf;
    this.#backoff = backoff;
    this.#keys = new Int32Array(size).fill(NO_KEY);
    this.#tags = new Int32Array(size).fill(NO_TAG);
    let start = 1;
    for (const sentence of sentences) {
      this.#number(sentence, start);
      this.#observe(sentence, start);
      start += sentence.length + 1;
    }
  }

  /** Fills the entries of a sentence, from `start` on. */
  #number(sentence: readonly TaggedToken[], start: number): void {
    const { keys, tags } = this.#vocabulary;
    const keyOf = this.#keyOf;
    for (let i = 0; i < sentence.length; i++) {
      const token = sentence[i]!;
      const text = keyOf === null ? token[0] : keyOf(token[0]);
      const tag = tags.intern(token[1]);
      this.#tags[start + i] = tag;
      if (text === null) continue;
      const known = keys.size;
      const key = keys.intern(text);
      this.#keys[start + i] = key;
      if (key === known) this.#addKey(key, text);
    }
  }

  #addKey(key: number, text: string): void {
    const row = key * KEY_FIELDS;
    if (row === this.#keyData.length) this.#keyData = withCapacity(this.#keyData, row + KEY_FIELDS);
    if (this.#backoff.isEmpty) {
      this.#keyData[row + ANSWER] = WRONG;
      return;
    }
    // Words that share an affix need not share an answer.
    const answer = this.#keyOf === null ? this.#backoff.fixedTag(text) : undefined;
    this.#keyData[row + ANSWER] = answer === undefined ? VARIES : this.#vocabulary.tags.intern(answer);
  }

  /** Notes the contexts in which the backoff errs on a sentence, whose first token is entry `start`. */
  #observe(sentence: readonly TaggedToken[], start: number): void {
    const { tags, order } = this.#vocabulary;
    const data = this.#keyData;
    let history: Tag[] | undefined;
    for (let i = 0, at = start; i < sentence.length; i++, at++) {
      const row = this.#keys[at]! * KEY_FIELDS;
      if (row < 0 || (order === 0 && data[row + WAS_MISSED] === 1)) continue;
      if (data[row + ANSWER] === VARIES) {
        if (history === undefined) this.#backoff.start(sentence.map((token) => token[0]));
        history ??= [];
        while (history.length < i) history.push(tags.symbolOf(this.#tags[start + history.length]!));
        if (this.#backoff.tagOne(i, history) === sentence[i]![1]) continue;
      } else if (data[row + ANSWER] === this.#tags[at]) continue;
      data[row + WAS_MISSED] = 1;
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
      if (key === NO_KEY || this.#keyData[key * KEY_FIELDS + WAS_MISSED] === 0) continue;
      counts.key[0] = this.#loadContext(at).find();
      counts.key[1] = this.#tags[at]!;
      if (counts.key[0] >= 0) counts.add();
    }
    return counts;
  }
}
