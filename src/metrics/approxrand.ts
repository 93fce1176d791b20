import { checkList, checkOptions, invalidArgument } from "../core/arguments.ts";
import { Random } from "../core/random.ts";
import { checkSampleCount, TIE_TOLERANCE } from "./resampling.ts";

/** Options of `approxrand`. */
export interface ApproxrandOptions {
  /** How many random splits to try. Default 999. */
  readonly shuffles?: number;
  /** What to compare between the two lists. Default: the mean. */
  readonly statistic?: (values: number[]) => number;
  /** The seed of the random numbers. Default 0. */
  readonly seed?: number;
}

type Split = readonly [number[], number[]];

/**
 * Tests whether two independent samples differ, by approximate randomization: how often does splitting the pooled
 * values anew set the statistics as far apart? If there are no more splits than `shuffles`, all are tried, and the
 * significance level is exact.
 */
export function approxrand(
  a: Iterable<number>,
  b: Iterable<number>,
  options: ApproxrandOptions = {},
): [significance: number, count: number, shuffles: number] {
  const { shuffles = 999, statistic = mean, seed = 0 } = checkOptions(options, ["shuffles", "statistic", "seed"]);
  checkSampleCount("shuffles", shuffles);
  const first = checkSample("a", a);
  const second = checkSample("b", b);
  const pool = [...first, ...second];
  const gap = ([left, right]: Split): number => Math.abs(statistic(left) - statistic(right));
  const threshold = gap([first, second]) * (1 - TIE_TOLERANCE) - TIE_TOLERANCE * Math.abs(statistic(first));

  const exact = hasAtMostSplits(pool.length, first.length, shuffles);
  const splits = exact ? everySplit(pool, first.length) : randomSplits(pool, first.length, shuffles, new Random(seed));
  let count = 0;
  let tried = 0;
  for (const split of splits) {
    tried++;
    if (gap(split) >= threshold) count++;
  }
  return [exact ? count / tried : (count + 1) / (tried + 1), count, tried];
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function checkSample(name: string, sample: Iterable<number>): number[] {
  const values = [...checkList(name, sample)];
  if (values.length > 0 && values.every(Number.isFinite)) return values;
  throw invalidArgument(name, "a list of one or more finite numbers", sample);
}

/** Whether `total` choose `size` is at most `limit`. */
function hasAtMostSplits(total: number, size: number, limit: number): boolean {
  let splits = 1;
  for (let i = 1; i <= size && splits <= limit; i++) splits = (splits * (total - size + i)) / i;
  return splits <= limit;
}

function* everySplit(pool: number[], size: number): Generator<Split> {
  const chosen = Array.from({ length: size }, (_, i) => i);
  for (;;) {
    const left = new Set(chosen);
    yield [pool.filter((_, i) => left.has(i)), pool.filter((_, i) => !left.has(i))];
    const movable = chosen.findLastIndex((index, i) => index < pool.length - size + i);
    if (movable < 0) return;
    chosen[movable]!++;
    for (let i = movable + 1; i < size; i++) chosen[i] = chosen[i - 1]! + 1;
  }
}

function* randomSplits(pool: number[], size: number, count: number, random: Random): Generator<Split> {
  for (let i = 0; i < count; i++) {
    random.shuffle(pool);
    yield [pool.slice(0, size), pool.slice(size)];
  }
}
