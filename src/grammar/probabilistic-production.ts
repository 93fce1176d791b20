import { checkFraction, checkOptions } from "../core/arguments.ts";
import { formatGeneral } from "../core/python.ts";
import { type Nonterminal, Production } from "../tree/production.ts";

/** A production with the probability that its left side expands in this way. */
export class ProbabilisticProduction extends Production {
  readonly #prob: number;

  constructor(lhs: Nonterminal, rhs: Iterable<Nonterminal | string> & object, options: { readonly prob: number }) {
    super(lhs, rhs);
    this.#prob = checkFraction("prob", checkOptions(options, ["prob"])?.prob);
  }

  /** The probability. */
  prob(): number {
    return this.#prob;
  }

  /** The logarithm of the probability to base 2. */
  logprob(): number {
    return Math.log2(this.#prob);
  }

  /** Whether `other` has the same two sides and the same probability. */
  override equals(other: unknown): boolean {
    return super.equals(other) && (other as ProbabilisticProduction).#prob === this.#prob;
  }

  /** The rule with its probability to six digits. */
  override toString(): string {
    return `${super.toString()} [${this.#prob === 1 ? "1.0" : formatGeneral(this.#prob)}]`;
  }

  /** The two sides and the probability. */
  override toJSON(): { lhs: Nonterminal; rhs: readonly (Nonterminal | string)[]; prob: number } {
    return { ...super.toJSON(), prob: this.#prob };
  }
}
