import { hashString } from "../core/hash.ts";
import { type ModelReader, type ModelRecord, modelRecord } from "../core/model.ts";
import { SymbolTable } from "../core/symbols.ts";
import { SequenceModel } from "../learn/sequence-model.ts";
import { type SequenceSettings, trainSequenceModel } from "../learn/sequence-trainer.ts";

/** A sentence with both kinds of tag. */
export interface UposExample {
  readonly words: readonly string[];
  readonly tags: readonly string[];
  readonly upos: readonly string[];
}

/** How far ahead a verb can be and still say something about an auxiliary or a conjunction. */
const VERB_REACH = 6;

/** Each token's Penn tag, and the tag of the next verb in its clause. */
function givenColumns(tags: readonly (string | null)[]): number[][] {
  const hashes = tags.map((tag) => hashString(tag ?? "?"));
  const nextVerb = hashes.slice();
  for (let i = tags.length - 1, verb = Infinity; i >= 0; i--) {
    const tag = tags[i] ?? "";
    nextVerb[i] = verb - i <= VERB_REACH ? hashes[verb]! : 1;
    if (tag.startsWith("VB") || tag === "MD" || tag === "TO") verb = i;
    else if (tag === "," || tag === "." || tag === "CC") verb = Infinity;
  }
  return [hashes, nextVerb];
}

/**
 * Turns Penn tags into those of Universal Dependencies. No table can, since UD tells apart what Penn does not:
 * auxiliaries from verbs, conjunctions from prepositions, and the two uses of "to".
 */
export class UposConverter {
  static readonly modelKind = "UposConverter";
  static readonly modelVersion = 1;

  readonly #labels: readonly string[];
  readonly #model: SequenceModel;

  private constructor(labels: readonly string[], model: SequenceModel) {
    this.#labels = labels;
    this.#model = model;
  }

  /** The templates of `settings` can read the columns `tag` and `nextVerb`. */
  static train(examples: readonly UposExample[], settings: Omit<SequenceSettings, "labelCount">): UposConverter {
    const labels = new SymbolTable();
    const sequences = examples.map(({ words, tags, upos }) => ({
      words,
      given: givenColumns(tags),
      labels: upos.map((label) => labels.intern(label)),
    }));
    const model = trainSequenceModel(sequences, { ...settings, labelCount: labels.size, given: ["tag", "nextVerb"] });
    return new UposConverter(labels.symbols, model);
  }

  convert(words: readonly string[], tags: readonly (string | null)[]): string[] {
    const path = this.#model.label({ words, given: givenColumns(tags) });
    return words.map((_, i) => this.#labels[path[i]!]!);
  }

  toModel(): ModelRecord {
    return modelRecord(UposConverter, { labels: this.#labels, model: this.#model.toFields() });
  }

  static fromModel(fields: ModelReader): UposConverter {
    const labels = fields.strings("labels");
    return new UposConverter(labels, SequenceModel.fromFields(fields.group("model"), labels.length));
  }
}
