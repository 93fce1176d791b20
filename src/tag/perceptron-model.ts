import { withCapacity } from "../core/buffers.ts";
import type { ModelFields, ModelReader } from "../core/model.ts";
import { SymbolTable } from "../core/symbols.ts";
import type { TaggedToken } from "../core/tokens.ts";
import { SequenceModel } from "../learn/sequence-model.ts";
import { type SequenceSettings, trainSequenceModel } from "../learn/sequence-trainer.ts";
import { SENTENCE_COLUMNS, sentenceColumns, TAGGER_TEMPLATES } from "./perceptron-features.ts";

/** What a `PerceptronTagger` runs: a model of our own, or one imported from NLTK. */
export interface TagModel {
  readonly tags: readonly (string | null)[];
  /** For each word the index of its tag, at the start of an array that the next call may overwrite. */
  label(words: readonly string[]): ArrayLike<number>;
  knows(word: string): boolean;
  toFields(): ModelFields;
}

/** The settings of the engine that a caller may change. */
export type TaggerSettings = Partial<Omit<SequenceSettings, "labelCount" | "given" | "allowed">>;

const DEFAULTS = { templates: TAGGER_TEMPLATES, closedAfter: 40, margin: 40, beam: 60, restAfter: 60, iterations: 5 };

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

  static train(sentences: readonly (readonly TaggedToken[])[], settings: TaggerSettings): LinearTagModel {
    const tags = new SymbolTable<string | null>();
    const examples = sentences.map((sentence) => {
      const words = sentence.map((token) => token[0]);
      const columns = new Int32Array(2 * words.length);
      return {
        words,
        given: sentenceColumns(words, columns.subarray(0, words.length), columns.subarray(words.length)),
        labels: sentence.map((token) => tags.intern(token[1])),
      };
    });
    const model = trainSequenceModel(examples, {
      ...DEFAULTS,
      ...settings,
      labelCount: tags.size,
      given: SENTENCE_COLUMNS,
    });
    return new LinearTagModel(tags.symbols, model);
  }

  label(words: readonly string[]): Uint16Array {
    this.#casing = withCapacity(this.#casing, words.length);
    this.#quote = withCapacity(this.#quote, words.length);
    return this.#model.label(words, sentenceColumns(words, this.#casing, this.#quote));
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
