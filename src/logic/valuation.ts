import { checkList, checkString, invalidArgument } from "../core/arguments.ts";
import { compareStrings, formatString } from "../core/python.ts";
import { formFinder } from "../core/word-forms.ts";
import { Relation } from "./relation.ts";
import { readValuation, type ValuationWarning } from "./valuation-reader.ts";

/** What a symbol stands for: an individual, a truth value or a relation. */
export type Denotation = string | boolean | Relation;

function denotationOf(symbol: string, value: string | boolean | Iterable<string | readonly string[]>): Denotation {
  if (typeof value === "string" || typeof value === "boolean" || value instanceof Relation) return value;
  if (typeof value?.[Symbol.iterator] === "function") return new Relation(value);
  throw invalidArgument(`The value of ${symbol}`, "a string, a boolean, or a set of strings or of tuples", value);
}

function formatDenotation(value: Denotation): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  return typeof value === "string" ? formatString(value) : String(value);
}

/** The meanings of the constants of a language. It is immutable. */
export class Valuation implements Iterable<[symbol: string, value: Denotation]> {
  /** The individuals that the valuation mentions, in order of first mention. */
  readonly domain: ReadonlySet<string>;
  /** The symbols that have a value, sorted. */
  readonly symbols: readonly string[];
  readonly #values = new Map<string, Denotation>();
  readonly #findSymbol: (symbol: string) => string | undefined;
  #warnings: readonly ValuationWarning[] = [];

  /** Takes pairs such as `["john", "b1"]`, `["boy", ["b1", "b2"]]`, `["see", [["b1", "g1"]]]` and `["rain", true]`. */
  constructor(
    entries: Iterable<readonly [symbol: string, value: string | boolean | Iterable<string | readonly string[]>]>,
  ) {
    const domain = new Set<string>();
    for (const entry of checkList("entries", entries)) {
      if (!Array.isArray(entry)) throw invalidArgument("Each entry", "a [symbol, value] pair", entry);
      this.#values.set(checkString("A symbol", entry[0]), denotationOf(entry[0], entry[1]));
    }
    for (const value of this.#values.values()) {
      if (typeof value === "string") domain.add(value);
      else if (value instanceof Relation) for (const individual of value.tuples.flat()) domain.add(individual);
    }
    this.domain = domain;
    this.symbols = [...this.#values.keys()].sort(compareStrings);
    this.#findSymbol = formFinder(this.symbols);
  }

  /** Reads NLTK's `.val` text: lines such as `john => b1`, `boy => {b1, b2}` and `see => {(b1, g1)}`. */
  static fromString(text: string): Valuation {
    const { meanings, warnings } = readValuation(checkString("text", text));
    const valuation = new Valuation(meanings);
    valuation.#warnings = warnings;
    return valuation;
  }

  /** What looked like a mistake in the text that it was read from, such as a set without its commas. */
  get warnings(): readonly ValuationWarning[] {
    return this.#warnings;
  }

  /** The value of a symbol, if it has one. The form of its accents and apostrophes does not matter. */
  get(symbol: string): Denotation | undefined {
    return this.#values.get(symbol) ?? this.#values.get(this.#findSymbol(symbol) ?? symbol);
  }

  /** Whether a symbol has a value. */
  has(symbol: string): boolean {
    return this.get(symbol) !== undefined;
  }

  /** The symbols with their values, in the order given. */
  [Symbol.iterator](): Iterator<[symbol: string, value: Denotation]> {
    return this.#values.entries();
  }

  /** As Python prints a dictionary: on one line if that fits 80 columns, else a symbol a line. */
  toString(): string {
    const items = this.symbols.map((symbol) => `${formatString(symbol)}: ${formatDenotation(this.get(symbol)!)}`);
    const line = `{${items.join(", ")}}`;
    return line.length <= 80 ? line : `{${items.join(",\n ")}}`;
  }

  /** The pairs that the constructor takes. */
  toJSON(): [symbol: string, value: string | boolean | readonly (readonly string[])[]][] {
    return Array.from(this, ([symbol, value]) => [symbol, value instanceof Relation ? value.tuples : value]);
  }
}
