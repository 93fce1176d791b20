// Small random grammars, and what brute force says of them.
import fc from "fast-check";
import { type CFG, Nonterminal, PCFG, ProbabilisticProduction } from "syntagma/grammar";

const SYMBOLS = ["S", "A", "B"];

/** Grammars over the words `a` and `b`, with long, unary, empty and cyclic rules, and no rule twice. */
export const grammars: fc.Arbitrary<PCFG> = fc
  .tuple(
    ...SYMBOLS.map(() =>
      fc.uniqueArray(
        fc.record({
          rhs: fc.array(fc.constantFrom(...SYMBOLS, "a", "b", "a"), { maxLength: 3 }),
          weight: fc.integer({ min: 1, max: 9 }),
        }),
        { minLength: 1, maxLength: 4, selector: ({ rhs }) => rhs.join() },
      ),
    ),
  )
  .map((groups) => {
    const rules = groups.flatMap((group, index) => {
      const total = group.reduce((sum, { weight }) => sum + weight, 0);
      return group.map(({ rhs, weight }) => {
        const items = rhs.map((item) => (SYMBOLS.includes(item) ? new Nonterminal(item) : item));
        return new ProbabilisticProduction(new Nonterminal(SYMBOLS[index]), items, { prob: weight / total });
      });
    });
    return new PCFG("S", rules);
  });

/** Every string of `a` and `b` of at most `length` words, shortest first. */
export function sentencesUpTo(length: number): string[][] {
  const all: string[][] = [[]];
  for (const words of all) if (words.length < length) all.push([...words, "a"], [...words, "b"]);
  return all;
}

export interface Reading {
  readonly text: string;
  readonly prob: number;
}

/** Every tree in which no symbol lies below itself over the same span, on one line, by trying every division. */
export function bruteForce(grammar: CFG, words: readonly string[]): Reading[] {
  const memo = new Map<string, Reading[]>();

  function trees(item: Nonterminal | string, start: number, end: number, above: readonly string[]): Reading[] {
    if (typeof item === "string") return end === start + 1 && words[start] === item ? [{ text: item, prob: 1 }] : [];
    if (above.includes(item.symbol())) return [];
    const key = `${item} ${start} ${end} ${above}`;
    const path = [...above, item.symbol()];
    const rows = (rhs: readonly (Nonterminal | string)[], from: number): Reading[] => {
      if (rhs.length === 0) return from === end ? [{ text: "", prob: 1 }] : [];
      return Array.from({ length: end - from + 1 }, (_, length) => from + length).flatMap((to) => {
        const rests = rows(rhs.slice(1), to);
        return (rests.length > 0 ? trees(rhs[0], from, to, from === start && to === end ? path : []) : []).flatMap(
          (first) => rests.map((rest) => ({ text: ` ${first.text}${rest.text}`, prob: first.prob * rest.prob })),
        );
      });
    };
    if (!memo.has(key)) {
      const found = grammar.productions({ lhs: item }).flatMap((rule) =>
        rows(rule.rhs(), start).map(({ text, prob }) => ({
          text: `(${item}${text || " "})`,
          prob: prob * (rule instanceof ProbabilisticProduction ? rule.prob() : 1),
        })),
      );
      memo.set(key, found);
    }
    return memo.get(key)!;
  }

  return trees(grammar.start(), 0, words.length, []);
}
