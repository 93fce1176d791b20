import { checkFraction, checkList, checkOptions, invalidArgument } from "../core/arguments.ts";
import { checkPaired, numberItems, sequence } from "./items.ts";

/** Options of an F-measure. */
export interface FMeasureOptions {
  /** The weight of precision, from 0 (recall alone) to 1 (precision alone). Default 0.5. */
  readonly alpha?: number;
}

/** @internal `part / whole`, or 0 where there is nothing to count. */
export function ratio(part: number, whole: number): number {
  return whole === 0 ? 0 : part / whole;
}

/** @internal The F-measure of a precision and a recall. */
export function weightedHarmonicMean(precision: number, recall: number, alpha = 0.5): number {
  checkFraction("alpha", alpha);
  return precision === 0 || recall === 0 ? 0 : 1 / (alpha / precision + (1 - alpha) / recall);
}

function meanOfPairs<R, T>(reference: readonly R[], test: readonly T[], score: (r: R, t: T) => number): number {
  checkPaired(["reference", "test"], reference.length, test.length);
  if (reference.length === 0) throw invalidArgument("reference", "a list of at least one item", reference);
  return reference.reduce((sum, item, i) => sum + score(item, test[i]!), 0) / reference.length;
}

/** The share of positions at which two lists hold equal items. */
export function accuracy<T>(reference: Iterable<T>, test: Iterable<T>): number {
  const [expected, found] = numberItems(["reference", "test"], reference, test);
  return meanOfPairs(expected, found, (r, t) => Number(r === t));
}

/** The mean base-2 log probability that each distribution of `test` gives to its value in `reference`. */
export function logLikelihood<T>(reference: Iterable<T>, test: Iterable<{ logprob(sample: T): number }>): number {
  return meanOfPairs(sequence("reference", reference), checkList("test", test), (value, distribution) => {
    if (typeof distribution?.logprob === "function") return distribution.logprob(value);
    throw invalidArgument("Each item of test", "a distribution with a logprob(sample) method", distribution);
  });
}

/** The sizes of two sets and of their intersection. */
function overlap<T>(reference: Iterable<T>, test: Iterable<T>): { expected: number; found: number; shared: number } {
  const [first, second] = numberItems(["reference", "test"], reference, test);
  const expected = new Set(first);
  const found = new Set(second);
  const shared = [...found].filter((item) => expected.has(item)).length;
  return { expected: expected.size, found: found.size, shared };
}

/** The share of the set `test` that is in the set `reference`; `null` if `test` is empty. */
export function precision<T>(reference: Iterable<T>, test: Iterable<T>): number | null {
  const { found, shared } = overlap(reference, test);
  return found === 0 ? null : shared / found;
}

/** The share of the set `reference` that is in the set `test`; `null` if `reference` is empty. */
export function recall<T>(reference: Iterable<T>, test: Iterable<T>): number | null {
  const { expected, shared } = overlap(reference, test);
  return expected === 0 ? null : shared / expected;
}

/** The weighted harmonic mean of the precision and recall of two sets; `null` if either is empty. */
export function fMeasure<T>(reference: Iterable<T>, test: Iterable<T>, options: FMeasureOptions = {}): number | null {
  const { expected, found, shared } = overlap(reference, test);
  const mean = weightedHarmonicMean(
    ratio(shared, found),
    ratio(shared, expected),
    checkOptions(options, ["alpha"]).alpha,
  );
  return expected === 0 || found === 0 ? null : mean;
}

/** The share of two sets' union that lies outside their intersection: 0 for equal sets, 1 for disjoint ones. */
export function jaccardDistance<T>(label1: Iterable<T>, label2: Iterable<T>): number {
  const { expected, found, shared } = overlap(label1, label2);
  const union = expected + found - shared;
  return ratio(union - shared, union);
}

/** @internal F1, from how many items are on both sides, how many are right answers, and how many were given. */
export function fMeasureOfCounts([matched = 0, gold = 0, guessed = 0]: readonly number[]): number {
  return ratio(2 * matched, gold + guessed);
}
