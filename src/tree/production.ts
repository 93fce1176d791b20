import { checkList, invalidArgument } from "../core/arguments.ts";
import { sameValue, valueLiteral } from "./values.ts";

/** A category in a production, such as `NP`. The wrapper is what tells it from a word that is spelt the same. */
export class Nonterminal<Label = string> {
  readonly #symbol: Label;

  constructor(symbol: Label) {
    this.#symbol = symbol;
  }

  /** The label of the tree nodes that this category stands for. */
  symbol(): Label {
    return this.#symbol;
  }

  /** Whether `other` is a nonterminal with the same symbol. */
  equals(other: unknown): boolean {
    return other instanceof Nonterminal && sameValue(this.#symbol, other.#symbol);
  }

  /** The symbol, without quotes. */
  toString(): string {
    return typeof this.#symbol === "string" ? this.#symbol : valueLiteral(this.#symbol);
  }

  /** The symbol in an object, which tells it from a word. */
  toJSON(): { symbol: Label } {
    return { symbol: this.#symbol };
  }

  /** @internal What `console.log` shows in Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

/** A grammar rule, such as `NP -> 'the' N`: one category, and the categories and words that it expands to. */
export class Production<Label = string, Terminal = string> {
  readonly #lhs: Nonterminal<Label>;
  readonly #rhs: readonly (Nonterminal<Label> | Terminal)[];

  constructor(lhs: Nonterminal<Label>, rhs: Iterable<Nonterminal<Label> | Terminal> & object) {
    if (!(lhs instanceof Nonterminal)) throw invalidArgument("lhs", "a Nonterminal", lhs);
    this.#lhs = lhs;
    this.#rhs = checkList("rhs", rhs).slice();
  }

  /** The left-hand side. */
  lhs(): Nonterminal<Label> {
    return this.#lhs;
  }

  /** The right-hand side. */
  rhs(): readonly (Nonterminal<Label> | Terminal)[] {
    return this.#rhs;
  }

  /** The number of items on the right-hand side. */
  get length(): number {
    return this.#rhs.length;
  }

  /** Whether the right-hand side holds a word. */
  isLexical(): boolean {
    return !this.isNonlexical();
  }

  /** Whether the right-hand side holds categories alone. */
  isNonlexical(): boolean {
    return this.#rhs.every((item) => item instanceof Nonterminal);
  }

  /** Whether `other` is a production of the same class with the same two sides. */
  equals(other: unknown): boolean {
    if (!(other instanceof Production) || other.constructor !== this.constructor) return false;
    return this.#lhs.equals(other.#lhs) && sameValue(this.#rhs, other.#rhs);
  }

  /** The rule as a grammar spells it. */
  toString(): string {
    return `${this.#lhs} -> ${this.#rhs.map(valueLiteral).join(" ")}`;
  }

  /** The two sides. */
  toJSON(): { lhs: Nonterminal<Label>; rhs: readonly (Nonterminal<Label> | Terminal)[] } {
    return { lhs: this.#lhs, rhs: this.#rhs };
  }

  /** @internal What `console.log` shows in Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}
