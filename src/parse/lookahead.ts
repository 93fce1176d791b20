import { emptyLists, reachable } from "../grammar/graph.ts";
import type { NumberedGrammar } from "../grammar/numbered-grammar.ts";

/** The bytes that each of the two caches may hold. */
const CACHE_BYTES = 1 << 24;

/** What the next word rules out. Each answer has a 1 for each category that remains, and is worked out once a word. */
export class Lookahead {
  readonly #grammar: NumberedGrammar;
  /** The categories with a rule that can begin with each category, and with each word. */
  readonly #aboveCategory: number[][];
  readonly #aboveWord: number[][];
  readonly #nullable: readonly number[];
  readonly #beginning = new Map<number, Uint8Array>();
  readonly #preceding = new Map<number, Uint8Array>();

  constructor(grammar: NumberedGrammar) {
    this.#grammar = grammar;
    this.#nullable = [...grammar.nullable.keys()].filter((symbol) => grammar.isNullable(symbol));
    this.#aboveCategory = emptyLists(grammar.size);
    this.#aboveWord = emptyLists(grammar.words.size);
    for (const [parent, corners] of grammar.leftCorners().entries()) {
      for (const corner of corners)
        (corner < 0 ? this.#aboveWord[~corner]! : this.#aboveCategory[corner]!).push(parent);
    }
  }

  /** The categories that can begin with `word` or be empty. A word that is not the grammar's is -1. */
  beginning(word: number): Uint8Array {
    return this.#beginning.get(word) ?? this.#remember(this.#beginning, word, this.#findBeginning(word));
  }

  /** The categories that can end just before `word`, and perhaps some more. */
  preceding(word: number): Uint8Array {
    return this.#preceding.get(word) ?? this.#remember(this.#preceding, word, this.#findPreceding(word));
  }

  #remember(cache: Map<number, Uint8Array>, word: number, flags: Uint8Array): Uint8Array {
    if (cache.size * flags.length > CACHE_BYTES) cache.clear();
    cache.set(word, flags);
    return flags;
  }

  #findBeginning(word: number): Uint8Array {
    const flags = new Uint8Array(this.#grammar.size);
    const stack = word < 0 ? [] : [...this.#aboveWord[word]!];
    for (const symbol of stack) flags[symbol] = 1;
    while (stack.length > 0) {
      for (const parent of this.#aboveCategory[stack.pop()!]!) {
        if (flags[parent] === 0) stack.push(parent);
        flags[parent] = 1;
      }
    }
    for (const symbol of this.#nullable) flags[symbol] = 1;
    return flags;
  }

  #findPreceding(word: number): Uint8Array {
    const { rules, rulesOf, size } = this.#grammar;
    const beginning = this.beginning(word);
    const opens = (symbol = Number.NaN) => (symbol < 0 ? ~symbol === word : beginning[symbol] === 1);
    const before = rules.flatMap(({ rhs }) => rhs.filter((_, place) => opens(rhs[place + 1])));
    const ends = (symbol: number) => rulesOf[symbol]?.flatMap((rule) => rules[rule]!.rhs.slice(-1)) ?? [];
    const flags = new Uint8Array(size);
    for (const symbol of reachable(before, ends)) if (symbol >= 0) flags[symbol] = 1;
    return flags;
  }
}
