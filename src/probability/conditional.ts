import { checkOptions, invalidArgument } from "../core/arguments.ts";
import { checkRoomForText, ownCopy } from "../core/memory.ts";
import { SampleTable } from "../core/sample-table.ts";
import { type CountTable, formatCountTable, SMALLER_TABLE, type TabulateOptions } from "./count-table.ts";
import { FreqDist } from "./freq-dist.ts";
import { type PlotOptions, plotCountTable } from "./plot.ts";
import type { ProbDist } from "./prob-dist.ts";
import { checkSamples, compareSamples, formatSample, type Samples } from "./samples.ts";

/** Which conditions a table or a plot shows. */
export interface ConditionOptions<Condition> {
  /** Show these conditions, in this order. By default all, sorted. */
  readonly conditions?: Samples<Condition> | undefined;
}

/** About as many characters as a count takes in a table, or its point in a plot. */
const CELL_LENGTH = 12;

/** A `FreqDist` for each condition, such as the words of each genre or the tags of each word. */
export class ConditionalFreqDist<Condition = string, Sample = string>
  implements Iterable<[condition: Condition, counts: FreqDist<Sample>]>
{
  readonly #table = new SampleTable<Condition>();
  readonly #distributions: FreqDist<Sample>[] = [];

  /** Counts `[condition, sample]` pairs, such as tagged words or bigrams. */
  constructor(pairs: Samples<readonly [condition: Condition, sample: Sample]> = []) {
    this.update(pairs);
  }

  /** Counts further pairs. */
  update(pairs: Samples<readonly [condition: Condition, sample: Sample]>): this {
    for (const pair of checkSamples("pairs", pairs)) {
      if (!Array.isArray(pair) || pair.length !== 2)
        throw invalidArgument("Each item", "a [condition, sample] pair", pair);
      this.#kept(pair[0]).increment(pair[1]);
    }
    return this;
  }

  /** The counts under a condition, which may be changed. A condition is listed only once something is counted under it. */
  get(condition: Condition): FreqDist<Sample> {
    return this.#distributions[this.#table.idOf(condition)] ?? this.#standIn(ownCopy(condition));
  }

  /** The counts under a new condition, which are kept only from their first change, so that a look-up leaves nothing. */
  #standIn(condition: Condition): FreqDist<Sample> {
    return FreqDist.standingFor({
      find: (changed) =>
        changed === undefined ? this.#distributions[this.#table.idOf(condition)] : this.#kept(condition, changed),
    });
  }

  #kept(condition: Condition, offered?: FreqDist<Sample>): FreqDist<Sample> {
    const id = this.#table.intern(condition);
    this.#distributions[id] ??= offered ?? new FreqDist();
    return this.#distributions[id];
  }

  /** Whether anything is counted under a condition. */
  has(condition: Condition): boolean {
    return (this.#distributions[this.#table.idOf(condition)]?.size ?? 0) > 0;
  }

  /** The conditions, in the order in which they were first counted. */
  conditions(): Condition[] {
    return this.#table.samples.filter((_, id) => this.#distributions[id]!.size > 0);
  }

  /** The number of outcomes under all the conditions. */
  N(): number {
    return this.#distributions.reduce((total, counts) => total + counts.N(), 0);
  }

  *[Symbol.iterator](): Iterator<[condition: Condition, counts: FreqDist<Sample>]> {
    for (const condition of this.conditions()) yield [condition, this.get(condition)];
  }

  /** A table with a row for each condition and a column for each sample; by default all, sorted. */
  tabulate(options: TabulateOptions<Sample> & ConditionOptions<Condition> = {}): string {
    return formatCountTable(this.#select(options));
  }

  /** A chart with a line for each condition, as an SVG document. */
  plot(options: PlotOptions<Sample> & ConditionOptions<Condition> = {}): string {
    checkOptions(options, ["title", "percents", "n", "samples", "cumulative", "conditions"]);
    return plotCountTable(this.#select(options), options);
  }

  #select(options: TabulateOptions<Sample> & ConditionOptions<Condition>): CountTable {
    checkOptions(options, ["n", "samples", "cumulative", "conditions"]);
    const conditions = checkSamples("conditions", options.conditions ?? this.conditions().sort(compareSamples));
    const samples = checkSamples("samples", options.samples ?? this.#samplesUnder(conditions, options.n));
    const what = `${conditions.length} conditions by ${samples.length} samples`;
    checkRoomForText(CELL_LENGTH * conditions.length * samples.length, what, SMALLER_TABLE);
    const rows = conditions.map((condition) => ({
      name: formatSample(condition),
      ...this.get(condition).row(samples, options.cumulative),
    }));
    return { samples, rows };
  }

  #samplesUnder(conditions: readonly Condition[], n: number | undefined): Sample[] {
    const all = new FreqDist<Sample>();
    for (const condition of conditions) all.update(this.get(condition));
    return n === undefined ? all.keys().sort(compareSamples) : all.mostCommon(n).map(([sample]) => sample);
  }

  toString(): string {
    return `<ConditionalFreqDist with ${this.conditions().length} conditions>`;
  }

  /** Each condition with the entries of its distribution. */
  toJSON(): [condition: Condition, counts: [sample: Sample, count: number][]][] {
    return Array.from(this, ([condition, counts]) => [condition, counts.toJSON()]);
  }

  /** @internal What `console.log` shows in Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

/** A probability distribution for each condition, estimated from its counts. */
export class ConditionalProbDist<Condition = string, Sample = string> {
  readonly #table = new SampleTable<Condition>();
  readonly #distributions: ProbDist<Sample>[] = [];
  readonly #estimate: (counts: FreqDist<Sample>) => ProbDist<Sample>;
  #unseen: ProbDist<Sample> | undefined;

  /** `estimate` makes each distribution: `(counts) => new LaplaceProbDist(counts, { bins })`. */
  constructor(
    cfdist: ConditionalFreqDist<Condition, Sample>,
    estimate: (counts: FreqDist<Sample>) => ProbDist<Sample>,
  ) {
    if (!(cfdist instanceof ConditionalFreqDist)) throw invalidArgument("cfdist", "a ConditionalFreqDist", cfdist);
    if (typeof estimate !== "function" || typeof estimate.prototype?.prob === "function") {
      throw invalidArgument("estimate", "a function such as (counts) => new MLEProbDist(counts)", estimate);
    }
    this.#estimate = estimate;
    for (const [condition, counts] of cfdist) this.#distributions[this.#table.intern(condition)] = estimate(counts);
  }

  /** The distribution under a condition. That of an unseen one is estimated from no counts. */
  get(condition: Condition): ProbDist<Sample> {
    const seen = this.#distributions[this.#table.idOf(condition)];
    if (seen !== undefined) return seen;
    this.#unseen ??= this.#estimate(new FreqDist());
    return this.#unseen;
  }

  /** The conditions that were seen, in order of first sight. */
  conditions(): Condition[] {
    return [...this.#table.samples];
  }

  toString(): string {
    return `<ConditionalProbDist with ${this.#distributions.length} conditions>`;
  }

  /** Each condition with the probabilities of its samples. */
  toJSON(): [condition: Condition, probabilities: [sample: Sample, probability: number][]][] {
    return this.conditions().map((condition) => [condition, this.get(condition).toJSON()]);
  }
}
