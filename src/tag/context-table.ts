import type { ModelFields, ModelReader } from "../core/model.ts";
import { SymbolTable } from "../core/symbols.ts";
import type { TaggedToken } from "../core/tokens.ts";
import { TupleCounts, TupleTable } from "../core/tuple-table.ts";
import type { BackoffChain } from "./sequential.ts";
import { isTag } from "./tagging.ts";

/** Stands in a context for the places before the sentence starts. */
const NO_TAG = -1;

/**
 * The tag for each context of a word. A context is the tuple of a key, such as the word or its suffix, and the
 * `order` tags before it, nearest first.
 */
export class ContextTable {
  readonly order: number;
  /** Every key seen in training, even those whose contexts were left to the backoff. */
  readonly keys: SymbolTable<string> = new SymbolTable();
  readonly tags: SymbolTable<string | null> = new SymbolTable();
  readonly #contexts: TupleTable;
  readonly #tagOfContext: number[] = [];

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
    if (context[0] < 0) return null;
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
    this.#tagOfContext[this.#contexts.intern()] = this.tags.intern(tag);
  }

  /**
   * Gives each context its commonest tag, the first seen among equals, if that was seen more than `cutoff` times.
   * A context in which `backoff` never errs is left to it.
   */
  learn(
    sentences: readonly (readonly TaggedToken[])[],
    keyOf: (word: string) => string | null,
    backoff: BackoffChain,
    cutoff: number,
  ): void {
    const observed = new Observations(this.order);
    for (const sentence of sentences) this.#observe(sentence, keyOf, backoff, observed);
    const { tuples, width } = observed;
    for (const id of observed.winners()) {
      if (observed.countOf(id) <= cutoff) continue;
      this.#tagOfContext[this.#contexts.load(tuples, id * width).intern()] = observed.at(id, width - 1);
    }
  }

  #observe(
    sentence: readonly TaggedToken[],
    keyOf: (word: string) => string | null,
    backoff: BackoffChain,
    observed: Observations,
  ): void {
    const { order } = this;
    const tuple = observed.key.fill(NO_TAG);
    const words = sentence.map((token) => token[0]);
    const history: (string | null)[] = [];
    backoff.start(words);
    for (let i = 0; i < words.length; i++) {
      const tag = sentence[i]![1];
      const tagId = this.tags.intern(tag);
      const key = keyOf(words[i]!);
      if (key !== null) {
        tuple[0] = this.keys.intern(key);
        tuple[order + 1] = tagId;
        const id = observed.add();
        if (id === observed.missed.length) observed.missed.push(false);
        observed.missed[id] ||= backoff.isEmpty || backoff.tagOne(i, history) !== tag;
      }
      history.push(tag);
      for (let back = order; back > 0; back--) tuple[back] = back === 1 ? tagId : tuple[back - 1]!;
    }
  }

  toFields(): ModelFields {
    return {
      keys: this.keys.symbols,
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
      fields.check(tag >= 0 && tag < this.tags.size, "it gives a tag that it does not list");
      this.#tagOfContext[this.#contexts.load(contexts, i * width).intern()] = tag;
    });
  }
}

/** How often each context was seen with each tag. A tuple is the context followed by the tag. */
class Observations extends TupleCounts {
  /** For each tuple, whether the backoff ever failed to give its tag. */
  readonly missed: boolean[] = [];

  constructor(order: number) {
    super(order + 2);
  }

  /** The commonest tuple of each context in which the backoff failed. */
  winners(): Int32Array {
    const { tuples, width, size } = this;
    const contexts = new TupleTable(width - 1);
    for (let id = 0; id < size; id++) if (this.missed[id]) contexts.load(tuples, id * width).intern();
    const best = new Int32Array(contexts.size).fill(-1);
    for (let id = 0; id < size; id++) {
      const context = contexts.load(tuples, id * width).find();
      if (context >= 0 && this.countOf(id) > this.countOf(best[context]!)) best[context] = id;
    }
    return best;
  }
}
