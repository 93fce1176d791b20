import { emptyLists } from "../grammar/graph.ts";
import type { NumberedGrammar } from "../grammar/numbered-grammar.ts";
import { NONE } from "./packed-chart.ts";

/** Lists of numbers laid end to end: list `i` is `items` from `first[i]` to `first[i + 1]`. */
class PackedLists {
  readonly first: Int32Array;
  readonly items: Int32Array;

  constructor(lists: readonly (readonly number[])[]) {
    this.first = new Int32Array(lists.length + 1);
    for (const [index, list] of lists.entries()) this.first[index + 1] = this.first[index]! + list.length;
    this.items = Int32Array.from(lists.flat());
  }
}

/**
 * Right sides that begin alike, merged, so that a parser matches what they share once. A state stands for the symbols
 * on the way to it from a root. The roots are the first states, and every state comes after its parent.
 */
export class RuleTrie {
  readonly size: number;
  readonly parent: Int32Array;
  /** The category, or the complement of the word, that leads to each state. */
  readonly symbol: Int32Array;
  /** The states that a category leads to from each state. */
  readonly next: PackedLists;
  /** The rules whose right side ends at each state. */
  readonly complete: PackedLists;
  /** The state at which each rule ends, or `NONE` for one that was left out. */
  readonly stateOf: Int32Array;
  /** For each word, the state that it leads to from each state that has it. */
  readonly afterWord: readonly (ReadonlyMap<number, number> | undefined)[];

  /** With `byCategory`, each left side has the root of its own number; otherwise all share root 0. */
  constructor(grammar: NumberedGrammar, rules: Iterable<number>, { byCategory }: { byCategory: boolean }) {
    const parent: number[] = new Array(byCategory ? grammar.size : 1).fill(NONE);
    const symbols = parent.map(() => 0);
    const afterCategory = new Array<Map<number, number> | undefined>(grammar.size);
    const afterWord = new Array<Map<number, number> | undefined>(grammar.words.size);
    const follow = (state: number, symbol: number) => {
      const [table, index] = symbol < 0 ? [afterWord, ~symbol] : [afterCategory, symbol];
      table[index] ??= new Map();
      if (!table[index].has(state)) {
        table[index].set(state, parent.push(state) - 1);
        symbols.push(symbol);
      }
      return table[index].get(state)!;
    };
    this.stateOf = new Int32Array(grammar.rules.length).fill(NONE);
    for (const rule of rules) {
      const { lhs, rhs } = grammar.rules[rule]!;
      this.stateOf[rule] = rhs.reduce(follow, byCategory ? lhs : 0);
    }

    this.size = parent.length;
    const next = emptyLists(this.size);
    const complete = emptyLists(this.size);
    for (const [state, from] of parent.entries()) if (symbols[state]! >= 0) next[from]?.push(state);
    for (const [rule, state] of this.stateOf.entries()) complete[state]?.push(rule);
    this.parent = Int32Array.from(parent);
    this.symbol = Int32Array.from(symbols);
    this.next = new PackedLists(next);
    this.complete = new PackedLists(complete);
    this.afterWord = afterWord;
  }
}
