import { checkOptions } from "../core/arguments.ts";
import { type ModelReader, type ModelRecord, modelRecord } from "../core/model.ts";
import { checkTokens, type TaggedToken, type TaggedTokens, type Tokens } from "../core/tokens.ts";
import { type Progress, trainingSentences } from "../core/training.ts";
import {
  type FixedLabels,
  LinearTagModel,
  type TaggedExample,
  type TaggerSettings,
  type TagModel,
} from "./perceptron-model.ts";
import { type NltkPerceptronFiles, NltkTagModel } from "./perceptron-nltk.ts";
import { Tagger } from "./tagger.ts";

/** How to train a `PerceptronTagger`. */
export interface PerceptronTaggerOptions {
  /** Passes over the corpus. The default is 5. */
  readonly iterations?: number | undefined;
  /** Decides the order of the sentences in each pass. The default is 0. */
  readonly seed?: number | undefined;
  /** Called every few hundred sentences. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** An averaged perceptron over spelling and context, which picks the best tags for a whole sentence at once. */
export class PerceptronTagger extends Tagger {
  /** @internal */
  static readonly modelKind = "PerceptronTagger";
  /** @internal */
  static readonly modelVersion = 2;

  readonly #model: TagModel;

  private constructor(model: TagModel) {
    super();
    this.#model = model;
  }

  /** Learns from tagged sentences, in any language and tagset. The same sentences and seed give the same model. */
  static train(sentences: Iterable<TaggedTokens>, options: PerceptronTaggerOptions = {}): PerceptronTagger {
    const { iterations = 5, seed, onProgress } = checkOptions(options, ["iterations", "seed", "onProgress"]);
    const examples = trainingSentences(sentences).map((tokens) => ({
      words: tokens.map((token) => token[0]),
      tags: tokens.map((token) => token[1]),
    }));
    return PerceptronTagger.trainWith(examples, { iterations, seed, onProgress });
  }

  /** @internal `train` with all the engine's settings. */
  static trainWith(sentences: readonly TaggedExample[], settings: TaggerSettings): PerceptronTagger {
    return new PerceptronTagger(LinearTagModel.train(sentences, settings));
  }

  /** Imports one of NLTK's perceptron taggers, which then tags exactly as it does in NLTK. */
  static fromNltk(files: NltkPerceptronFiles): PerceptronTagger {
    return new PerceptronTagger(NltkTagModel.import(files));
  }

  tag(tokens: Tokens): TaggedToken[] {
    const words = checkTokens(tokens);
    const { tags } = this.#model;
    const labels = this.#model.label(words);
    const tagged = new Array<TaggedToken>(words.length);
    for (let i = 0; i < words.length; i++) tagged[i] = [words[i]!, tags[labels[i]!] ?? null];
    return tagged;
  }

  /** @internal The tags alone, of words that are already checked. Those in `fixed` stand, and the others heed them. */
  tagsOf(words: readonly string[], fixed?: readonly (string | undefined)[]): (string | null)[] {
    const { tags } = this.#model;
    const labels = this.#model.label(words, this.#labelsOf(fixed));
    return words.map((_, i) => fixed?.[i] ?? tags[labels[i]!] ?? null);
  }

  /** @internal The probability of each of the `tags` that `tagsOf` gave. NLTK's models have none. */
  confidencesOf(
    words: readonly string[],
    tags: readonly (string | null)[],
    fixed?: readonly (string | undefined)[],
  ): number[] | undefined {
    const labels = tags.map((tag) => Math.max(0, this.#model.tags.indexOf(tag)));
    const probabilities = this.#model.weigh?.(words, labels, this.#labelsOf(fixed));
    return probabilities?.map((probability, i) => (fixed?.[i] === undefined ? probability : 1));
  }

  /** A tag that the model lacks can tell it nothing. */
  #labelsOf(fixed: readonly (string | undefined)[] | undefined): FixedLabels | undefined {
    const { tags } = this.#model;
    return fixed?.map((tag) => (tag !== undefined && tags.includes(tag) ? tags.indexOf(tag) : undefined));
  }

  override knows(word: string): boolean {
    return this.#model.knows(word);
  }

  override tagset(): string[] {
    return this.#model.tags.filter((tag) => tag !== null);
  }

  /** `<PerceptronTagger: tags=45>`. */
  override toString(): string {
    return `<PerceptronTagger: tags=${this.tagset().length}>`;
  }

  /** @internal */
  toModel(): ModelRecord {
    return modelRecord(PerceptronTagger, this.#model.toFields());
  }

  /** @internal */
  static fromModel(fields: ModelReader): PerceptronTagger {
    return new PerceptronTagger(
      (fields.value("nltk") === undefined ? LinearTagModel : NltkTagModel).fromFields(fields),
    );
  }
}
