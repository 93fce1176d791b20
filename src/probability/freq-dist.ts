import { checkInteger, checkOptions, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { SampleTable } from "../core/sample-table.ts";
import { type CountRow, type CountTable, formatCountTable, type TabulateOptions } from "./count-table.ts";
import { type PlotOptions, plotCountTable } from "./plot.ts";
import { checkSamples, type LoneNumber, loneNumber, quoteSample, type Samples } from "./samples.ts";

/** What can be counted: outcomes one by one, or ready counts. */
export type Outcomes<Sample> = FreqDist<Sample> | ReadonlyMap<Sample, number> | Samples<Sample>;

/** The error for asking an empty distribution for one of its samples. */
export function noSamples(): SyntagmaError {
  return new SyntagmaError("EMPTY_DISTRIBUTION", "The distribution has no samples. Count at least one first.");
}

class Tally<Sample> {
  readonly table = new SampleTable<Sample>();
  /** By the samples' numbers. One whose count has gone back to 0 keeps its number, and is left out of all answers. */
  readonly counts: number[] = [];
  size = 0;
  total = 0;
}

/** Gives the distribution that an owner keeps in some place, if any. With `changed`, an empty place takes that one. */
interface Keeper<Sample> {
  find(changed?: FreqDist<Sample>): FreqDist<Sample> | undefined;
}

/**
 * How often each sample occurs. It reads like a `Map` from samples to counts, in order of first sight, but arrays
 * (n-grams, tagged words) and objects with an `equals` method are compared by value, and an absent sample counts 0.
 */
export class FreqDist<Sample = string> implements Iterable<[sample: Sample, count: number]> {
  #own = new Tally<Sample>();
  #keeper: Keeper<Sample> | undefined;

  /** Counts `samples`, or copies the counts of a `Map` or another distribution. */
  constructor(counts: FreqDist<Sample> | ReadonlyMap<Sample, number>);
  constructor(samples?: Samples<Sample>);
  constructor(samples: Outcomes<Sample> = []) {
    this.update(samples);
  }

  /** Counts further samples, or adds the counts of a `Map` or another distribution. */
  update(samples: Outcomes<Sample>): this {
    if (samples instanceof FreqDist || samples instanceof Map) {
      for (const [sample, count] of samples) this.increment(sample, count);
    } else {
      // A stream of samples is counted as it comes, never gathered.
      const isStream = typeof samples === "object" && samples !== null && Symbol.iterator in samples;
      const outcomes = samples as Samples<Sample>;
      for (const sample of isStream ? outcomes : checkSamples("samples", outcomes)) this.#add(sample, 1);
    }
    return this;
  }

  /** Counts one sample once more, or `by` times more. */
  increment(sample: Sample, by?: LoneNumber<"by">): this {
    const change = loneNumber("by", by) ?? 1;
    if (change !== 1) checkCount(this.get(sample) + change);
    this.#add(sample, change);
    return this;
  }

  /** Gives a sample a count. */
  set(sample: Sample, count: number): this {
    checkCount(count);
    this.delete(sample);
    this.#add(sample, count);
    return this;
  }

  /** Forgets a sample, and says whether it had been counted. */
  delete(sample: Sample): boolean {
    const count = this.get(sample);
    if (count > 0) this.#add(sample, -count);
    return count > 0;
  }

  /** @internal An empty distribution that shares the counts of another, as soon as `keeper` gives one. */
  static standingFor<Sample>(keeper: Keeper<Sample>): FreqDist<Sample> {
    const standIn = new FreqDist<Sample>();
    standIn.#keeper = keeper;
    return standIn;
  }

  /** The counts. Whoever is about to change them gives this distribution as `changed`. */
  #tally(changed?: this): Tally<Sample> {
    const kept = this.#keeper?.find(changed);
    if (kept !== undefined) {
      this.#own = kept.#own;
      this.#keeper = undefined;
    }
    return this.#own;
  }

  #add(sample: Sample, change: number): void {
    const tally = this.#tally(this);
    const id = tally.table.intern(sample);
    const before = id < tally.counts.length ? tally.counts[id]! : 0;
    tally.counts[id] = before + change;
    tally.size += Number(before + change > 0) - Number(before > 0);
    tally.total += change;
  }

  /** The count of a sample. */
  get(sample: Sample): number {
    const id = this.#tally().table.idOf(sample);
    return id < 0 ? 0 : this.#tally().counts[id]!;
  }

  /** Whether a sample has been counted. */
  has(sample: Sample): boolean {
    return this.get(sample) > 0;
  }

  /** The number of distinct samples, as a `Map` calls it. */
  get size(): number {
    return this.#tally().size;
  }

  /** The number of outcomes: the sum of the counts. */
  N(): number {
    return this.#tally().total;
  }

  /** The number of distinct samples. */
  B(): number {
    return this.#tally().size;
  }

  /** The number of samples whose count is `r`. For 0, that is those of `bins` possible samples that were not seen. */
  Nr(r: number, bins?: LoneNumber<"bins">): number {
    return this.rNr(bins).get(r) ?? 0;
  }

  /** `Nr` for each count that occurs, and for 0. */
  rNr(bins?: LoneNumber<"bins">): Map<number, number> {
    const possible = checkInteger("bins", loneNumber("bins", bins) ?? this.#tally().size, this.#tally().size);
    return new Map(new FreqDist(this.values())).set(0, possible - this.#tally().size);
  }

  /** A sample's share of the outcomes; 0 if there are none. */
  freq(sample: Sample): number {
    return this.#tally().size === 0 ? 0 : this.get(sample) / this.#tally().total;
  }

  /** The samples that occur once. */
  hapaxes(): Sample[] {
    return this.#tally().table.samples.filter((_, id) => this.#tally().counts[id] === 1);
  }

  /** The most common sample; of several, the first seen. */
  max(): Sample {
    if (this.#tally().size === 0) throw noSamples();
    const counts = this.#tally().counts;
    return this.#tally().table.samples[counts.reduce((best, count, id) => (count > counts[best]! ? id : best), 0)]!;
  }

  /** All the samples, or the first `n`, from the most common down. Ties are in order of first sight. */
  mostCommon(n?: LoneNumber<"n">): [sample: Sample, count: number][] {
    const limit = checkInteger("n", loneNumber("n", n) ?? Infinity);
    const counts = this.#tally().counts;
    const ids: number[] = [];
    const least = limit < this.#tally().size ? (Float64Array.from(counts).sort().at(-limit) ?? 0) : 0;
    for (let id = 0; id < counts.length; id++) if (counts[id]! > 0 && counts[id]! >= least) ids.push(id);
    ids.sort((a, b) => counts[b]! - counts[a]!);
    return ids.slice(0, limit).map((id) => [this.#tally().table.samples[id]!, counts[id]!]);
  }

  /** The samples, in order of first sight. */
  keys(): Sample[] {
    return this.#tally().table.samples.filter((_, id) => this.#tally().counts[id]! > 0);
  }

  /** The counts, in the order of `keys`. */
  values(): number[] {
    return this.#tally().counts.filter((count) => count > 0);
  }

  /** Each sample with its count, in the order of `keys`. */
  entries(): [sample: Sample, count: number][] {
    const counts = this.values();
    return this.keys().map((sample, i) => [sample, counts[i]!]);
  }

  [Symbol.iterator](): Iterator<[sample: Sample, count: number]> {
    return this.entries().values();
  }

  /** A distribution with the same counts, which changes separately. */
  copy(): FreqDist<Sample> {
    return new FreqDist<Sample>(this);
  }

  /** A new distribution with the sum of each sample's two counts. */
  plus(other: FreqDist<Sample>): FreqDist<Sample> {
    return this.#combine(other, (a, b) => a + b);
  }

  /** A new distribution with what is left of each count when the other's is taken away. */
  minus(other: FreqDist<Sample>): FreqDist<Sample> {
    return this.#combine(other, (a, b) => Math.max(0, a - b));
  }

  /** A new distribution with the greater of each sample's two counts. */
  union(other: FreqDist<Sample>): FreqDist<Sample> {
    return this.#combine(other, Math.max);
  }

  /** A new distribution with the lesser of each sample's two counts. */
  intersection(other: FreqDist<Sample>): FreqDist<Sample> {
    return this.#combine(other, Math.min);
  }

  #combine(other: FreqDist<Sample>, combine: (mine: number, theirs: number) => number): FreqDist<Sample> {
    checkFreqDist("other", other);
    const result = new FreqDist<Sample>();
    for (const sample of [...this.keys(), ...other.keys()])
      result.set(sample, combine(this.get(sample), other.get(sample)));
    return result;
  }

  /** Whether `other` is a distribution with the same counts. */
  equals(other: unknown): boolean {
    return (
      other instanceof FreqDist &&
      other.size === this.#tally().size &&
      this.keys().every((sample) => other.get(sample) === this.get(sample))
    );
  }

  /** The samples over their counts, as two lines of text. A bare number is `n`. */
  tabulate(options: TabulateOptions<Sample> | number = {}): string {
    return formatCountTable(this.#select(typeof options === "number" ? { n: options } : options));
  }

  /** A line chart of the counts, as an SVG document. A bare number is `n`. */
  plot(options: PlotOptions<Sample> | number = {}): string {
    const chosen = typeof options === "number" ? { n: options } : options;
    checkOptions(chosen, ["n", "samples", "cumulative", "title", "percents"]);
    return plotCountTable(this.#select(chosen), chosen);
  }

  #select(options: TabulateOptions<Sample>): CountTable {
    const { n, samples, cumulative } = checkOptions(options, ["n", "samples", "cumulative"]);
    const shown = samples ? checkSamples("samples", samples) : this.mostCommon(n).map(([sample]) => sample);
    return { samples: shown, rows: [this.row(shown, cumulative)] };
  }

  /** @internal */
  row(samples: readonly Sample[], cumulative = false): CountRow {
    let count = 0;
    const counts = samples.map((sample) => {
      count = this.get(sample) + (cumulative ? count : 0);
      return count;
    });
    return { counts, total: this.#tally().total };
  }

  /** The `maxlen` most common samples, 10 by default: `FreqDist({'the': 2, 'owl': 1})`. */
  pformat(maxlen?: LoneNumber<"maxlen">): string {
    const items = this.mostCommon(loneNumber("maxlen", maxlen) ?? 10).map(
      ([sample, count]) => `${quoteSample(sample)}: ${count}`,
    );
    if (items.length < this.#tally().size) items.push("...");
    return `FreqDist({${items.join(", ")}})`;
  }

  toString(): string {
    return `<FreqDist with ${this.#tally().size} samples and ${this.#tally().total} outcomes>`;
  }

  /** The entries. `new FreqDist(new Map(entries))` reads them back. */
  toJSON(): [sample: Sample, count: number][] {
    return this.entries();
  }

  /** @internal What `console.log` shows in Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.pformat();
  }
}

function checkCount(count: number): void {
  if (!(Number.isFinite(count) && count >= 0)) throw invalidArgument("A count", "a number of at least 0", count);
}

/** Returns `value` if it is a `FreqDist`. */
export function checkFreqDist<Sample>(name: string, value: FreqDist<Sample>): FreqDist<Sample> {
  if (value instanceof FreqDist) return value;
  throw invalidArgument(name, "a FreqDist", value);
}
