import { checkFraction, checkInteger, checkOptions, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { ownCopy } from "../core/memory.ts";
import { compareStrings, formatFixed } from "../core/python.ts";
import { formatGrid, formatKey, formatScores } from "./confusion-tables.ts";
import { checkPaired, sequence } from "./items.ts";
import { type FMeasureOptions, ratio, weightedHarmonicMean } from "./scores.ts";

/** What a confusion matrix can count. `null` stands for no answer, such as an untagged word, and prints as `None`. */
export type ConfusionLabel = string | number | boolean | null;

/** One cell of a confusion matrix: how often `reference` was the right answer and `test` was given. */
export interface Confusion<Label> {
  readonly reference: Label;
  readonly test: Label;
  readonly count: number;
}

/** Precision, recall and their harmonic mean. */
export interface PrecisionRecall {
  readonly precision: number;
  readonly recall: number;
  readonly fMeasure: number;
}

/** Which labels a table of a confusion matrix shows. */
export interface LabelSelection {
  /** Whether the labels that are commonest in the reference come first. Default false. */
  readonly sortByCount?: boolean;
  /** How many labels to show, after sorting. Default: all. */
  readonly truncate?: number;
}

/** Options of `ConfusionMatrix.prettyFormat`. */
export interface ConfusionFormatOptions extends LabelSelection {
  /** Whether cells show their share of all items, not their count. Default false. */
  readonly showPercents?: boolean;
  /** Whether the chart shows the labels themselves, not numbers with a key beneath. Default true. */
  readonly valuesInChart?: boolean;
}

/** How often each reference value was answered by each test value. */
export class ConfusionMatrix<Label extends ConfusionLabel = string> {
  readonly #rows = new Map<Label, Map<Label, number>>();
  readonly #inReference = new Map<Label, number>();
  readonly #inTest = new Map<Label, number>();
  readonly #sortByCount: boolean;
  #total = 0;
  #correct = 0;

  /** With `sortByCount`, labels are ordered by how often they occur in the two lists together. */
  constructor(reference: Iterable<Label>, test: Iterable<Label>, options: { readonly sortByCount?: boolean } = {}) {
    const expected = sequence("reference", reference);
    const found = sequence("test", test);
    checkPaired(["reference", "test"], expected.length, found.length);
    this.#sortByCount = checkOptions(options, ["sortByCount"]).sortByCount ?? false;
    for (let i = 0; i < expected.length; i++) this.add(checkLabel(expected[i]!), checkLabel(found[i]!), 1);
  }

  /** @internal How often each label occurs on either side, in the order in which they were met. */
  get margins(): Readonly<Record<"reference" | "test", ReadonlyMap<Label, number>>> {
    return { reference: this.#inReference, test: this.#inTest };
  }

  /** @internal Counts more items, for a score that is added up as the sentences come. */
  add(reference: Label, test: Label, count: number): void {
    if (!this.#rows.has(reference)) this.#rows.set(ownCopy(reference), new Map());
    increase(this.#rows.get(reference)!, test, count);
    increase(this.#inReference, reference, count);
    increase(this.#inTest, test, count);
    this.#total += count;
    if (reference === test) this.#correct += count;
  }

  /** The number of items. */
  get total(): number {
    return this.#total;
  }

  /** The number of items on the diagonal. */
  get correct(): number {
    return this.#correct;
  }

  /** Every label of either list, in the order of the printed matrix. */
  labels(options: LabelSelection = {}): Label[] {
    const labels = [...new Set([...this.#inReference.keys(), ...this.#inTest.keys()])].sort(compareLabels);
    const occurrences = (label: Label): number => this.support(label) + this.#answers(label);
    if (this.#sortByCount) labels.sort((a, b) => occurrences(b) - occurrences(a));
    if (checkOptions(options, ["sortByCount", "truncate"]).sortByCount)
      labels.sort((a, b) => this.support(b) - this.support(a));
    // As in NLTK, truncating at 0 truncates nothing.
    return labels.slice(0, checkInteger("truncate", options.truncate ?? 0) || undefined);
  }

  /** How often `reference` was answered by `test`. */
  get(reference: Label, test: Label): number {
    return this.#rows.get(reference)?.get(test) ?? 0;
  }

  /** How often `value` occurs in the reference. */
  support(value: Label): number {
    return this.#inReference.get(value) ?? 0;
  }

  #answers(value: Label): number {
    return this.#inTest.get(value) ?? 0;
  }

  /** The share of all items that are right; 0 if there are none. */
  accuracy(): number {
    return ratio(this.#correct, this.#total);
  }

  /** The share of the answers `value` that were right: TP / (TP + FP). */
  precision(value: Label): number {
    return ratio(this.get(value, value), this.#answers(value));
  }

  /** The share of the references `value` that were found: TP / (TP + FN). */
  recall(value: Label): number {
    return ratio(this.get(value, value), this.support(value));
  }

  /** The weighted harmonic mean of the precision and recall of `value`. */
  fMeasure(value: Label, options: FMeasureOptions = {}): number {
    return weightedHarmonicMean(this.precision(value), this.recall(value), checkOptions(options, ["alpha"]).alpha);
  }

  /** The mean of each score over the labels, all counting alike. */
  macroAverage(options: FMeasureOptions = {}): PrecisionRecall {
    return this.#average(() => 1, options);
  }

  /** The mean of each score over the labels, each counting as often as it occurs in the reference. */
  weightedAverage(options: FMeasureOptions = {}): PrecisionRecall {
    return this.#average((label) => this.support(label), options);
  }

  /** The scores of all labels' counts pooled. They equal the accuracy unless some items have no answer. */
  microAverage(options: FMeasureOptions = {}): PrecisionRecall {
    const answered = this.#classes().reduce((sum, label) => sum + this.#answers(label), 0);
    const precision = ratio(this.#correct, answered);
    const recall = this.accuracy();
    return {
      precision,
      recall,
      fMeasure: weightedHarmonicMean(precision, recall, checkOptions(options, ["alpha"]).alpha),
    };
  }

  /** The labels to average over. Giving no answer is not a class, unless the reference has it too. */
  #classes(): Label[] {
    return this.labels().filter((label) => label !== null || this.support(label) > 0);
  }

  #average(weight: (label: Label) => number, options: FMeasureOptions): PrecisionRecall {
    const classes = this.#classes();
    const sum = (score: (label: Label) => number): number =>
      classes.reduce((total, label) => total + weight(label) * score(label), 0);
    const weights = sum(() => 1);
    const mean = (score: (label: Label) => number): number => ratio(sum(score), weights);
    return {
      precision: mean((label) => this.precision(label)),
      recall: mean((label) => this.recall(label)),
      fMeasure: mean((label) => this.fMeasure(label, options)),
    };
  }

  #cells(): Confusion<Label>[] {
    return [...this.#rows]
      .flatMap(([reference, row]) => Array.from(row, ([test, count]) => ({ reference, test, count })))
      .sort((a, b) => compareLabels(a.reference, b.reference) || compareLabels(a.test, b.test));
  }

  /** The cells off the diagonal, the commonest first; `limit` of them if that is given. */
  mostConfused(options: { readonly limit?: number } = {}): Confusion<Label>[] {
    return this.#cells()
      .filter((cell) => cell.reference !== cell.test)
      .sort((a, b) => b.count - a.count)
      .slice(0, checkInteger("limit", checkOptions(options, ["limit"]).limit ?? Infinity));
  }

  /** A new matrix with the counts of this one and the others. */
  merge(...others: ConfusionMatrix<Label>[]): ConfusionMatrix<Label> {
    const merged = new ConfusionMatrix<Label>([], [], { sortByCount: this.#sortByCount });
    for (const matrix of [this, ...others]) {
      if (!(matrix instanceof ConfusionMatrix)) throw invalidArgument("What is merged", "a ConfusionMatrix", matrix);
      for (const { reference, test, count } of matrix.#cells()) merged.add(reference, test, count);
    }
    return merged;
  }

  /** A table of each label's precision, recall and F-measure. */
  evaluate(options: LabelSelection & FMeasureOptions = {}): string {
    checkFraction("alpha", checkOptions(options, ["sortByCount", "truncate", "alpha"]).alpha ?? 0.5);
    const labels = this.labels(options);
    const scores = labels.map((label) => [this.precision(label), this.recall(label), this.fMeasure(label, options)]);
    return formatScores(labels.map(formatLabel), scores);
  }

  /** The matrix as text, a row for each reference value and a column for each test value. */
  prettyFormat(options: ConfusionFormatOptions = {}): string {
    const { showPercents = false, valuesInChart = true } = checkOptions(options, [
      "showPercents",
      "valuesInChart",
      "sortByCount",
      "truncate",
    ]);
    const labels = checkGridSize(this.labels(options));
    const names = labels.map(formatLabel);
    const show = (count: number): string =>
      showPercents ? `${formatFixed((100 * count) / this.#total, 1)}%` : String(count);
    const cells = labels.map((row) => labels.map((column) => this.get(row, column)).map((n) => (n ? show(n) : ".")));
    const largest = this.#cells().reduce((most, cell) => Math.max(most, cell.count), 0);
    const cellWidth = showPercents ? "100.0%".length : String(largest).length;
    if (valuesInChart) return formatGrid(names, cells, cellWidth);
    const numbers = names.map((_, i) => String(i + 1));
    return formatGrid(numbers, cells, cellWidth) + formatKey(names, 6);
  }

  /** The labels by the numbers that `prettyFormat` gives them with `valuesInChart: false` and the same options. */
  key(options: LabelSelection = {}): string {
    const names = this.labels(options).map(formatLabel);
    return formatKey(names, 2 + String(names.length).length);
  }

  /** The same as `prettyFormat()`. */
  toString(): string {
    return this.prettyFormat();
  }

  /** The labels, and the counts with a row for each reference label and a column for each test label. */
  toJSON(): { labels: Label[]; counts: number[][] } {
    const labels = checkGridSize(this.labels());
    return { labels, counts: labels.map((row) => labels.map((column) => this.get(row, column))) };
  }
}

/** A grid grows with the square of its labels, and one of this many is already 50 MB of text. */
const MOST_IN_GRID = 5000;

function checkGridSize<Label>(labels: Label[]): Label[] {
  if (labels.length <= MOST_IN_GRID) return labels;
  const reason = `A grid of ${labels.length} labels is too large; the limit is ${MOST_IN_GRID}. Use prettyFormat({ sortByCount: true, truncate }) or mostConfused().`;
  throw new SyntagmaError("LIMIT_EXCEEDED", reason, { value: MOST_IN_GRID });
}

function increase<Key>(counts: Map<Key, number>, key: Key, count: number): void {
  const before = counts.get(key);
  counts.set(before === undefined ? ownCopy(key) : key, (before ?? 0) + count);
}

/** Labels of different types are ordered by type, with `null` last. */
const LABEL_TYPES = ["boolean", "number", "string"];

function checkLabel<Label>(label: Label): Label {
  if (label === null || (LABEL_TYPES.includes(typeof label) && !Number.isNaN(label))) return label;
  throw invalidArgument("Each label", "a string, a number, a boolean or null", label);
}

function compareLabels(a: ConfusionLabel, b: ConfusionLabel): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  if (typeof a === "string" && typeof b === "string") return compareStrings(a, b);
  return LABEL_TYPES.indexOf(typeof a) - LABEL_TYPES.indexOf(typeof b) || Number(a) - Number(b);
}

/** @internal A label as Python's `str` prints it. */
export function formatLabel(label: ConfusionLabel): string {
  if (label === null) return "None";
  if (typeof label === "boolean") return label ? "True" : "False";
  return String(label);
}
