import { checkFraction, invalidArgument } from "../core/arguments.ts";
import { formatGeneral } from "../core/python.ts";
import type { TreeJson } from "../tree/json.ts";
import { Tree } from "../tree/tree.ts";

/** NLTK leaves room on the line for the probability. */
const MARGIN = 60;

/** A tree with its probability, which is kept as a logarithm and so survives where `prob()` underflows to 0. */
export class ProbabilisticTree extends Tree {
  readonly #logprob: number;

  /** `logprob` is to base 2. */
  constructor(
    label: string,
    children: Iterable<Tree | string> & object,
    options: { readonly prob: number } | { readonly logprob: number },
  ) {
    super(label, children);
    const { prob, logprob }: { prob?: number; logprob?: number } = options ?? {};
    this.#logprob = logprob ?? Math.log2(checkFraction("prob", prob!));
    if (!(this.#logprob <= 0)) throw invalidArgument("logprob", "a number of at most 0", logprob);
  }

  /** The product of the probabilities of the tree's rules. */
  prob(): number {
    return 2 ** this.#logprob;
  }

  /** The logarithm of the probability to base 2. */
  logprob(): number {
    return this.#logprob;
  }

  /** Bracket notation followed by the probability. `pformat` gives the brackets alone. */
  override toString(): string {
    return `${this.pformat({ margin: MARGIN })} (p=${formatProbability(this.#logprob)})`;
  }

  /** The tree as plain data, with the probability at its root. */
  override toJSON(): TreeJson<string, string> & { prob: number; logprob: number } {
    return { ...super.toJSON(), prob: this.prob(), logprob: this.#logprob };
  }
}

/** Two to the power of `logprob`, to six digits, however small it is. */
export function formatProbability(logprob: number): string {
  if (logprob > -1000 || logprob === -Infinity) return formatGeneral(2 ** logprob);
  const decimal = logprob * Math.log10(2);
  const [digits, carry] = (10 ** (decimal - Math.floor(decimal))).toExponential(5).split("e");
  return `${Number(digits)}e${Math.floor(decimal) + Number(carry)}`;
}
