import { SymbolTable } from "../core/symbols.ts";
import { formFinder } from "../core/word-forms.ts";
import { Nonterminal, type Production } from "../tree/production.ts";
import { components, emptyLists, reachable } from "./graph.ts";
import { isHelper } from "./helpers.ts";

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
  /** The categories that trees leave out. */
  readonly helpers: ReadonlySet<number>;
  #leftCorners: number[][] | undefined;
  #inner: ReadonlySet<number> | undefined;
  #hasCycle: boolean | undefined;
  #findWord: ((token: string) => string | undefined) | undefined;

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
    const helpers = new Set(this.names.symbols.flatMap((name, symbol) => (isHelper(name) ? [symbol] : [])));
    // Only one that stands where helpers do can be left out.
    for (const { rhs } of helpers.size > 0 ? this.rules : []) for (const symbol of rhs.slice(1)) helpers.delete(symbol);
    helpers.delete(this.start);
    this.helpers = helpers;
  }

  /** The number of categories. */
  get size(): number {
    return this.names.size;
  }

  /** The number of the word that a token is, whatever the form of its accents and apostrophes, or -1. */
  wordOf(token: string): number {
    const word = this.words.idOf(token);
    if (word >= 0) return word;
    this.#findWord ??= formFinder(this.words.symbols);
    return this.words.idOf(this.#findWord(token) ?? token);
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

  /** The symbols that can begin after the first word of a sentence. */
  inner(): ReadonlySet<number> {
    this.#inner ??= reachable(
      this.rules.flatMap(({ rhs }) => rhs.slice(1)),
      (symbol) => this.leftCorners()[symbol] ?? [],
    );
    return this.#inner;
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

  /** Whether some category can derive itself without a word. */
  hasCycle(): boolean {
    if (this.#hasCycle === undefined) {
      const units = (rule: NumberedRule) => this.unitPlaces(rule).map((place) => rule.rhs[place]!);
      const below = this.rulesOf.map((rules) =>
        rules.flatMap((rule) => units(this.rules[rule]!)).filter((unit) => unit >= 0),
      );
      const groups = components(this.size, below.keys(), (symbol) => below[symbol]!);
      this.#hasCycle = groups.some((group) => group.length > 1 || below[group[0]!]!.includes(group[0]!));
    }
    return this.#hasCycle;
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
