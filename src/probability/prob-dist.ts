import { checkList, checkOptions, invalidArgument } from "../core/arguments.ts";
import { SampleTable } from "../core/sample-table.ts";
import { noSamples } from "./freq-dist.ts";
import { compareSamples, type Samples } from "./samples.ts";

/** A probability for each sample. A new kind needs only `prob` and `samples`. */
export abstract class ProbDist<Sample = string> {
  /** The probability of a sample, from 0 to 1. */
  abstract prob(sample: Sample): number;

  /** The samples that the distribution knows of. */
  abstract samples(): Sample[];

  /** The base-2 logarithm of `prob`: `-Infinity` for an impossible sample. */
  logprob(sample: Sample): number {
    return Math.log2(this.prob(sample));
  }

  /** The most probable sample; of several, the first. */
  max(): Sample {
    const samples = this.samples();
    if (samples.length === 0) throw noSamples();
    return samples.reduce((best, sample) => (this.prob(sample) > this.prob(best) ? sample : best));
  }

  /** The share of the probability that smoothing takes from what was seen. */
  discount(): number {
    return 0;
  }

  /** One of `samples`, drawn in proportion to its probability. `random` gives numbers in [0, 1), as `Math.random` does. */
  generate(options: { readonly random?: (() => number) | undefined } = {}): Sample {
    const { random = Math.random } = checkOptions(options, ["random"]);
    const possible = this.samples().filter((sample) => this.prob(sample) > 0);
    if (possible.length === 0) throw noSamples();
    let left = random() * possible.reduce((sum, sample) => sum + this.prob(sample), 0);
    for (const sample of possible) {
      left -= this.prob(sample);
      if (left < 0) return sample;
    }
    return possible.at(-1)!;
  }

  /** Each of `samples` with its probability. */
  toJSON(): [sample: Sample, probability: number][] {
    return this.samples().map((sample) => [sample, this.prob(sample)]);
  }
}

/** How a `DictionaryProbDist` reads its numbers. */
export interface DictionaryProbDistOptions {
  /** They are base-2 logarithms. */
  readonly log?: boolean | undefined;
  /** Scale them so that the probabilities sum to 1. If all are 0, they become equal. */
  readonly normalize?: boolean | undefined;
}

/** A distribution whose probabilities are given outright. */
export class DictionaryProbDist<Sample = string> extends ProbDist<Sample> {
  readonly #table = new SampleTable<Sample>();
  readonly #values: number[] = [];
  readonly #isLog: boolean;

  /** Takes a `Map` from samples to probabilities, or such pairs. */
  constructor(probabilities: Samples<readonly [Sample, number]>, options: DictionaryProbDistOptions = {}) {
    super();
    const { log = false, normalize = false } = checkOptions(options, ["log", "normalize"]);
    this.#isLog = log;
    for (const pair of checkList("probabilities", probabilities)) {
      if (typeof pair?.[1] !== "number" || !(pair[1] < Infinity && (log || pair[1] >= 0))) {
        throw invalidArgument("Each item", `a [sample, ${log ? "logarithm" : "probability"}] pair`, pair);
      }
      this.#values[this.#table.intern(pair[0])] = pair[1];
    }
    if (normalize) this.#values = log ? normalizedLogs(this.#values) : normalized(this.#values);
  }

  prob(sample: Sample): number {
    return this.#isLog ? 2 ** this.logprob(sample) : (this.#values[this.#table.idOf(sample)] ?? 0);
  }

  override logprob(sample: Sample): number {
    return this.#isLog ? (this.#values[this.#table.idOf(sample)] ?? -Infinity) : super.logprob(sample);
  }

  samples(): Sample[] {
    return [...this.#table.samples];
  }

  /** The most probable sample; of several, the one that sorts last, as in NLTK. */
  override max(): Sample {
    const { samples } = this.#table;
    if (samples.length === 0) throw noSamples();
    return samples[mostProbable(samples, this.#values)]!;
  }

  override toString(): string {
    return `<ProbDist with ${this.#values.length} samples>`;
  }
}

/** The index of the greatest score. A tie goes to the sample that sorts last. */
export function mostProbable(samples: readonly unknown[], scores: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < samples.length; i++) {
    if ((scores[i]! - scores[best]! || compareSamples(samples[i], samples[best])) > 0) best = i;
  }
  return best;
}

function normalized(values: readonly number[]): number[] {
  const sum = values.reduce((total, value) => total + value, 0);
  return values.map((value) => (sum === 0 ? 1 / values.length : value / sum));
}

/** The powers are taken relative to the greatest, as they would otherwise underflow. */
function normalizedLogs(logs: readonly number[]): number[] {
  const top = logs.reduce((most, log) => Math.max(most, log), -Infinity);
  const relative = logs.map((log) => (top === -Infinity ? 0 : log - top));
  const logSum = Math.log2(relative.reduce((total, log) => total + 2 ** log, 0));
  return relative.map((log) => log - logSum);
}
