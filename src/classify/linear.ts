import { checkInteger, checkOptions, invalidArgument } from "../core/arguments.ts";
import { avalanche, hashString, mix } from "../core/hash.ts";
import { type ModelReader, type ModelRecord, modelRecord } from "../core/model.ts";
import { Random } from "../core/random.ts";
import type { Progress } from "../core/training.ts";
import { AveragedWeights } from "../learn/averaged-weights.ts";
import { PackedWeights } from "../learn/packed-weights.ts";
import type { WeightTable } from "../learn/weight-table.ts";
import { mostProbable, type ProbDist } from "../probability/prob-dist.ts";
import { Classifier, distributionOf } from "./classifier.ts";
import {
  type ClassLabel,
  type FeatureSet,
  type FeatureValue,
  isClassLabel,
  type LabeledFeatureSet,
  listFeatures,
  trainingSet,
} from "./feature-set.ts";

/** How to train a `LinearClassifier`. */
export interface LinearClassifierOptions {
  /** Passes over the examples. The default is 10. */
  readonly iterations?: number | undefined;
  /** Decides the order of the examples in each pass. The default is 0. */
  readonly seed?: number | undefined;
  /** Called after each pass. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** The feature that every input has, whose weights stand for how common each label is. */
const BIAS = 1;

/** The engine's weights are whole numbers. An error of 1 in a probability moves them by this much. */
const FULL_STEP = 128;

/** How many bits one such step moves the score of an example that has the average number of features. */
const LEARNING_RATE = 3;

function hashValue(value: FeatureValue): number {
  if (typeof value === "string") return hashString(value);
  return value === true ? 1 : mix(2, hashString(String(value)));
}

/** A feature that is `false` or `null` says no more than its absence does, and is left out. */
function hashFeatures(features: FeatureSet): Int32Array {
  const hashes = [BIAS];
  const { names, values } = listFeatures(features);
  values.forEach((value, i) => {
    if (value !== false && value !== null) hashes.push(avalanche(mix(hashString(names[i]!), hashValue(value))));
  });
  return new Int32Array(hashes);
}

/** The score of each label in bits, which is `bitsPerUnit` for each unit of the weights. */
function scoresInBits(weights: WeightTable, features: Int32Array, bitsPerUnit: number): Float64Array {
  const sums = new Int32Array(weights.labelCount);
  weights.score(features, features.length, sums);
  return new Float64Array(sums).map((sum) => sum * bitsPerUnit);
}

/** One step down the gradient of the log loss. The rounding leaves out improbable labels, which keeps the weights sparse. */
function learnFrom(weights: AveragedWeights, features: Int32Array, answer: number, bitsPerUnit: number): void {
  const scores = scoresInBits(weights, features, bitsPerUnit);
  const top = scores.reduce((most, score) => Math.max(most, score));
  const odds = scores.map((score) => 2 ** (score - top));
  const total = odds.reduce((sum, odd) => sum + odd);
  for (let label = 0; label < odds.length; label++) {
    const change = Math.round(FULL_STEP * (Number(label === answer) - odds[label]! / total));
    if (change !== 0) weights.update(features, features.length, label, change);
  }
  weights.step();
}

/**
 * Logistic regression, also called maximum entropy, by averaged stochastic gradient descent. Unlike Naive Bayes, it does
 * not count twice what two features both say.
 */
export class LinearClassifier<Label extends ClassLabel = string> extends Classifier<Label> {
  /** @internal */
  static readonly modelKind = "LinearClassifier";
  /** @internal */
  static readonly modelVersion = 1;

  readonly #labels: readonly Label[];
  readonly #weights: PackedWeights;
  readonly #bitsPerUnit: number;

  private constructor(labels: readonly Label[], weights: PackedWeights, bitsPerUnit: number) {
    super();
    this.#labels = labels;
    this.#weights = weights;
    this.#bitsPerUnit = bitsPerUnit;
  }

  /** Learns from `[features, label]` pairs. The same examples and seed give the same model. */
  static train<Label extends ClassLabel>(
    examples: Iterable<LabeledFeatureSet<Label>>,
    options: LinearClassifierOptions = {},
  ): LinearClassifier<Label> {
    const { iterations = 10, seed, onProgress } = checkOptions(options, ["iterations", "seed", "onProgress"]);
    if (checkInteger("iterations", iterations, 1) === Infinity)
      throw invalidArgument("iterations", "finite", iterations);
    const random = new Random(seed);
    const { labels, featureSets, answers } = trainingSet(examples);
    const weights = new AveragedWeights(labels.length);
    const hashed = featureSets.map(hashFeatures);
    const meanLength = hashed.reduce((sum, features) => sum + features.length, 0) / hashed.length;
    const bitsPerUnit = LEARNING_RATE / FULL_STEP / meanLength;
    const order = hashed.map((_, i) => i);
    for (let pass = 1; pass <= iterations; pass++) {
      random.shuffle(order);
      for (const i of order) learnFrom(weights, hashed[i]!, answers[i]!, bitsPerUnit);
      onProgress?.({ done: pass, total: iterations });
    }
    const packed = weights.pack();
    return new LinearClassifier(labels, packed, bitsPerUnit / packed.scale);
  }

  #scores(features: FeatureSet): Float64Array {
    return scoresInBits(this.#weights, hashFeatures(features), this.#bitsPerUnit);
  }

  labels(): Label[] {
    return [...this.#labels];
  }

  probClassify(features: FeatureSet): ProbDist<Label> {
    return distributionOf(this.#labels, this.#scores(features));
  }

  override classify(features: FeatureSet): Label {
    return this.#labels[mostProbable(this.#labels, this.#scores(features))]!;
  }

  /** @internal */
  toModel(): ModelRecord {
    return modelRecord(LinearClassifier, {
      labels: this.#labels,
      bitsPerUnit: this.#bitsPerUnit,
      weights: this.#weights.toFields(),
    });
  }

  /** @internal */
  static fromModel(fields: ModelReader): LinearClassifier<ClassLabel> {
    const labels = fields.list("labels", isClassLabel);
    const weights = PackedWeights.fromFields(fields.group("weights"));
    fields.check(
      labels.length > 0 && labels.length === weights.labelCount,
      "its labels and weights do not fit together",
    );
    return new LinearClassifier(labels, weights, fields.number("bitsPerUnit"));
  }
}
