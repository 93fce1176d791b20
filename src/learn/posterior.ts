/**
 * The probabilities of labels in a sentence, where a whole path is as likely as the product of its weights. They come
 * from the forward and backward sums, each scaled at every token to stay in range (Rabiner 1989).
 */
export class Posterior {
  /** For each token, the weight of each label. */
  readonly #weights: readonly Float64Array[];
  /** Laid out as a `Lattice` has them. */
  readonly #transitions: Float64Array;
  readonly #edge: number;
  /** The paths up to and with each token's labels, what they summed to before scaling, and the paths after them. */
  readonly #forward: Float64Array[] = [];
  readonly #scales: number[] = [];
  readonly #backward: Float64Array[] = [];

  constructor(weights: readonly Float64Array[], transitions: Float64Array) {
    const edge = Math.sqrt(transitions.length) - 1;
    this.#weights = weights;
    this.#transitions = transitions;
    this.#edge = edge;
    weights.forEach((own, i) => {
      const before = this.#forward[i - 1];
      const sums = own.map((weight, label) => weight && weight * this.#arriving(before, label));
      const scale = sums.reduce((sum, value) => sum + value);
      this.#scales.push(scale);
      this.#forward.push(sums.map((value) => value / scale));
    });
    const total = this.#arriving(this.#forward.at(-1), edge);
    for (let i = weights.length - 1; i >= 0; i--) {
      const ahead = this.#backward[i + 1]?.map((sum, label) => (sum * weights[i + 1]![label]!) / this.#scales[i + 1]!);
      this.#backward[i] = weights[i]!.map(
        (weight, label) =>
          weight && (ahead === undefined ? this.#transition(label, edge) / total : this.#leaving(label, ahead)),
      );
    }
  }

  /** The probability that the tokens from `start` on have just these labels. */
  probability(start: number, labels: readonly number[]): number {
    let paths = this.#forward[start]![labels[0]!]!;
    for (let k = 1, i = start + 1; k < labels.length; k++, i++) {
      paths *= (this.#transition(labels[k - 1]!, labels[k]!) * this.#weights[i]![labels[k]!]!) / this.#scales[i]!;
    }
    return Math.min(1, paths * this.#backward[start + labels.length - 1]![labels.at(-1)!]!);
  }

  #transition(previous: number, next: number): number {
    return this.#transitions[next * (this.#edge + 1) + previous]!;
  }

  /** The paths that come to `label` from the token before, or else from the edge. */
  #arriving(before: Float64Array | undefined, label: number): number {
    if (before === undefined) return this.#transition(this.#edge, label);
    let sum = 0;
    for (let previous = 0; previous < before.length; previous++)
      sum += before[previous]! * this.#transition(previous, label);
    return sum;
  }

  #leaving(label: number, ahead: Float64Array): number {
    let sum = 0;
    for (let next = 0; next < ahead.length; next++) sum += this.#transition(label, next) * ahead[next]!;
    return sum;
  }
}
