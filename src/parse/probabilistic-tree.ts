import { checkFraction, checkOptions, invalidArgument } from "../core/arguments.ts";
import { formatGeneral } from "../core/python.ts";
import type { TreeJson } from "../tree/json.ts";
import { Tree } from "../tree/tree.ts";

/** NLTK leaves room on the line for the probability. */
const MARGIN = 60;

/** A tree with its probability, which is also kept as a logarithm and so survives where `prob()` underflows to 0. */
export class ProbabilisticTree extends Tree {
  readonly #prob: number;
  readonly #logprob: number;

  /** `logprob` is to base 2. One of the two is enough. */
  constructor(
    label: string,
    children: Iterable<Tree | string> & object,
    options: { readonly prob: number; readonly logprob?: number } | { readonly logprob: number },
  ) {
    super(label, children);
    const { prob, logprob }: { prob?: number; logprob?: number } = checkOptions(options, ["prob", "logprob"]) ?? {};
    if (logprob !== undefined && !(logprob <= 0)) throw invalidArgument("logprob", "a number of at most 0", logprob);
    this.#prob = checkFraction("prob", logprob === undefined ? prob! : (prob ?? 2 ** logprob));
    this.#logprob = logprob ?? Math.log2(this.#prob);
  }

  /** The product of the probabilities of the tree's rules. */
  prob(): number {
    return this.#prob;
  }

  /** The logarithm of the probability to base 2. */
  logprob(): number {
    return this.#logprob;
  }

  /** Bracket notation followed by the probability. `pformat` gives the brackets alone. */
  override toString(): string {
    return `${this.pformat({ margin: MARGIN })} (p=${formatProbability(this)})`;
  }

  /** The tree as plain data, with the probability at its root. */
  override toJSON(): TreeJson<string, string> & { prob: number; logprob: number } {
    return { ...super.toJSON(), prob: this.prob(), logprob: this.#logprob };
  }
}

/** A tree's probability to six digits, however small it is. */
export function formatProbability(tree: ProbabilisticTree): string {
  const logprob = tree.logprob();
  if (logprob > -1000 || logprob === -Infinity) return formatGeneral(tree.prob());
  const decimal = logprob * Math.log10(2);
  const [digits, carry] = (10 ** (decimal - Math.floor(decimal))).toExponential(5).split("e");
  return `${Number(digits)}e${Math.floor(decimal) + Number(carry)}`;
}
