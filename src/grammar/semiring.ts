/** The natural logarithm of probability 0. All weights here are such logarithms, so that none underflows. */
export const IMPOSSIBLE: number = -Infinity;

/** How the weights of alternatives combine (Goodman, 1999). Those of the parts of one derivation are always added. */
export interface Semiring {
  plus(a: number, b: number): number;
  /** What must be combined with `b` to reach `a`. */
  minus(a: number, b: number): number;
  /** The weight of going any number of times round a loop of weight `a`. */
  star(a: number): number;
}

/** The weight of the best alternative. */
export const BEST: Semiring = {
  plus: (a, b) => (a > b ? a : b),
  minus: (a, b) => (a > b ? a : IMPOSSIBLE),
  star: () => 0,
};

/** The weight of all alternatives together. */
export const TOTAL: Semiring = {
  plus(a, b) {
    if (a === IMPOSSIBLE || b === IMPOSSIBLE) return a > b ? a : b;
    return a > b ? a + Math.log1p(Math.exp(b - a)) : b + Math.log1p(Math.exp(a - b));
  },
  minus: (a, b) => (a > b ? a + Math.log(-Math.expm1(b - a)) : IMPOSSIBLE),
  // A loop that is certain has no sum. Only sums above one, which a PCFG tolerates, can make one: it counts once.
  star: (a) => (a < 0 ? -Math.log(-Math.expm1(a)) : 0),
};
