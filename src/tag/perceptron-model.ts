import { withCapacity } from "../core/buffers.ts";
import type { ModelFields, ModelReader } from "../core/model.ts";
import { SymbolTable } from "../core/symbols.ts";
import type { Variation } from "../learn/sequence-corpus.ts";
import { type SequenceInput, SequenceModel } from "../learn/sequence-model.ts";
import { type SequenceSettings, trainSequenceModel } from "../learn/sequence-trainer.ts";
import type { WordKnowledge } from "../learn/word-knowledge.ts";
import { inRunningCase } from "./headlines.ts";
import {
  casingOf,
  MOSTLY_CAPITALS,
  markQuotes,
  SENTENCE_COLUMNS,
  TAGGER_TEMPLATES,
  TITLE_CASE,
} from "./perceptron-features.ts";

/** For each word the index of the tag that it must have, if there is one. */
export type FixedLabels = readonly (number | undefined)[];

/** What a `PerceptronTagger` runs: a model of our own, or one imported from NLTK. */
export interface TagModel {
  readonly tags: readonly (string | null)[];
  /** For each word the index of its tag, at the start of an array that the next call may overwrite. It may heed `fixed`. */
  label(words: readonly string[], fixed?: FixedLabels): ArrayLike<number>;
  /** The probability of each of `labels`, if the model has probabilities. */
  weigh?(words: readonly string[], labels: readonly number[], fixed?: FixedLabels): number[];
  knows(word: string): boolean;
  toFields(): ModelFields;
}

/** A sentence to learn from. */
export interface TaggedExample extends Variation {
  readonly words: readonly string[];
  readonly tags: readonly (string | null)[];
}

/** The settings of the engine that a caller may change. */
export type TaggerSettings = Partial<Omit<SequenceSettings, "labelCount" | "given" | "allowed">>;

const DEFAULTS = { templates: TAGGER_TEMPLATES, closedAfter: 40, margin: 40, beam: 60, restAfter: 60, iterations: 5 };

/** A sentence as the engine reads it. The two arrays, each at least as long as it, get its `SENTENCE_COLUMNS`. */
function inputOf(
  words: readonly string[],
  knowledge: WordKnowledge | undefined,
  casing: Int32Array,
  quote: Int32Array,
): SequenceInput {
  const usual = casingOf(words);
  const running = knowledge && usual === MOSTLY_CAPITALS ? inRunningCase(words, knowledge) : undefined;
  casing.fill(running ? TITLE_CASE : usual, 0, words.length);
  markQuotes(words, quote);
  return { words: running ?? words, given: [casing, quote] };
}

/** A tagger's model on the linear engine. */
export class LinearTagModel implements TagModel {
  readonly tags: readonly (string | null)[];
  readonly #model: SequenceModel;
  #casing = new Int32Array(0);
  #quote = new Int32Array(0);

  private constructor(tags: readonly (string | null)[], model: SequenceModel) {
    this.tags = tags;
    this.#model = model;
  }

  static train(sentences: readonly TaggedExample[], settings: TaggerSettings): LinearTagModel {
    const symbols = new SymbolTable<string | null>();
    const examples = sentences.map(({ words, tags, isVaried, hidden }) => {
      const columns = new Int32Array(2 * words.length);
      const input = inputOf(
        words,
        settings.knowledge,
        columns.subarray(0, words.length),
        columns.subarray(words.length),
      );
      return { ...input, labels: tags.map((tag) => symbols.intern(tag)), isVaried, hidden };
    });
    const model = trainSequenceModel(examples, {
      ...DEFAULTS,
      ...settings,
      labelCount: symbols.size,
      given: SENTENCE_COLUMNS,
    });
    return new LinearTagModel(symbols.symbols, model);
  }

  label(words: readonly string[], fixed?: FixedLabels): Uint16Array {
    return this.#model.label(this.#input(words, fixed));
  }

  weigh(words: readonly string[], labels: readonly number[], fixed?: FixedLabels): number[] {
    const posterior = this.#model.weigh(this.#input(words, fixed));
    return labels.map((label, i) => posterior.probability(i, [label]));
  }

  #input(words: readonly string[], fixed: FixedLabels | undefined): SequenceInput {
    this.#casing = withCapacity(this.#casing, words.length);
    this.#quote = withCapacity(this.#quote, words.length);
    const input = inputOf(words, this.#model.knowledge, this.#casing, this.#quote);
    return fixed === undefined ? input : this.#model.fix(input, fixed);
  }

  knows(word: string): boolean {
    return this.#model.knows(word);
  }

  toFields(): ModelFields {
    return { tags: this.tags, model: this.#model.toFields() };
  }

  static fromFields(fields: ModelReader): LinearTagModel {
    const tags = fields.list("tags", (tag) => tag === null || typeof tag === "string");
    return new LinearTagModel(tags, SequenceModel.fromFields(fields.group("model"), tags.length));
  }
}
