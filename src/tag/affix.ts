import { checkInteger, checkOptions, checkString, invalidArgument } from "../core/arguments.ts";
import type { ModelReader, ModelRecord } from "../core/model.ts";
import type { TaggedTokens } from "../core/tokens.ts";
import { ContextTagger, type ContextTrainingOptions, modelEntries, type TagTable } from "./context-tagger.ts";
import { type BackoffOptions, readBackoff } from "./sequential.ts";

/** Which part of a word an `AffixTagger` looks at. Lengths are in code points. */
export interface AffixOptions extends BackoffOptions {
  /** The length of the prefix, or if negative of the suffix. Default -3. */
  readonly affixLength?: number;
  /** Words with less than this left beside the affix go to the backoff. Default 2. */
  readonly minStemLength?: number;
}

const SURROGATE = /[\ud800-\udfff]/;

/** Gives a word the tag that its suffix, or prefix, most often had in training. */
export class AffixTagger extends ContextTagger {
  /** @internal */
  static readonly modelKind = "AffixTagger";
  /** @internal */
  static readonly modelVersion = 1;
  readonly #affixLength: number;
  readonly #minStemLength: number;

  /** `model` gives the tag for each affix. */
  constructor(options: AffixOptions & { readonly model: TagTable }) {
    super(0, options);
    checkOptions(options, ["affixLength", "minStemLength", "backoff", "model"]);
    const { affixLength = -3, minStemLength = 2, model } = options ?? {};
    if (!Number.isInteger(affixLength)) throw invalidArgument("affixLength", "a whole number", affixLength);
    this.#affixLength = affixLength;
    this.#minStemLength = checkInteger("minStemLength", minStemLength);
    for (const [affix, tag] of modelEntries("AffixTagger", model)) {
      this.table.set(checkString("Each affix of model", affix), [], tag);
    }
  }

  /** Learns the table from tagged sentences. Affixes on which the backoff never errs are left to it. */
  static train(sentences: Iterable<TaggedTokens>, options: AffixOptions & ContextTrainingOptions = {}): AffixTagger {
    return new AffixTagger({ ...options, model: [] }).learn(sentences, options);
  }

  /** @internal */
  protected override keyOf(word: string): string | null {
    const length = this.#affixLength;
    const letters = SURROGATE.test(word) ? Array.from(word) : word;
    if (letters.length < this.#minStemLength + Math.abs(length)) return null;
    const affix = length > 0 ? letters.slice(0, length) : letters.slice(length);
    return typeof affix === "string" ? affix : affix.join("");
  }

  /** @internal */
  toModel(): ModelRecord {
    return this.record(AffixTagger, { affixLength: this.#affixLength, minStemLength: this.#minStemLength });
  }

  /** @internal */
  static fromModel(fields: ModelReader): AffixTagger {
    const lengths = { affixLength: fields.number("affixLength"), minStemLength: fields.integer("minStemLength") };
    return new AffixTagger({ ...lengths, ...readBackoff(fields), model: [] }).restore(fields);
  }
}
