import { checkInteger, invalidArgument } from "../core/arguments.ts";
import { checkFreqDist, type FreqDist } from "./freq-dist.ts";
import { goodTuringCounts } from "./good-turing.ts";
import { ProbDist } from "./prob-dist.ts";
import { type LoneNumber, loneNumber } from "./samples.ts";

/**
 * A distribution in which a sample's probability depends on its count alone. Later changes to the counts are not seen.
 * `bins` is the number of possible samples, seen or not.
 */
abstract class Estimate<Sample> extends ProbDist<Sample> {
  protected readonly counts: FreqDist<Sample>;
  readonly #name: string;

  protected constructor(name: string, freqdist: FreqDist<Sample>) {
    super();
    this.#name = name;
    this.counts = checkFreqDist("freqdist", freqdist).copy();
  }

  /** The number of bins, which must leave room for `unseen` samples. That is also the default. */
  protected checkBins(bins: LoneNumber<"bins"> | undefined, unseen: number): number {
    const least = Math.max(1, this.counts.B() + unseen);
    return checkInteger("bins", loneNumber("bins", bins) ?? least, least);
  }

  /** The samples that were seen. */
  samples(): Sample[] {
    return this.counts.keys();
  }

  /** A copy of the counts behind the estimate. */
  freqdist(): FreqDist<Sample> {
    return this.counts.copy();
  }

  override toString(): string {
    return `<${this.#name}ProbDist based on ${this.counts.N()} samples>`;
  }
}

/** The maximum-likelihood estimate: each sample's share of the outcomes. */
export class MLEProbDist<Sample = string> extends Estimate<Sample> {
  constructor(freqdist: FreqDist<Sample>) {
    super("MLE", freqdist);
  }

  prob(sample: Sample): number {
    return this.counts.freq(sample);
  }
}

/** An estimate that adds the same amount to the count of every possible sample. */
abstract class AdditiveEstimate<Sample> extends Estimate<Sample> {
  readonly #gamma: number;
  /** What is added to all the bins together. */
  readonly #added: number;

  protected constructor(name: string, freqdist: FreqDist<Sample>, gamma: number, bins: LoneNumber<"bins"> | undefined) {
    super(name, freqdist);
    if (!(Number.isFinite(gamma) && gamma >= 0)) throw invalidArgument("gamma", "a number of at least 0", gamma);
    if (freqdist.B() === 0 && loneNumber("bins", bins) === undefined) {
      throw invalidArgument("With no counts, bins", "given", undefined);
    }
    this.#gamma = gamma;
    this.#added = gamma * this.checkBins(bins, 0);
  }

  prob(sample: Sample): number {
    return (this.counts.get(sample) + this.#gamma) / (this.counts.N() + this.#added || 1);
  }

  override discount(): number {
    return this.#added / (this.counts.N() + this.#added || 1);
  }
}

/** Lidstone's estimate, which adds `gamma` to every count. `bins` is by default the number of samples seen. */
export class LidstoneProbDist<Sample = string> extends AdditiveEstimate<Sample> {
  constructor(freqdist: FreqDist<Sample>, gamma: number, bins?: LoneNumber<"bins">) {
    super("Lidstone", freqdist, gamma, bins);
  }
}

/** Laplace's estimate, which adds 1 to every count. `bins` is by default the number of samples seen. */
export class LaplaceProbDist<Sample = string> extends AdditiveEstimate<Sample> {
  constructor(freqdist: FreqDist<Sample>, bins?: LoneNumber<"bins">) {
    super("Laplace", freqdist, 1, bins);
  }
}

/** The expected-likelihood estimate, which adds ½ to every count. `bins` is by default the number of samples seen. */
export class ELEProbDist<Sample = string> extends AdditiveEstimate<Sample> {
  constructor(freqdist: FreqDist<Sample>, bins?: LoneNumber<"bins">) {
    super("ELE", freqdist, 0.5, bins);
  }
}

/**
 * Witten and Bell's estimate: unseen samples share the rate at which new samples have turned up so far. `bins` is by
 * default one more than the number of samples seen.
 */
export class WittenBellProbDist<Sample = string> extends Estimate<Sample> {
  readonly #unseen: number;

  constructor(freqdist: FreqDist<Sample>, bins?: LoneNumber<"bins">) {
    super("WittenBell", freqdist);
    this.#unseen = this.checkBins(bins, 1) - freqdist.B();
  }

  prob(sample: Sample): number {
    const count = this.counts.get(sample);
    return count === 0 ? this.discount() / this.#unseen : count / (this.counts.N() + this.counts.B());
  }

  override discount(): number {
    return this.counts.B() === 0 ? 1 : this.counts.B() / (this.counts.N() + this.counts.B());
  }
}

/**
 * Gale and Sampson's simple Good-Turing estimate: unseen samples share the frequency of those seen once. It needs
 * counts with a long tail, as words have. `bins` is by default one more than the number of samples seen.
 */
export class SimpleGoodTuringProbDist<Sample = string> extends Estimate<Sample> {
  readonly #unseenMass: number;
  /** The probability of one sample, by its count. */
  readonly #probabilities = new Map<number, number>();

  constructor(freqdist: FreqDist<Sample>, bins?: LoneNumber<"bins">) {
    super("SimpleGoodTuring", freqdist);
    const unseen = this.checkBins(bins, 1) - freqdist.B();
    const classes = goodTuringCounts(freqdist.rNr());
    const seenMass = classes.reduce((sum, { samples, adjusted }) => sum + samples * adjusted, 0);
    this.#unseenMass = freqdist.B() === 0 ? 1 : freqdist.Nr(1) / freqdist.N();
    this.#probabilities.set(0, this.#unseenMass / unseen);
    for (const { count, adjusted } of classes)
      this.#probabilities.set(count, ((1 - this.#unseenMass) * adjusted) / seenMass);
  }

  prob(sample: Sample): number {
    return this.#probabilities.get(this.counts.get(sample))!;
  }

  override discount(): number {
    return this.#unseenMass;
  }
}
