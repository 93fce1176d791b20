// Uncertainty of a corpus score, found by resampling sentences. A score is any function of counters that add up over
// sentences, such as [correct, total] for accuracy or [correct, guessed, gold] for F1.
import { checkFraction, checkInteger, checkOptions, invalidArgument } from "../core/arguments.ts";
import { Random } from "../core/random.ts";
import { checkPaired } from "./items.ts";

/** One row of counters a sentence, all rows of one length. */
export type SentenceCounts = readonly (readonly number[])[];

/** The score of a corpus from the sums of its counters. It must be a number, not NaN, when all are 0. */
export type Statistic = (totals: readonly number[]) => number;

/** How an interval or a significance test draws its samples. */
export interface ResamplingOptions {
  /** How many samples to draw. Default 1,000 for an interval and 10,000 for a test. */
  readonly resamples?: number;
  /** The share of samples that an interval covers. Default 0.95. */
  readonly confidence?: number;
  /** The seed of the random numbers. Default 0. */
  readonly seed?: number;
}

/** A bootstrap confidence interval, with the settings that reproduce it. */
export interface ConfidenceInterval extends Required<ResamplingOptions> {
  readonly low: number;
  readonly high: number;
}

/** Whether two systems' scores on the same sentences differ by more than chance would make them. */
export interface PairedTest {
  /** The second system's score less the first's. */
  readonly difference: number;
  /** The bootstrap interval of that difference. */
  readonly interval: ConfidenceInterval;
  /** How often swapping the systems' answers at random, sentence by sentence, gives as large a difference either way. */
  readonly pValue: number;
  /** How many ways of swapping were tried. */
  readonly trials: number;
  /** Whether those were all the ways there are, which makes `pValue` exact. */
  readonly exact: boolean;
}

/** @internal Scores closer than this differ by rounding alone, and so tie. */
export const TIE_TOLERANCE = 1e-12;

/** @internal Returns `count` if it is a finite number of samples. */
export function checkSampleCount(name: string, count: number): number {
  if (count === Infinity) throw invalidArgument(name, "finite", count);
  return checkInteger(name, count, 1);
}

/** @internal The sum of each counter over the sentences. */
export function columnSums(counts: SentenceCounts): number[] {
  return (counts[0] ?? []).map((_, column) => counts.reduce((sum, row) => sum + row[column]!, 0));
}

/** @internal The percentile bootstrap interval (Efron 1979) of a score. That of no sentences is [0, 0]. */
export function bootstrapInterval(
  counts: SentenceCounts,
  statistic: Statistic,
  options: ResamplingOptions = {},
): ConfidenceInterval {
  const { resamples = 1000, confidence = 0.95, seed = 0 } = checkOptions(options, ["resamples", "confidence", "seed"]);
  checkSampleCount("resamples", resamples);
  checkFraction("confidence", confidence);
  const random = new Random(seed);
  const totals = columnSums(counts);
  const width = totals.length;
  const cells = Float64Array.from(counts.flat());
  const scores = new Float64Array(resamples);
  for (let sample = 0; sample < resamples && counts.length > 0; sample++) {
    totals.fill(0);
    for (let drawn = 0; drawn < counts.length; drawn++) {
      const row = random.below(counts.length) * width;
      for (let column = 0; column < width; column++) totals[column]! += cells[row + column]!;
    }
    scores[sample] = statistic(totals);
  }
  scores.sort();
  const tail = Math.round(((1 - confidence) / 2) * (resamples - 1));
  return { low: scores[tail]!, high: scores[resamples - 1 - tail]!, confidence, resamples, seed };
}

/** @internal The two-sided paired approximate randomization test (Noreen 1989; Yeh 2000). */
export function pairedTest(
  first: SentenceCounts,
  second: SentenceCounts,
  statistic: Statistic,
  options: ResamplingOptions = {},
): PairedTest {
  checkPaired(["The first system's sentences", "the second's"], first.length, second.length);
  const { resamples = 10_000, seed = 0 } = options;
  const width = first[0]?.length ?? 0;
  const gain: Statistic = (both) => statistic(both.slice(width)) - statistic(both.slice(0, width));
  const pairs = first.map((row, i) => [...row, ...second[i]!]);
  const interval = bootstrapInterval(pairs, gain, options);
  const observed = columnSums(pairs);
  const difference = pairs.length === 0 ? 0 : gain(observed);

  // Swapping a sentence moves the gap between its two rows from one side to the other; without a gap it does nothing.
  const gaps = first.map((row, i) => row.map((count, k) => second[i]![k]! - count)).filter((gap) => gap.some(Boolean));
  const exact = 2 ** gaps.length <= resamples;
  const trials = exact ? 2 ** gaps.length : resamples;
  const random = new Random(seed);
  let asLarge = 0;
  for (let trial = 0; trial < trials; trial++) {
    const totals = observed.slice();
    for (let i = 0; i < gaps.length; i++) {
      const swapped = exact ? (trial >> i) & 1 : random.below(2);
      for (let k = 0; k < width; k++) {
        totals[k]! += swapped * gaps[i]![k]!;
        totals[width + k]! -= swapped * gaps[i]![k]!;
      }
    }
    if (difference === 0 || Math.abs(gain(totals)) >= Math.abs(difference) - TIE_TOLERANCE) asLarge++;
  }
  // A random sample is joined by the observed arrangement, which keeps the estimate from being 0.
  return { difference, interval, pValue: exact ? asLarge / trials : (asLarge + 1) / (trials + 1), trials, exact };
}
