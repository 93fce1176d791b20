import { withCapacity } from "../core/buffers.ts";
import type { ModelFields, ModelReader } from "../core/model.ts";
import type { CostTable } from "./cost-table.ts";
import { Lattice } from "./lattice.ts";
import { PackedLexicon } from "./lexicon.ts";
import { PackedWeights } from "./packed-weights.ts";
import type { Posterior } from "./posterior.ts";
import { RunCache } from "./run-cache.ts";
import { SequenceWeigher } from "./sequence-weigher.ts";
import { lexiconKeys } from "./spelling.ts";
import { FeatureExtractor, isJoint, REACH, readTemplate, runOffset } from "./templates.ts";
import { BLOCK, type GivenColumns, TokenWindow } from "./token-window.ts";
import { transitionMatrix } from "./transitions.ts";
import { WordCache, type Words } from "./word-cache.ts";
import { WordKnowledge } from "./word-knowledge.ts";

/**
 * For each token, the only labels that it can have, unless its word allows fewer. Under a constraint, the path is sure
 * to be allowed only if each set has label 0.
 */
export type Candidates = readonly Uint16Array[];

/** A sentence to label. */
export interface SequenceInput extends Words {
  readonly given?: GivenColumns | undefined;
  readonly candidates?: Candidates | undefined;
  /** The tokens whose joint features say so much that no label is given up before they are scored. */
  readonly unscreened?: ((token: number) => boolean) | undefined;
}

/** All that a trained sequence model consists of. */
export interface SequenceParameters {
  /** The names of the given columns. */
  readonly given: readonly string[];
  readonly templates: readonly string[];
  readonly weights: PackedWeights;
  readonly lexicon: PackedLexicon;
  readonly knowledge?: WordKnowledge | undefined;
  /** The pairs of labels that cannot be adjacent. If there are any, a sentence can always be all label 0. */
  readonly forbidden: Int32Array;
  /** How far, in training updates, a label can trail the best at its token and still be worth a place in the search. */
  readonly beam: number;
  /** Which labels are given up early, to save time. By default, none. */
  readonly screening?: Screening | undefined;
  /** The lead, in training updates, that makes a label e times as likely as another. */
  readonly temperature?: number | undefined;
}

/** How far, in training updates, a label can trail the best on part of the evidence and still be scored on the rest. */
export type Screening = {
  /** On the features of the token's own word. This is settled once for each word type. */
  readonly word: number;
  /** The same, for a label that is not among the usual ones of a known word. */
  readonly unusual: number;
  /** On the path so far and the words and tags nearby, singly. Where one label is left, no joint feature is looked up. */
  readonly window: number;
};

/** Cached costs resolve this fraction of the beam, and so reach to over five times its width. */
const STEPS_IN_BEAM = 48;

/**
 * Labels sentences with a first-order linear model, which `trainSequenceModel` makes.
 *
 * A token's labels pass up to three tests, each dearer than the last: its word's shortlist, the cached costs of the
 * words and tags around it, and the joint features. Most tokens are down to one label before the third.
 */
export class SequenceModel {
  readonly #parameters: SequenceParameters;
  readonly #words: WordCache;
  readonly #runs: RunCache | undefined;
  readonly #window: TokenWindow;
  readonly #joint: FeatureExtractor;
  readonly #lattice: Lattice;
  /** These three are in units of weight. */
  readonly #costUnit: number;
  readonly #beam: number;
  readonly #windowScreen: number;
  /** The label that is never pruned, so that some path is always allowed; -1 if all paths are. */
  readonly #safeLabel: number;
  /** For the current token: the cached costs, by place in its list of labels, and the joint scores, by label. */
  readonly #costs: Int32Array;
  readonly #scores: Int32Array;
  /** The labels of the current token that are still in the running. */
  readonly #left: Uint16Array;
  #path = new Uint16Array(BLOCK);
  #weigher: SequenceWeigher | undefined;

  constructor(parameters: SequenceParameters) {
    const { given, weights, forbidden, screening } = parameters;
    const units = (updates = Infinity): number => Math.round(updates * weights.scale);
    const templates = parameters.templates.map((source) => readTemplate(source, given));
    const joint = templates.filter(isJoint);
    this.#parameters = parameters;
    this.#beam = units(parameters.beam);
    this.#costUnit = Math.ceil((this.#beam + 1) / STEPS_IN_BEAM);
    this.#windowScreen = units(screening?.window);
    this.#safeLabel = forbidden.length > 0 ? 0 : -1;
    this.#words = new WordCache(templates, weights, parameters, this.#costUnit, {
      width: units(screening?.word),
      unusualWidth: units(screening?.unusual),
      kept: this.#safeLabel,
    });
    const readsRuns = templates.some((template) => runOffset(template) !== undefined);
    this.#runs = readsRuns ? new RunCache(templates, weights, this.#costUnit) : undefined;
    this.#window = new TokenWindow(this.#words, this.#runs, joint, given.length);
    this.#joint = new FeatureExtractor(joint, this.#window.stride);
    this.#lattice = new Lattice(weights.labelCount, transitionMatrix(weights, forbidden));
    this.#costs = new Int32Array(weights.labelCount);
    this.#scores = new Int32Array(weights.labelCount);
    this.#left = new Uint16Array(weights.labelCount);
  }

  get templates(): readonly string[] {
    return this.#parameters.templates;
  }

  get knowledge(): WordKnowledge | undefined {
    return this.#parameters.knowledge;
  }

  get isCalibrated(): boolean {
    return this.#parameters.temperature !== undefined;
  }

  /** Whether `word` was in the training data. Only a model with a lexicon can tell. */
  knows(word: string): boolean {
    return this.#parameters.lexicon.get(lexiconKeys(word)[0]) !== undefined;
  }

  /** The sentence with the labels of some words settled beforehand. */
  fix(sentence: SequenceInput, fixed: readonly (number | undefined)[]): SequenceInput {
    const candidates = sentence.words.map((_, i) => {
      const label = fixed[i];
      const { allLabels } = this.#parameters.weights;
      return label === undefined ? (sentence.candidates?.[i] ?? allLabels) : allLabels.subarray(label, label + 1);
    });
    return { ...sentence, candidates, fixed };
  }

  /** How likely the labels of a sentence are. */
  weigh(sentence: SequenceInput): Posterior {
    this.#weigher ??= new SequenceWeigher(this.#parameters);
    return this.#weigher.weigh(sentence);
  }

  /** The best label for each word, at the start of an array that the next call overwrites. */
  label(sentence: SequenceInput): Uint16Array {
    const { words, given = [], candidates, unscreened } = sentence;
    const { allLabels } = this.#parameters.weights;
    for (let start = 0; start < words.length; ) {
      if (candidates?.[start]?.length === 1) {
        this.#lattice.add(candidates[start++]![0]!, 0);
        this.#lattice.endToken();
        continue;
      }
      const limit = Math.min(start + BLOCK, words.length);
      const end = candidates === undefined ? limit : endOfChoices(candidates, start, limit);
      this.#window.open(sentence, given, start, end - start);
      for (let place = REACH; start < end; start++) {
        const labels = candidates?.[start] ?? allLabels;
        if (unscreened?.(start)) this.#scoreInFull(place++, labels);
        else this.#scoreToken(place++, labels);
      }
    }
    this.#path = withCapacity(this.#path, words.length);
    this.#lattice.finish(this.#path);
    return this.#path;
  }

  #scoreToken(place: number, candidates: Uint16Array): void {
    const lattice = this.#lattice;
    const shortlist = this.#words.shortlists[this.#window.wordEntries[place]!]!;
    const labels = shortlist.length < candidates.length ? shortlist : candidates;
    if (labels.length === 1) {
      lattice.add(labels[0]!, 0);
    } else {
      const count = this.#offer(place, labels, this.#windowScreen);
      if (count > 1 && this.#joint.features.length > 0) this.#addJoint(place, count);
    }
    lattice.endToken();
  }

  #scoreInFull(place: number, labels: Uint16Array): void {
    this.#addJoint(place, this.#offer(place, labels, Infinity));
    this.#lattice.endToken();
  }

  /** Offers the lattice those of `labels` that the words and runs around `place` leave within `width`, and counts them. */
  #offer(place: number, labels: Uint16Array, width: number): number {
    this.#sumWords(place, labels);
    if (this.#runs !== undefined) this.#addRuns(place, labels, this.#runs.table);
    return this.#lattice.addWithin(labels, this.#costs, -this.#costUnit, width, this.#safeLabel, this.#left);
  }

  /** Sets the cost of each of `labels` from the five words around `place`. */
  #sumWords(place: number, labels: Uint16Array): void {
    const sums = this.#costs;
    const { costs, stride } = this.#words.table;
    const entries = this.#window.wordEntries;
    const a = entries[place - 2]! * stride;
    const b = entries[place - 1]! * stride + sums.length;
    const c = entries[place]! * stride + 2 * sums.length;
    const d = entries[place + 1]! * stride + 3 * sums.length;
    const e = entries[place + 2]! * stride + 4 * sums.length;
    for (let k = 0; k < labels.length; k++) {
      const label = labels[k]!;
      sums[k] = costs[a + label]! + costs[b + label]! + costs[c + label]! + costs[d + label]! + costs[e + label]!;
    }
  }

  /** Adds the costs from the three runs that `place` is in. */
  #addRuns(place: number, labels: Uint16Array, { costs, stride }: CostTable): void {
    const sums = this.#costs;
    const entries = this.#window.runEntries;
    const a = entries[place - 2]! * stride;
    const b = entries[place - 1]! * stride + sums.length;
    const c = entries[place]! * stride + 2 * sums.length;
    for (let k = 0; k < labels.length; k++) {
      const label = labels[k]!;
      sums[k]! += costs[a + label]! + costs[b + label]! + costs[c + label]!;
    }
  }

  /** Adds the joint features' weights to the `count` labels that are left. */
  #addJoint(place: number, count: number): void {
    const window = this.#window;
    const scores = this.#scores;
    const left = this.#left;
    window.fillRows(place);
    const featureCount = this.#joint.extract(window.rows, place * window.stride);
    for (let k = 0; k < count; k++) scores[left[k]!] = 0;
    this.#parameters.weights.scoreOnly(left, this.#joint.features, featureCount, scores, count);
    this.#lattice.rescore(scores);
    this.#lattice.prune(this.#beam, this.#safeLabel, left);
  }

  toFields(): ModelFields {
    const { weights, lexicon, knowledge, screening, temperature, ...rest } = this.#parameters;
    return {
      ...rest,
      ...(screening && { screening }),
      ...(temperature && { temperature }),
      weights: weights.toFields(),
      lexicon: lexicon.toFields(),
      ...(knowledge && { knowledge: knowledge.toFields() }),
    };
  }

  /** Loads a model, which must have as many labels as its owner has names for. */
  static fromFields(fields: ModelReader, labelCount: number): SequenceModel {
    const weights = PackedWeights.fromFields(fields.group("weights"));
    const beam = fields.number("beam");
    fields.check(labelCount > 0 && weights.labelCount === labelCount && beam >= 0, "its labels do not fit its weights");
    const has = (name: string): boolean => fields.value(name) !== undefined;
    const screening = has("screening") ? fields.group("screening") : undefined;
    const width = (name: string): number => screening!.integer(name);
    return new SequenceModel({
      given: fields.strings("given"),
      templates: fields.strings("templates"),
      weights,
      lexicon: PackedLexicon.fromFields(fields.group("lexicon"), labelCount),
      knowledge: has("knowledge") ? WordKnowledge.fromFields(fields.group("knowledge")) : undefined,
      temperature: has("temperature") ? fields.number("temperature") : undefined,
      forbidden: fields.array("forbidden", Int32Array),
      beam,
      screening: screening && { word: width("word"), unusual: width("unusual"), window: width("window") },
    });
  }
}

/** Where the tokens from `start` on that have a choice of labels end, short gaps aside. Others' words need no look-up. */
function endOfChoices(candidates: Candidates, start: number, limit: number): number {
  let end = start + 1;
  for (let at = end; at < limit && at <= end + 2 * REACH; at++) if (candidates[at]!.length > 1) end = at + 1;
  return end;
}
