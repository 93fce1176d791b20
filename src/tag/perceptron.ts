import { checkOptions } from "../core/arguments.ts";
import { type ModelReader, type ModelRecord, modelRecord } from "../core/model.ts";
import { checkTokens, type TaggedToken, type TaggedTokens, type Tokens } from "../core/tokens.ts";
import { type Progress, trainingSentences } from "../core/training.ts";
import { LinearTagModel, type TaggerSettings, type TagModel } from "./perceptron-model.ts";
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
  static readonly modelVersion = 1;

  readonly #model: TagModel;

  private constructor(model: TagModel) {
    super();
    this.#model = model;
  }

  /** Learns from tagged sentences, in any language and tagset. The same sentences and seed give the same model. */
  static train(sentences: Iterable<TaggedTokens>, options: PerceptronTaggerOptions = {}): PerceptronTagger {
    const { iterations = 5, seed, onProgress } = checkOptions(options, ["iterations", "seed", "onProgress"]);
    return PerceptronTagger.trainWith(sentences, { iterations, seed, onProgress });
  }

  /** @internal `train` with all the engine's settings. */
  static trainWith(sentences: Iterable<TaggedTokens>, settings: TaggerSettings): PerceptronTagger {
    return new PerceptronTagger(LinearTagModel.train(trainingSentences(sentences), settings));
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

  /** @internal The tags alone, of words that are already checked. */
  tagsOf(words: readonly string[]): (string | null)[] {
    const { tags } = this.#model;
    const labels = this.#model.label(words);
    return words.map((_, i) => tags[labels[i]!] ?? null);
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
