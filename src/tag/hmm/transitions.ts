import { TupleCounts } from "../../core/tuple-table.ts";
import { ratio } from "../../metrics/scores.ts";

/** The state before and after every sentence. Tags are the states from 1. */
export const BOUNDARY = 0;

/**
 * The probability of a state after two others: a mixture of the unigram, bigram and trigram estimates, whose weights
 * are found by deleted interpolation (Brants 2000, section 2.2).
 */
export class Transitions {
  readonly trigrams: TupleCounts;
  /** The last two states of each trigram. */
  readonly #bigrams = new TupleCounts(2);
  /** How often each state ends a trigram. */
  readonly #unigrams: Float64Array;
  readonly #total: number;
  readonly #weights: readonly [unigram: number, bigram: number, trigram: number];

  constructor(trigrams: TupleCounts, stateCount: number) {
    this.trigrams = trigrams;
    this.#unigrams = new Float64Array(stateCount);
    const { tuples } = trigrams;
    for (let id = 0; id < trigrams.size; id++) {
      this.#bigrams.load(tuples, 3 * id + 1).add(trigrams.countOf(id));
      this.#unigrams[trigrams.at(id, 2)]! += trigrams.countOf(id);
    }
    this.#total = this.#unigrams.reduce((sum, count) => sum + count, 0);
    this.#weights = this.#deletedInterpolation();
  }

  /** How often `state` occurred in training. */
  frequency(state: number): number {
    return this.#unigrams[state]!;
  }

  /** How often `second` followed `first`. Two boundaries come before each sentence. */
  pairFrequency(first: number, second: number): number {
    if (first === BOUNDARY && second === BOUNDARY) return this.#unigrams[BOUNDARY]!;
    this.#bigrams.key[0] = first;
    this.#bigrams.key[1] = second;
    return this.#bigrams.countOf(this.#bigrams.find());
  }

  /** The terms of the mixture that do not depend on the first state; `pairs` is `pairFrequency(second, third)`. */
  lowerOrders(second: number, third: number, pairs: number): number {
    return (
      (this.#weights[0] * this.#unigrams[third]!) / this.#total +
      this.#weights[1] * ratio(pairs, this.#unigrams[second]!)
    );
  }

  /** The remaining term; `pairs` is `pairFrequency(first, second)`. */
  thirdOrder(first: number, second: number, third: number, pairs: number): number {
    const { trigrams } = this;
    trigrams.key[0] = first;
    trigrams.key[1] = second;
    trigrams.key[2] = third;
    return this.#weights[2] * ratio(trigrams.countOf(trigrams.find()), pairs);
  }

  /** Each trigram votes for the order that predicts it best when it is itself left out of the counts. */
  #deletedInterpolation(): [number, number, number] {
    // A vote for each order from the start keeps every sequence possible, however small the corpus.
    const votes: [number, number, number] = [1, 1, 1];
    const { trigrams } = this;
    for (let id = 0; id < trigrams.size; id++) {
      const [first, second, third] = [trigrams.at(id, 0), trigrams.at(id, 1), trigrams.at(id, 2)];
      const estimates = [
        ratio(this.#unigrams[third]! - 1, this.#total - 1),
        ratio(this.pairFrequency(second, third) - 1, this.#unigrams[second]! - 1),
        ratio(trigrams.countOf(id) - 1, this.pairFrequency(first, second) - 1),
      ];
      votes[estimates.indexOf(Math.max(...estimates))]! += trigrams.countOf(id);
    }
    const total = votes[0] + votes[1] + votes[2];
    return [votes[0] / total, votes[1] / total, votes[2] / total];
  }
}
