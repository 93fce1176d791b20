import { checkInteger, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { type ModelFields, type ModelKind, type ModelReader, type ModelRecord, modelRecord } from "../core/model.ts";
import type { TaggedTokens } from "../core/tokens.ts";
import { trainingSentences } from "../core/training.ts";
import { ContextTable } from "./context-table.ts";
import {
  BackoffChain,
  type BackoffOptions,
  backoffField,
  checkBackoffOptions,
  SequentialBackoffTagger,
} from "./sequential.ts";
import { checkTag, type Tag } from "./tagging.ts";

const NO_HISTORY: readonly Tag[] = [];

/** Options of training a tagger that looks contexts up in a table. */
export interface ContextTrainingOptions extends BackoffOptions {
  /** A context is kept only if its commonest tag was seen there more often than this. Default 0. */
  readonly cutoff?: number;
}

/** What the n-gram and affix taggers share: a table from a word's context to its likeliest tag. */
export abstract class ContextTagger extends SequentialBackoffTagger {
  /** @internal */
  protected readonly table: ContextTable;

  /** @internal `order` is the number of earlier tags in a context. */
  constructor(order: number, options: BackoffOptions) {
    super(options);
    this.table = new ContextTable(order);
  }

  /** @internal The part of a word that belongs to its context, if that is not the whole word. */
  protected keyOf?(word: string): string | null;

  chooseTag(tokens: readonly string[], index: number, history: readonly (string | null)[]): string | null {
    const key = this.keyOf === undefined ? tokens[index]! : this.keyOf(tokens[index]!);
    return key === null ? null : this.table.get(key, index, history);
  }

  /** @internal */
  override fixedTag(word: string): Tag | undefined {
    if (this.chooseTag !== ContextTagger.prototype.chooseTag) return undefined;
    const key = this.keyOf === undefined ? word : this.keyOf(word);
    if (key === null) return null;
    if (this.table.order === 0) return this.table.get(key, 0, NO_HISTORY);
    return this.table.hasKey(key) ? undefined : null;
  }

  /** The number of contexts in the table. */
  size(): number {
    return this.table.size;
  }

  /** `<BigramTagger: size=2458>`. */
  override toString(): string {
    return `<${this.constructor.name}: size=${this.size()}>`;
  }

  /** @internal */
  protected override ownTags(): Iterable<string | null> {
    return this.table.tags.symbols;
  }

  /** @internal Fills the table of a new tagger from a corpus. */
  protected learn(sentences: Iterable<TaggedTokens>, options: ContextTrainingOptions): this {
    const cutoff = checkInteger("cutoff", checkBackoffOptions(options).cutoff ?? 0);
    this.table.learn(
      trainingSentences(sentences),
      this.keyOf?.bind(this) ?? null,
      new BackoffChain(this.backoff),
      cutoff,
    );
    return this;
  }

  /** @internal Fills the table of a new tagger from a model file. */
  protected restore(fields: ModelReader): this {
    this.table.restore(fields);
    return this;
  }

  /** @internal */
  protected record(kind: ModelKind, settings: ModelFields = {}): ModelRecord {
    return modelRecord(kind, { ...settings, ...this.table.toFields(), ...backoffField(this) });
  }
}

/** A table from words, or affixes, to tags: a `Map`, a list of pairs or a plain object. */
export type TagTable = Iterable<readonly [string, string | null]> | Readonly<Record<string, string | null>>;

/** The entries of the option `model`, which a constructor cannot do without. */
export function modelEntries(tagger: string, model: unknown): (readonly [context: unknown, tag: string | null])[] {
  if (typeof model !== "object" || model === null) {
    throw new SyntagmaError(
      "INVALID_ARGUMENT",
      `A new ${tagger} needs its table as the option { model }. To learn one from a corpus, call ${tagger}.train.`,
      { value: model },
    );
  }
  const entries = Symbol.iterator in model ? Array.from(model as Iterable<unknown>) : Object.entries(model);
  return entries.map((entry) => {
    if (!Array.isArray(entry)) throw invalidArgument("Each entry of model", "a [context, tag] pair", entry);
    return [entry[0], checkTag("Each tag of model", entry[1])];
  });
}
