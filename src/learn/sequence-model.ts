import { withCapacity } from "../core/buffers.ts";
import type { ModelFields, ModelReader } from "../core/model.ts";
import { Lattice } from "./lattice.ts";
import { PackedLexicon } from "./lexicon.ts";
import { PackedWeights } from "./packed-weights.ts";
import { lexiconKeys } from "./spelling.ts";
import { FeatureExtractor, REACH, readTemplate, soleOffset } from "./templates.ts";
import { BLOCK, type GivenColumns, TokenWindow } from "./token-window.ts";
import { transitionMatrix } from "./transitions.ts";
import { keepBest, WordCache } from "./word-cache.ts";

/** For each token, the only labels that it can have, unless its word allows fewer. Under a constraint, the path is sure to be allowed only if each set has label 0. */
export type Candidates = readonly Uint16Array[];

/** All that a trained sequence model consists of. */
export interface SequenceParameters {
  /** The names of the given columns. */
  readonly given: readonly string[];
  readonly templates: readonly string[];
  readonly weights: PackedWeights;
  readonly lexicon: PackedLexicon;
  /** The pairs of labels that cannot be adjacent. If there are any, a sentence can always be all label 0. */
  readonly forbidden: Int32Array;
  /** How far, in training updates, a label can trail the best at its token and still be worth a place in the search. */
  readonly beam: number;
  /** Which labels are given up early, to save time. By default, none. */
  readonly screening?: Screening | undefined;
}

/** How far, in training updates, a label can trail the best on part of the evidence and still be scored on the rest. */
export type Screening = {
  /** On the features of the token's own word. This is settled once for each word type. */
  readonly word: number;
  /** On those of each word nearby, singly. Where one label is left, no joint feature is looked up. */
  readonly window: number;
};

/** Labels sentences with a first-order linear model, which `trainSequenceModel` makes. */
export class SequenceModel {
  readonly #parameters: SequenceParameters;
  readonly #cache: WordCache;
  readonly #lattice: Lattice;
  readonly #beam: number;
  readonly #windowScreen: number;
  /** The label that is never pruned, so that some path is always allowed; -1 if all paths are. */
  readonly #safeLabel: number;
  readonly #window: TokenWindow;
  /** The templates that the cache does not cover. */
  readonly #context: FeatureExtractor;
  readonly #scores: Int32Array;
  /** The labels of the current token that passed the screening. */
  readonly #passed: Uint16Array;
  #path = new Uint16Array(BLOCK);

  constructor(parameters: SequenceParameters) {
    const { given, weights, lexicon, forbidden, screening } = parameters;
    const units = (updates = Infinity): number => Math.min(Math.round(updates * weights.scale), 2 ** 29);
    const templates = parameters.templates.map((source) => readTemplate(source, given));
    const context = templates.filter((template) => soleOffset(template) === undefined);
    this.#parameters = parameters;
    this.#lattice = new Lattice(weights.labelCount, transitionMatrix(weights, forbidden));
    this.#beam = units(parameters.beam);
    this.#windowScreen = units(screening?.window);
    this.#safeLabel = forbidden.length > 0 ? 0 : -1;
    this.#cache = new WordCache(templates, weights, lexicon, screening && units(screening.word), this.#safeLabel);
    this.#window = new TokenWindow(this.#cache, templates, given.length);
    this.#context = new FeatureExtractor(context, this.#window.stride);
    this.#scores = new Int32Array(weights.labelCount);
    this.#passed = new Uint16Array(weights.labelCount);
  }

  get templates(): readonly string[] {
    return this.#parameters.templates;
  }

  get labelCount(): number {
    return this.#parameters.weights.labelCount;
  }

  get featureCount(): number {
    return this.#parameters.weights.featureCount;
  }

  /** Whether `word` was in the training data. Only a model with a lexicon can tell. */
  knows(word: string): boolean {
    return this.#parameters.lexicon.get(lexiconKeys(word)[0]) !== undefined;
  }

  /** The best label for each of `words`, at the start of an array that the next call overwrites. */
  label(words: readonly string[], given: GivenColumns = [], candidates?: Candidates): Uint16Array {
    const { allLabels } = this.#parameters.weights;
    for (let start = 0; start < words.length; start += BLOCK) {
      const count = Math.min(BLOCK, words.length - start);
      this.#window.open(words, given, start);
      for (let i = 0; i < count; i++) this.#scoreToken(REACH + i, candidates?.[start + i] ?? allLabels);
    }
    this.#window.close();
    this.#path = withCapacity(this.#path, words.length);
    this.#lattice.finish(this.#path);
    return this.#path;
  }

  #scoreToken(place: number, candidates: Uint16Array): void {
    const window = this.#window;
    let labels = candidates;
    if (labels.length > 1) {
      window.fillEntries(place);
      const closed = this.#cache.closedLabels[window.entries[place]!];
      if (closed !== undefined && closed.length < labels.length) labels = closed;
    }
    const passed = this.#passed;
    const count = labels.length === 1 ? 1 : this.#screen(place, labels);
    if (count === 1) {
      this.#lattice.add(labels.length === 1 ? labels[0]! : passed[0]!, 0);
    } else {
      const context = this.#context;
      window.fillRows(place);
      const featureCount = context.extract(window.rows, place * window.stride);
      this.#parameters.weights.scoreOnly(passed, context.features, featureCount, this.#scores, count);
      this.#lattice.addBest(passed, this.#scores, this.#beam, this.#safeLabel, count);
    }
    this.#lattice.endToken();
  }

  /** Scores `labels` at a token by what the words around it contribute singly, and counts those that pass. */
  #screen(place: number, labels: Uint16Array): number {
    const { offsets, sums } = this.#cache;
    const scores = this.#scores;
    for (let k = 0; k < labels.length; k++) scores[labels[k]!] = 0;
    for (let side = 0; side < offsets.length; side++) {
      const at = (this.#window.entries[place + offsets[side]!]! * offsets.length + side) * scores.length;
      for (let k = 0; k < labels.length; k++) {
        const label = labels[k]!;
        scores[label]! += sums[at + label]!;
      }
    }
    return keepBest(labels, scores, this.#windowScreen, this.#safeLabel, this.#passed);
  }

  toFields(): ModelFields {
    const { weights, lexicon, screening, ...rest } = this.#parameters;
    return { ...rest, ...(screening && { screening }), weights: weights.toFields(), lexicon: lexicon.toFields() };
  }

  /** Loads a model, which must have as many labels as its owner has names for. */
  static fromFields(fields: ModelReader, labelCount: number): SequenceModel {
    const weights = PackedWeights.fromFields(fields.group("weights"));
    const beam = fields.number("beam");
    fields.check(labelCount > 0 && weights.labelCount === labelCount && beam >= 0, "its labels do not fit its weights");
    const screening = fields.value("screening") === undefined ? undefined : fields.group("screening");
    const width = (name: string): number => screening!.integer(name);
    return new SequenceModel({
      given: fields.strings("given"),
      templates: fields.strings("templates"),
      weights,
      lexicon: PackedLexicon.fromFields(fields.group("lexicon"), labelCount),
      forbidden: fields.array("forbidden", Int32Array),
      beam,
      screening: screening && { word: width("word"), window: width("window") },
    });
  }
}
