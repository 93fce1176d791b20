import { checkInteger, checkString, invalidArgument } from "../core/arguments.ts";
import type { ModelReader, ModelRecord } from "../core/model.ts";
import type { TaggedTokens } from "../core/tokens.ts";
import { ContextTagger, type ContextTrainingOptions, modelEntries, type TagTable } from "./context-tagger.ts";
import { type BackoffOptions, readBackoff } from "./sequential.ts";
import { isTag } from "./tagging.ts";

/** No corpus repeats contexts this long, and each one is stored in full. */
const LONGEST_NGRAM = 100;

/** A word after the `n - 1` tags before it, or after fewer at the start of a sentence. */
export type NgramContext = readonly [tags: readonly (string | null)[], word: string];

/** Options of an n-gram tagger that is given its table. */
export interface NgramModelOptions extends BackoffOptions {
  /** The tag for each context. */
  readonly model: Iterable<readonly [NgramContext, string | null]>;
}

/** Options of a unigram tagger that is given its table. */
export interface UnigramModelOptions extends BackoffOptions {
  /** The tag for each word. */
  readonly model: TagTable;
}

/** What the taggers for each `n` share. A word is its own key, so their keys are the training vocabulary. */
abstract class WordContextTagger extends ContextTagger {
  /** @internal */
  constructor(n: number, options: NgramModelOptions | UnigramModelOptions) {
    if (checkInteger("n", n, 1) > LONGEST_NGRAM) throw invalidArgument("n", `at most ${LONGEST_NGRAM}`, n);
    super(n - 1, options);
    for (const [context, tag] of modelEntries(new.target.name, options?.model)) {
      const [history, word] = n === 1 && typeof context === "string" ? [[], context] : checkContext(context, n);
      this.table.set(word, history, tag);
    }
  }

  override knows(word: string): boolean {
    return this.table.keys.idOf(word) >= 0 || super.knows(word) === true;
  }
}

function checkContext(context: unknown, n: number): NgramContext {
  const [tags, word] = Array.isArray(context) ? context : [];
  if (Array.isArray(tags) && tags.length < n && tags.every(isTag))
    return [tags, checkString("Each word of model", word)];
  throw invalidArgument("Each context of model", `[tags, word] with at most ${n - 1} tags`, context);
}

/** Gives a word the tag that it most often had in training after the same `n - 1` tags. */
export class NgramTagger extends WordContextTagger {
  /** @internal */
  static readonly modelKind = "NgramTagger";
  /** @internal */
  static readonly modelVersion = 1;

  constructor(n: number, options: NgramModelOptions) {
    super(n, options);
  }

  /** Learns the table from tagged sentences. Contexts in which the backoff never errs are left to it. */
  static train(n: number, sentences: Iterable<TaggedTokens>, options: ContextTrainingOptions = {}): NgramTagger {
    return new NgramTagger(n, { ...options, model: [] }).learn(sentences, options);
  }

  /** @internal */
  toModel(): ModelRecord {
    return this.record(NgramTagger, { n: this.table.order + 1 });
  }

  /** @internal */
  static fromModel(fields: ModelReader): NgramTagger {
    return new NgramTagger(fields.integer("n"), { ...readBackoff(fields), model: [] }).restore(fields);
  }
}

/** Gives a word the tag that it most often had in training. */
export class UnigramTagger extends WordContextTagger {
  /** @internal */
  static readonly modelKind = "UnigramTagger";
  /** @internal */
  static readonly modelVersion = 1;

  constructor(options: UnigramModelOptions) {
    super(1, options);
  }

  /** Learns the table from tagged sentences, as `NgramTagger.train(1, …)` does. */
  static train(sentences: Iterable<TaggedTokens>, options: ContextTrainingOptions = {}): UnigramTagger {
    return new UnigramTagger({ ...options, model: [] }).learn(sentences, options);
  }

  /** @internal */
  toModel(): ModelRecord {
    return this.record(UnigramTagger);
  }

  /** @internal */
  static fromModel(fields: ModelReader): UnigramTagger {
    return new UnigramTagger({ ...readBackoff(fields), model: [] }).restore(fields);
  }
}

/** Gives a word the tag that it most often had in training after the same tag. */
export class BigramTagger extends WordContextTagger {
  /** @internal */
  static readonly modelKind = "BigramTagger";
  /** @internal */
  static readonly modelVersion = 1;

  constructor(options: NgramModelOptions) {
    super(2, options);
  }

  /** Learns the table from tagged sentences, as `NgramTagger.train(2, …)` does. */
  static train(sentences: Iterable<TaggedTokens>, options: ContextTrainingOptions = {}): BigramTagger {
    return new BigramTagger({ ...options, model: [] }).learn(sentences, options);
  }

  /** @internal */
  toModel(): ModelRecord {
    return this.record(BigramTagger);
  }

  /** @internal */
  static fromModel(fields: ModelReader): BigramTagger {
    return new BigramTagger({ ...readBackoff(fields), model: [] }).restore(fields);
  }
}

/** Gives a word the tag that it most often had in training after the same two tags. */
export class TrigramTagger extends WordContextTagger {
  /** @internal */
  static readonly modelKind = "TrigramTagger";
  /** @internal */
  static readonly modelVersion = 1;

  constructor(options: NgramModelOptions) {
    super(3, options);
  }

  /** Learns the table from tagged sentences, as `NgramTagger.train(3, …)` does. */
  static train(sentences: Iterable<TaggedTokens>, options: ContextTrainingOptions = {}): TrigramTagger {
    return new TrigramTagger({ ...options, model: [] }).learn(sentences, options);
  }

  /** @internal */
  toModel(): ModelRecord {
    return this.record(TrigramTagger);
  }

  /** @internal */
  static fromModel(fields: ModelReader): TrigramTagger {
    return new TrigramTagger({ ...readBackoff(fields), model: [] }).restore(fields);
  }
}
