import { withCapacity } from "../core/buffers.ts";
import type { ModelFields, ModelReader } from "../core/model.ts";
import { SymbolTable } from "../core/symbols.ts";
import { TupleTable } from "../core/tuple-table.ts";
import { WordTable } from "../learn/word-index.ts";
import type { Sentences } from "./gold.ts";
import { type KeyOf, NO_TAG, Observations } from "./observations.ts";
import type { BackoffChain } from "./sequential.ts";
import { isTag } from "./tagging.ts";

/**
 * The tag for each context of a word. A context is the tuple of a key, such as the word or its suffix, and the
 * `order` tags before it, nearest first.
 */
export class ContextTable {
  readonly order: number;
  /** Every key seen in training, even those whose contexts were left to the backoff. */
  readonly keys: WordTable = new WordTable();
  readonly tags: SymbolTable<string | null> = new SymbolTable();
  readonly #contexts: TupleTable;
  readonly #tagOfContext: number[] = [];
  /** 1 for each key that some context has. */
  #isInUse = new Uint8Array(0);

  constructor(order: number) {
    this.order = order;
    this.#contexts = new TupleTable(1 + order);
  }

  get size(): number {
    return this.#contexts.size;
  }

  /** The tag for `key` at position `index`, after the tags `history`. */
  get(key: string, index: number, history: readonly (string | null)[]): string | null {
    const context = this.#contexts.key;
    context[0] = this.keys.idOf(key);
    if (context[0] < 0 || this.#isInUse[context[0]] !== 1) return null;
    for (let back = 1; back <= this.order; back++) {
      context[back] = back > index ? NO_TAG : this.tags.idOf(history[index - back] as string | null);
      if (back <= index && context[back]! < 0) return null;
    }
    const id = this.#contexts.find();
    return id < 0 ? null : this.tags.symbolOf(this.#tagOfContext[id]!);
  }

  /** `history` holds the `order` tags before the key, or fewer at the start of a sentence. */
  set(key: string, history: readonly (string | null)[], tag: string | null): void {
    const context = this.#contexts.key.fill(NO_TAG);
    context[0] = this.keys.intern(key);
    for (let back = 1; back <= history.length; back++) context[back] = this.tags.intern(history.at(-back) ?? null);
    this.#put(this.tags.intern(tag));
  }

  /** Whether some context has this key. */
  hasKey(key: string): boolean {
    return this.#isInUse[this.keys.idOf(key)] === 1;
  }

  /** Gives the context in `#contexts.key` a tag. */
  #put(tag: number): void {
    const key = this.#contexts.key[0]!;
    if (key >= this.#isInUse.length) this.#isInUse = withCapacity(this.#isInUse, key + 1);
    this.#isInUse[key] = 1;
    this.#tagOfContext[this.#contexts.intern()] = tag;
  }

  /**
   * Gives each context its commonest tag, the first seen among equals, if that was seen more than `cutoff` times.
   * A context in which `backoff` never errs is left to it. Without `keyOf`, a word is its own key.
   */
  learn(sentences: Sentences, keyOf: KeyOf | null, backoff: BackoffChain, cutoff: number): void {
    const observations = new Observations(this, sentences, keyOf, backoff);
    const { contexts } = observations;
    const counts = observations.countTags();
    const best = new Int32Array(contexts.size).fill(-1);
    for (let pair = 0; pair < counts.size; pair++) {
      const context = counts.at(pair, 0);
      if (counts.countOf(pair) > counts.countOf(best[context]!)) best[context] = pair;
    }
    const { tuples, width } = contexts;
    for (let context = 0; context < best.length; context++) {
      if (counts.countOf(best[context]!) <= cutoff) continue;
      this.#contexts.load(tuples, context * width);
      this.#put(counts.at(best[context]!, 1));
    }
  }

  toFields(): ModelFields {
    return {
      keys: this.keys.words,
      tags: this.tags.symbols,
      contexts: this.#contexts.tuples,
      answers: Int32Array.from(this.#tagOfContext),
    };
  }

  /** Fills an empty table from what `toFields` gave. */
  restore(fields: ModelReader): void {
    for (const key of fields.strings("keys")) this.keys.intern(key);
    for (const tag of fields.list("tags", isTag)) this.tags.intern(tag);
    const contexts = fields.array("contexts", Int32Array);
    const answers = fields.array("answers", Int32Array);
    const { width } = this.#contexts;
    fields.check(contexts.length === answers.length * width, "its contexts and tags differ in number");
    answers.forEach((tag, i) => {
      const key = this.#contexts.load(contexts, i * width).key[0]!;
      const isListed = tag >= 0 && tag < this.tags.size && key >= 0 && key < this.keys.size;
      fields.check(isListed, "it has a word or a tag that it does not list");
      this.#put(tag);
    });
  }
}
