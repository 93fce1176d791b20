import { checkInteger, checkOptions, invalidArgument } from "../core/arguments.ts";
import { type ModelReader, type ModelRecord, modelRecord } from "../core/model.ts";
import { compareStrings, formatFixed } from "../core/python.ts";
import { alignRight } from "../probability/count-table.ts";
import { mostProbable, type ProbDist } from "../probability/prob-dist.ts";
import { compareSamples, formatSample, type LoneNumber, loneNumber, quoteSample } from "../probability/samples.ts";
import { Classifier, distributionOf } from "./classifier.ts";
import { FeatureCounts } from "./feature-counts.ts";
import {
  type ClassLabel,
  type FeatureSet,
  type FeatureValue,
  isClassLabel,
  type LabeledFeatureSet,
  listFeatures,
  trainingSet,
} from "./feature-set.ts";

/** How to train a `NaiveBayesClassifier`. */
export interface NaiveBayesOptions {
  /** What is added to every count. The default, 0.5, gives the expected-likelihood estimate; 1 gives Laplace's. */
  readonly gamma?: number | undefined;
  /** The most counts to keep: one for each label with each value of each feature. The default is 100,000,000. */
  readonly maxCounts?: number | undefined;
}

/** A feature with one value, and the labels that it most and least points to, of those that it was seen with. */
interface Contrast {
  readonly name: string;
  readonly value: FeatureValue;
  readonly most: number;
  readonly least: number;
  /** Its probability under those two labels. */
  readonly high: number;
  readonly low: number;
}

/** Takes the features to be independent, given the label. Features that training never saw are ignored. */
export class NaiveBayesClassifier<Label extends ClassLabel = string> extends Classifier<Label> {
  /** @internal */
  static readonly modelKind = "NaiveBayesClassifier";
  /** @internal */
  static readonly modelVersion = 1;

  readonly #labels: readonly Label[];
  readonly #table: FeatureCounts;
  readonly #gamma: number;
  /** The number of values of each feature. */
  readonly #bins: Int32Array;
  /** The logarithm of the probability for each of the table's counts, and of each label. */
  readonly #logs: Float64Array;
  readonly #priors: Float64Array;

  private constructor(labels: readonly Label[], table: FeatureCounts, gamma: number) {
    super();
    this.#labels = labels;
    this.#table = table;
    this.#gamma = gamma;
    this.#bins = new Int32Array(table.names.size);
    for (let row = 0; row < table.rowCount; row++) this.#bins[table.nameAt(row)]!++;
    this.#logs = new Float64Array(table.rowCount * labels.length);
    for (let row = 0, at = 0; row < table.rowCount; row++) {
      for (let label = 0; label < labels.length; label++, at++) {
        this.#logs[at] = Math.log2(this.#probability(table.counts[at]!, table.nameAt(row), label));
      }
    }
    const examples = table.totals.reduce((sum, total) => sum + total);
    this.#priors = Float64Array.from(table.totals, (total) =>
      Math.log2((total + gamma) / (examples + gamma * labels.length)),
    );
  }

  /** Learns from `[features, label]` pairs. */
  static train<Label extends ClassLabel>(
    examples: Iterable<LabeledFeatureSet<Label>>,
    options: NaiveBayesOptions = {},
  ): NaiveBayesClassifier<Label> {
    const { gamma = 0.5, maxCounts = 100_000_000 } = checkOptions(options, ["gamma", "maxCounts"]);
    if (!(Number.isFinite(gamma) && gamma > 0)) throw invalidArgument("gamma", "a number above 0", gamma);
    const { labels, featureSets, answers } = trainingSet(examples);
    const table = FeatureCounts.of(featureSets, answers, labels.length, checkInteger("maxCounts", maxCounts));
    return new NaiveBayesClassifier(labels, table, gamma);
  }

  #probability(count: number, name: number, label: number): number {
    return (count + this.#gamma) / (this.#table.totals[label]! + this.#gamma * this.#bins[name]!);
  }

  #scores(features: FeatureSet): Float64Array {
    const table = this.#table;
    const logs = this.#logs;
    const scores = this.#priors.slice();
    const { names, values } = listFeatures(features);
    for (let i = 0, id = -1; i < names.length; i++) {
      id = table.findName(names[i]!, id);
      if (id < 0) continue;
      const start = table.rowOf(id, values[i]!) * scores.length;
      for (let label = 0; label < scores.length; label++) {
        scores[label]! += start < 0 ? Math.log2(this.#probability(0, id, label)) : logs[start + label]!;
      }
    }
    return scores;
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

  /** The `n` features, 100 by default, with the values whose probability differs most from one label to another. */
  mostInformativeFeatures(n?: LoneNumber<"n">): [name: string, value: FeatureValue][] {
    return this.#contrasts(loneNumber("n", n) ?? 100).map(({ name, value }) => [name, value]);
  }

  /** A table of the `n` most informative features, 10 by default, with the odds between their two extreme labels. */
  formatMostInformativeFeatures(n?: LoneNumber<"n">): string {
    const short = (label: number): string => [...formatSample(this.#labels[label])].slice(0, 6).join("");
    const lines = this.#contrasts(loneNumber("n", n) ?? 10)
      .filter(({ most, least }) => most !== least)
      .map(({ name, value, most, least, high, low }) => {
        const feature = `${alignRight(name, 24)} = ${quoteSample(value).padEnd(14)}`;
        const odds = formatFixed(high / low, 1).padStart(8);
        return `${feature} ${alignRight(short(most), 6)} : ${short(least).padEnd(6)} = ${odds} : 1.0`;
      });
    return ["Most Informative Features", ...lines].join("\n");
  }

  #contrasts(n: number): Contrast[] {
    const isPlain = (value: FeatureValue): number => Number(value === null || typeof value === "boolean");
    const text = (value: FeatureValue): string => formatSample(value).toLowerCase();
    const labels = this.#labels;
    const sortedLabels = labels.map((_, label) => label).sort((a, b) => compareSamples(labels[a], labels[b]));
    return Array.from({ length: this.#table.rowCount }, (_, row) => this.#contrastAt(row, sortedLabels))
      .sort(
        (a, b) =>
          a.low / a.high - b.low / b.high ||
          compareStrings(a.name, b.name) ||
          isPlain(a.value) - isPlain(b.value) ||
          compareStrings(text(a.value), text(b.value)),
      )
      .slice(0, checkInteger("n", n));
  }

  #contrastAt(row: number, sortedLabels: readonly number[]): Contrast {
    const table = this.#table;
    const name = table.nameAt(row);
    let [most, least, high, low] = [0, 0, 0, Infinity];
    for (const label of sortedLabels) {
      const count = table.counts[row * sortedLabels.length + label]!;
      if (count === 0) continue;
      const probability = this.#probability(count, name, label);
      if (probability > high) [most, high] = [label, probability];
      if (probability <= low) [least, low] = [label, probability];
    }
    return { name: table.names.symbolOf(name), value: table.valueAt(row), most, least, high, low };
  }

  /** @internal */
  toModel(): ModelRecord {
    return modelRecord(NaiveBayesClassifier, { labels: this.#labels, gamma: this.#gamma, ...this.#table.toFields() });
  }

  /** @internal */
  static fromModel(fields: ModelReader): NaiveBayesClassifier<ClassLabel> {
    const labels = fields.list("labels", isClassLabel);
    const table = FeatureCounts.fromFields(fields);
    const gamma = fields.number("gamma");
    fields.check(
      gamma > 0 && labels.length > 0 && labels.length === table.totals.length,
      "its labels and counts do not fit together",
    );
    return new NaiveBayesClassifier(labels, table, gamma);
  }
}
