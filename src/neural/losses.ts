// Losses over a row of scores. `Math.exp` may differ from machine to machine, so a model never depends on it.

/** Below this, a power of e counts as 0. */
const NEGLIGIBLE = -14;

/** e to the power of `x`, which is at most 0: a Taylor polynomial at `x / 32`, squared five times. */
function exp(x: number): number {
  if (x < NEGLIGIBLE) return 0;
  const y = x * (1 / 32);
  let power = 1 + y * (1 + y * (1 / 2 + y * (1 / 6 + y * (1 / 24))));
  power *= power;
  power *= power;
  power *= power;
  power *= power;
  return power * power;
}

/** The place, counted from `at`, of the first of the highest of `count` scores. */
export function highest(scores: Float32Array, at: number, count: number): number {
  let best = 0;
  let top = scores[at]!;
  for (let i = 1; i < count; i++) {
    if (scores[at + i]! > top) {
      top = scores[at + i]!;
      best = i;
    }
  }
  return best;
}

/** The softmax of the `count` scores from `at`, for one label. */
export function probability(scores: Float32Array, at: number, count: number, label: number): number {
  const top = scores[at + highest(scores, at, count)]!;
  let sum = 0;
  for (let i = at; i < at + count; i++) sum += exp(scores[i]! - top);
  return exp(scores[at + label]! - top) / sum;
}

/** Sums weighted losses over the scores of one matrix, and writes their gradient. The sum is only ever reported. */
export class Losses {
  sum = 0;
  readonly #scores: Float32Array;
  readonly #gradient: Float32Array;
  readonly #weight: number;

  constructor(scores: Float32Array, gradient: Float32Array, weight: number) {
    this.#scores = scores;
    this.#gradient = gradient;
    this.#weight = weight;
  }

  /** The cross-entropy of choosing `label` by the softmax of the `count` scores from `at`. */
  choose(at: number, count: number, label: number): void {
    const scores = this.#scores;
    const gradient = this.#gradient;
    const top = scores[at + highest(scores, at, count)]!;
    let sum = 0;
    for (let i = at; i < at + count; i++) {
      const power = exp(scores[i]! - top);
      gradient[i] = power;
      sum += power;
    }
    const factor = this.#weight / sum;
    for (let i = at; i < at + count; i++) gradient[i]! *= factor;
    gradient[at + label]! -= this.#weight;
    this.sum += this.#weight * (Math.log(sum) + top - scores[at + label]!);
  }

  /** The cross-entropy of answering yes or no by the sigmoid of one score. */
  decide(at: number, isTrue: boolean): void {
    const error = isTrue ? -this.#scores[at]! : this.#scores[at]!;
    if (error < NEGLIGIBLE) return;
    const power = exp(-Math.abs(error));
    this.#gradient[at] = ((isTrue ? -this.#weight : this.#weight) * (error > 0 ? 1 : power)) / (1 + power);
    this.sum += this.#weight * (Math.max(error, 0) + (power < 1e-3 ? power : Math.log1p(power)));
  }
}
