import { emptyLists } from "./graph.ts";
import type { NumberedGrammar } from "./numbered-grammar.ts";

/** A set of lengths, as bits. That for `cap` stands for every length from `cap` on. */
export type LengthSet = bigint;

/** The set that holds only the length 0. */
export const NO_WORDS: LengthSet = 1n;
const ONE_WORD: LengthSet = 2n;

/** How many words each symbol of a grammar can stand for, in a tree of each height. */
export class Lengths {
  readonly cap: number;
  readonly #belowCap: LengthSet;
  /** For each category, the heights at which its set grows, lowest first, with the set from there on. */
  readonly #growth: { height: number; lengths: LengthSet }[][];

  constructor(grammar: NumberedGrammar, cap: number) {
    this.cap = cap;
    this.#belowCap = (1n << BigInt(cap)) - 1n;
    this.#growth = emptyLists(grammar.size);
    const users = emptyLists(grammar.size);
    for (const [rule, { rhs }] of grammar.rules.entries()) for (const symbol of new Set(rhs)) users[symbol]?.push(rule);
    let rules = new Set(grammar.rules.keys());
    for (let height = 1; height <= 2 || rules.size > 0; height++) {
      const grown = new Map<number, LengthSet>();
      for (const rule of rules) {
        const { lhs, rhs } = grammar.rules[rule]!;
        const before = grown.get(lhs) ?? this.of(lhs, height);
        const after = before | this.ofAll(rhs, height - 1);
        if (after !== before) grown.set(lhs, after);
      }
      for (const [lhs, lengths] of grown) this.#growth[lhs]!.push({ height, lengths });
      // Words first fit under a rule at height 2. From then on, only a category that has grown makes a difference.
      if (height > 1) rules = new Set([...grown.keys()].flatMap((symbol) => users[symbol]!));
    }
  }

  /** The lengths of a symbol in trees of at most `height` levels, of which a word is one. */
  of(symbol: number, height: number): LengthSet {
    if (symbol < 0) return height > 0 ? ONE_WORD : 0n;
    return this.#growth[symbol]!.findLast((step) => step.height <= height)?.lengths ?? 0n;
  }

  /** The lengths of some symbols in a row. */
  ofAll(symbols: readonly number[], height: number): LengthSet {
    return symbols.reduce((lengths, symbol) => this.join(lengths, this.of(symbol, height)), NO_WORDS);
  }

  /** Every sum of a length in `a` and one in `b`. */
  join(a: LengthSet, b: LengthSet): LengthSet {
    const [small, large] = a < b ? [a, b] : [b, a];
    let sums = 0n;
    for (let rest = small, lowest = rest & -rest; rest !== 0n; rest ^= lowest, lowest = rest & -rest) {
      sums |= large * lowest;
    }
    return sums > this.#belowCap ? (sums & this.#belowCap) | (this.#belowCap + 1n) : sums;
  }
}
