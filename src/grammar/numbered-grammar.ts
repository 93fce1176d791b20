import { SymbolTable } from "../core/symbols.ts";
import { Nonterminal, type Production } from "../tree/production.ts";
import { emptyLists } from "./graph.ts";

/** A production in numbers. */
export interface NumberedRule {
  readonly lhs: number;
  /** A category is its number; a word is the complement of its number, `~word`, and so negative. */
  readonly rhs: readonly number[];
}

/** A grammar in numbers, and what can be known of its symbols. Rules keep the numbers of their productions. */
export class NumberedGrammar {
  readonly names: SymbolTable = new SymbolTable();
  readonly words: SymbolTable = new SymbolTable();
  readonly start: number;
  readonly rules: readonly NumberedRule[];
  /** The numbers of each category's rules. */
  readonly rulesOf: readonly (readonly number[])[];
  /** 1 for each category that derives the empty string. */
  readonly nullable: Uint8Array;
  /** 1 for each category that derives some string of words. */
  readonly productive: Uint8Array;
  #leftCorners: number[][] | undefined;

  constructor(start: Nonterminal, productions: readonly Production[]) {
    const number = (item: Nonterminal | string) =>
      typeof item === "string" ? ~this.words.intern(item) : this.names.intern(item.symbol());
    this.start = number(start);
    this.rules = productions.map((production) => ({
      lhs: number(production.lhs()),
      rhs: production.rhs().map(number),
    }));
    const rulesOf = emptyLists(this.size);
    for (const [index, { lhs }] of this.rules.entries()) rulesOf[lhs]!.push(index);
    this.rulesOf = rulesOf;
    this.nullable = this.#grounded(this.rules.filter(({ rhs }) => rhs.every((symbol) => symbol >= 0)));
    this.productive = this.#grounded(this.rules);
  }

  /** The number of categories. */
  get size(): number {
    return this.names.size;
  }

  /** The category or word with a number. */
  itemOf(symbol: number): Nonterminal | string {
    return symbol < 0 ? this.words.symbolOf(~symbol) : this.categoryOf(symbol);
  }

  categoryOf(symbol: number): Nonterminal {
    return new Nonterminal(this.names.symbolOf(symbol));
  }

  /** Whether a rule can be part of a tree. */
  isUsable({ rhs }: NumberedRule): boolean {
    return rhs.every((symbol) => symbol < 0 || this.productive[symbol] === 1);
  }

  /** The symbols of a right side that its first word can come from. */
  leading({ rhs }: NumberedRule): readonly number[] {
    const solid = rhs.findIndex((symbol) => !this.isNullable(symbol));
    return solid < 0 ? rhs : rhs.slice(0, solid + 1);
  }

  /** For each category, the categories and words that one of its rules can begin with. */
  leftCorners(): readonly (readonly number[])[] {
    this.#leftCorners ??= this.rulesOf.map((rules) => [
      ...new Set(rules.flatMap((rule) => this.leading(this.rules[rule]!))),
    ]);
    return this.#leftCorners;
  }

  isNullable(symbol: number): boolean {
    return symbol >= 0 && this.nullable[symbol] === 1;
  }

  /** The places in a right side at which one symbol can span all that the rule spans, the others being empty. */
  unitPlaces({ rhs }: NumberedRule): number[] {
    const places = rhs.map((_, place) => place);
    const solid = places.filter((place) => !this.isNullable(rhs[place]!));
    return solid.length === 0 ? places : solid.length === 1 ? solid : [];
  }

  /** The categories that have one of `rules` whose categories all do in turn. Each rule counts down its own. */
  #grounded(rules: readonly NumberedRule[]): Uint8Array {
    const uses = emptyLists(this.size);
    const missing = new Int32Array(rules.length);
    const queue: number[] = [];
    for (const [index, { lhs, rhs }] of rules.entries()) {
      for (const symbol of rhs) {
        if (symbol < 0) continue;
        uses[symbol]!.push(index);
        missing[index]!++;
      }
      if (missing[index] === 0) queue.push(lhs);
    }
    const grounded = new Uint8Array(this.size);
    for (const symbol of queue) {
      if (grounded[symbol] === 1) continue;
      grounded[symbol] = 1;
      for (const index of uses[symbol]!) if (--missing[index]! === 0) queue.push(rules[index]!.lhs);
    }
    return grounded;
  }
}
