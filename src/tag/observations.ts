import type { SymbolTable } from "../core/symbols.ts";
import type { TaggedToken } from "../core/tokens.ts";
import { TupleCounts, TupleTable } from "../core/tuple-table.ts";
import type { Sentences } from "./gold.ts";
import type { BackoffChain } from "./sequential.ts";
import type { Tag } from "./tagging.ts";

/** Stands in a context for the places before the sentence starts. */
export const NO_TAG = -1;
const NO_KEY = -1;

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
  #length = 0;

  // By key.
  readonly #wasMissed: boolean[] = [];
  /** The tag that the key last had, which spares looking up most tags. */
  readonly #lastTag: number[] = [];
  /** The backoff's answer, if that is the same wherever the key stands. */
  readonly #answer: (Tag | undefined)[] = [];

  constructor(vocabulary: Vocabulary, sentences: Sentences, keyOf: KeyOf | null, backoff: BackoffChain) {
    const size = sentences.reduce((sum, sentence) => sum + 1 + sentence.length, 0);
    this.contexts = new TupleTable(1 + vocabulary.order);
    this.#vocabulary = vocabulary;
    this.#keys = new Int32Array(size).fill(NO_KEY);
    this.#tags = new Int32Array(size).fill(NO_TAG);
    for (const sentence of sentences) this.#observe(sentence, keyOf, backoff);
  }

  #observe(sentence: readonly TaggedToken[], keyOf: KeyOf | null, backoff: BackoffChain): void {
    const { keys, tags } = this.#vocabulary;
    const words = sentence.map((token) => token[0]);
    const history: Tag[] = [];
    backoff.start(words);
    for (let i = 0, at = this.#length + 1; i < words.length; i++, at++) {
      const tag = sentence[i]![1];
      const text = keyOf === null ? words[i]! : keyOf(words[i]!);
      if (text === null) {
        this.#tags[at] = tags.intern(tag);
      } else {
        const key = keys.intern(text);
        if (key === this.#lastTag.length) {
          this.#wasMissed.push(false);
          this.#lastTag.push(tags.intern(tag));
          this.#answer.push(keyOf === null && backoff.ignoresContext(text) ? backoff.tagOne(i, history) : undefined);
        } else if (tags.symbolOf(this.#lastTag[key]!) !== tag) {
          this.#lastTag[key] = tags.intern(tag);
        }
        this.#keys[at] = key;
        this.#tags[at] = this.#lastTag[key]!;
        const answer = this.#answer[key] === undefined ? backoff.tagOne(i, history) : this.#answer[key];
        if (answer !== tag || backoff.isEmpty) {
          this.#wasMissed[key] = true;
          this.#loadContext(at).intern();
        }
      }
      history.push(tag);
    }
    this.#length += 1 + words.length;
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
    for (let at = 0; at < this.#length; at++) {
      const key = this.#keys[at]!;
      if (key === NO_KEY || !this.#wasMissed[key]) continue;
      counts.key[0] = this.#loadContext(at).find();
      counts.key[1] = this.#tags[at]!;
      if (counts.key[0] >= 0) counts.add();
    }
    return counts;
  }
}
