/** The natural logarithm of probability 0. All weights here are such logarithms, so that none underflows. */
export const IMPOSSIBLE: number = -Infinity;

/** How the weights of alternatives combine (Goodman, 1999). Those of the parts of one derivation are always added. */
export interface Semiring {
  plus(a: number, b: number): number;
  /** What must be combined with `b` to reach `a`. */
  minus(a: number, b: number): number;
  /** The weight of going any number of times round a loop of weight `a`. */
  star(a: number): number;
  /** Combines `weight + source[i]` into `target[at + i]`, for each `i` from 1 to `last`: a parser's innermost loop. */
  accumulate(target: Float64Array, at: number, source: Float64Array, last: number, weight: number): void;
}

/** The weight of the best alternative. */
export const BEST: Semiring = {
  plus: (a, b) => Math.max(a, b),
  minus: (a, b) => (a > b ? a : IMPOSSIBLE),
  star: () => 0,
  accumulate(target, at, source, last, weight) {
    for (let i = 1; i <= last; i++) {
      const candidate = weight + source[i]!;
      if (candidate > target[at + i]!) target[at + i] = candidate;
    }
  },
};

/** The weight of all alternatives together. */
export const TOTAL: Semiring = {
  plus: logSum,
  minus: (a, b) => (a > b ? a + Math.log(-Math.expm1(b - a)) : IMPOSSIBLE),
  // A loop that is certain has no sum. Only sums above one, which a PCFG tolerates, can make one: it counts once.
  star: (a) => (a < 0 ? -Math.log(-Math.expm1(a)) : 0),
  accumulate(target, at, source, last, weight) {
    for (let i = 1; i <= last; i++) target[at + i] = logSum(target[at + i]!, weight + source[i]!);
  },
};

function logSum(a: number, b: number): number {
  if (a === IMPOSSIBLE || b === IMPOSSIBLE) return Math.max(a, b);
  return a > b ? a + Math.log1p(Math.exp(b - a)) : b + Math.log1p(Math.exp(a - b));
}
