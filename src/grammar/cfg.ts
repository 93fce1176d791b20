import { checkList, checkOptions, checkString, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { checkTokens, type Tokens } from "../core/tokens.ts";
import { didYouMean } from "../metrics/spelling.ts";
import { Nonterminal, Production } from "../tree/production.ts";
import { emptyLists, reachable } from "./graph.ts";
import { type NormalFormOptions, normalForm } from "./normal-form.ts";
import { NumberedGrammar } from "./numbered-grammar.ts";
import { formatGrammar, formatTerminal, grammarText, readGrammar, refuseFaults } from "./reader.ts";
import { formatSymbol, symbolSyntax } from "./symbol-syntax.ts";

/** Which productions to look up. Those that meet every condition are given. */
export interface ProductionFilter {
  /** The left side, or its name. */
  readonly lhs?: Nonterminal | string | undefined;
  /** The first item of the right side. A string is a word. */
  readonly rhs?: Nonterminal | string | undefined;
  /** Only those with an empty right side. */
  readonly empty?: boolean | undefined;
}

const isCategory = (item: unknown) => item instanceof Nonterminal && typeof item.symbol() === "string";

/** The category that an argument gives, as itself or by its name. */
export function checkCategory(name: string, value: Nonterminal | string): Nonterminal {
  if (typeof value === "string") return new Nonterminal(value);
  if (isCategory(value)) return value;
  throw invalidArgument(name, "a Nonterminal or the name of one", value);
}

/** The categories named in a text, with commas or else white space between them: `"S, NP, VP"`. */
export function nonterminals(symbols: string): Nonterminal[] {
  const names = checkString("symbols", symbols).split(symbols.includes(",") ? "," : /\s/);
  return names.flatMap((name) => (name.trim() === "" ? [] : [new Nonterminal(name.trim())]));
}

/** The productions as an array, checked to be made of named categories and words. */
export function checkProductions<Rule extends Production>(productions: Iterable<Rule>): readonly Rule[] {
  const list = checkList("productions", productions);
  const isItem = (item: unknown) => typeof item === "string" || isCategory(item);
  for (const [index, rule] of list.entries()) {
    if (rule instanceof Production && isCategory(rule.lhs()) && rule.rhs().every(isItem)) continue;
    throw invalidArgument(`Production ${index}`, "a Production whose symbols and words are strings", rule);
  }
  return list;
}

/** Returns `filter` if it is an object of conditions. A bare category would otherwise let every production pass. */
export function checkFilter<Filter extends object>(filter: Filter): Filter {
  if (filter instanceof Nonterminal) throw invalidArgument("filter", "an object such as { lhs }", String(filter));
  return checkOptions<Filter, string>(filter, ["lhs", "rhs", "empty"]);
}

/** Returns `grammar` if it is a `CFG`, as a `PCFG` also is. */
export function checkCfg(grammar: CFG): CFG {
  if (grammar instanceof CFG) return grammar;
  throw invalidArgument(
    "grammar",
    "a CFG, such as CFG.fromString(text) gives (features need FeatureChartParser)",
    grammar,
  );
}

/** An immutable context-free grammar: a start symbol and productions. */
export class CFG<Rule extends Production = Production> {
  /** @internal The same grammar in numbers, for the algorithms. */
  readonly numbered: NumberedGrammar;
  readonly #start: Nonterminal;
  readonly #productions: readonly Rule[];
  #byFirst: Map<number | undefined, number[]> | undefined;

  constructor(start: Nonterminal | string, productions: Iterable<Rule>) {
    this.#start = checkCategory("start", start);
    this.#productions = Object.freeze([...checkProductions(productions)]);
    this.numbered = new NumberedGrammar(this.#start, this.#productions);
  }

  /** Reads rules such as `NP -> Det N | 'I'`, one a line. The first fault is thrown; `checkGrammar` lists them all. */
  static fromString(source: string | Iterable<string>): CFG {
    const text = grammarText(source);
    const { start, rules, faults } = readGrammar(text, symbolSyntax(text, false));
    refuseFaults(text, faults);
    return new CFG(
      start!.category,
      rules.map(({ lhs, rhs }) => new Production(lhs, rhs)),
    );
  }

  /** The category of a whole sentence. */
  start(): Nonterminal {
    return this.#start;
  }

  /** The productions in their order: all, or those that pass the filter. */
  productions(filter: ProductionFilter = {}): readonly Rule[] {
    const { lhs, rhs, empty = false } = checkFilter(filter);
    if (empty && rhs !== undefined) throw invalidArgument("rhs", "left out when empty is set", rhs);
    const { rules, rulesOf } = this.numbered;
    const left = lhs === undefined ? undefined : this.#numberOf("lhs", lhs);
    let chosen: readonly number[];
    if (empty || rhs !== undefined) {
      chosen = this.#beginningWith(rhs).filter((rule) => left === undefined || rules[rule]!.lhs === left);
    } else if (left !== undefined) {
      chosen = rulesOf[left] ?? [];
    } else {
      return this.#productions;
    }
    return chosen.map((rule) => this.#productions[rule]!);
  }

  /** Throws an error that names the tokens which no production mentions, if there are any. */
  checkCoverage(tokens: Tokens): void {
    const { words } = this.numbered;
    const missing = [...new Set(checkTokens(tokens).filter((token) => this.numbered.wordOf(token) < 0))];
    if (missing.length === 0) return;
    const list = missing.map(formatTerminal).join(", ");
    const advice = missing.length === 1 ? didYouMean(missing[0]!, words.symbols) : "";
    const reason = `The grammar does not cover some of the input words: ${list}.${advice}`;
    throw new SyntagmaError("UNKNOWN_WORDS", reason, { value: missing });
  }

  /** The categories that `category` can begin with, itself included. */
  leftcorners(category: Nonterminal | string): Nonterminal[] {
    return this.#closure(category, this.numbered.leftCorners());
  }

  /** The categories that can begin with `category`, itself included. */
  leftcornerParents(category: Nonterminal | string): Nonterminal[] {
    const parents = emptyLists(this.numbered.size);
    for (const [parent, corners] of this.numbered.leftCorners().entries()) {
      for (const corner of corners) parents[corner]?.push(parent);
    }
    return this.#closure(category, parents);
  }

  /** Whether `category` can begin with `left`, which is a word if it is a string. */
  isLeftcorner(category: Nonterminal | string, left: Nonterminal | string): boolean {
    const corners = this.numbered.leftCorners();
    const reached = reachable([this.#numberOf("category", category)], (symbol) => corners[symbol] ?? []);
    const wanted = this.#itemNumber(left);
    return wanted !== undefined && this.#numberOf("category", category) >= 0 && reached.has(wanted);
  }

  /** Whether every production holds a word. */
  isLexical(): boolean {
    return this.#productions.every((rule) => rule.isLexical());
  }

  /** Whether words stand only alone on a right side. */
  isNonlexical(): boolean {
    return this.#productions.every((rule) => rule.length === 1 || rule.isNonlexical());
  }

  /** The length of the shortest right side. */
  minLen(): number {
    return this.#productions.reduce((least, rule) => Math.min(least, rule.length), this.maxLen());
  }

  /** The length of the longest right side. */
  maxLen(): number {
    return this.#productions.reduce((most, rule) => Math.max(most, rule.length), 0);
  }

  /** Whether no right side is empty. */
  isNonempty(): boolean {
    return this.#productions.every((rule) => rule.length > 0);
  }

  /** Whether no right side has more than two items. */
  isBinarised(): boolean {
    return this.maxLen() <= 2;
  }

  /** Whether every production has the form `A -> B C`, `A -> B` or `A -> 'word'`; see `isChomskyNormalForm`. */
  isFlexibleChomskyNormalForm(): boolean {
    const { start, rules } = this.numbered;
    const startIsUsed = rules.some(({ rhs }) => rhs.includes(start));
    const emptiesAreAllowed = rules.every(({ lhs, rhs }) => rhs.length > 0 || (lhs === start && !startIsUsed));
    return emptiesAreAllowed && this.isNonlexical() && this.isBinarised();
  }

  /** Whether every production is `A -> B C` or `A -> 'word'`, but for an empty one of a start that no rule uses. */
  isChomskyNormalForm(): boolean {
    return (
      this.isFlexibleChomskyNormalForm() && this.#productions.every((rule) => rule.length !== 1 || rule.isLexical())
    );
  }

  /** A grammar in Chomsky normal form with the same sentences. */
  chomskyNormalForm(options: NormalFormOptions = {}): CFG {
    const { rules, rulesOf } = this.numbered;
    const uniform = rules.map(({ lhs }) => 1 / rulesOf[lhs]!.length);
    const { start, productions } = normalForm(this.numbered, uniform, options);
    return new CFG(
      start,
      productions.map((rule) => new Production(rule.lhs(), rule.rhs())),
    );
  }

  /** Whether `other` is a grammar with the same start and the same productions in the same order. */
  equals(other: unknown): boolean {
    return (
      other instanceof CFG &&
      this.#start.equals(other.#start) &&
      this.#productions.length === other.#productions.length &&
      this.#productions.every((rule, index) => rule.equals(other.#productions[index]))
    );
  }

  /** The grammar as text, which `fromString` reads back equal. */
  toString(): string {
    const rules = this.#productions.map((rule) => this.formatRule(rule));
    return formatGrammar(formatSymbol(this.#start.symbol()), rules);
  }

  /** The start symbol and the productions. */
  toJSON(): { start: Nonterminal; productions: readonly Rule[] } {
    return { start: this.#start, productions: this.#productions };
  }

  /** @internal What `console.log` shows in Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `<Grammar with ${this.#productions.length} productions>`;
  }

  /** @internal A production as a line of a grammar file. */
  protected formatRule(rule: Rule): string {
    const items = rule.rhs().map((item) => (typeof item === "string" ? formatTerminal(item) : this.#formatItem(item)));
    return `${formatSymbol(rule.lhs().symbol())} -> ${items.join(" ")}`;
  }

  #formatItem(category: Nonterminal): string {
    const hasRule = this.numbered.rulesOf[this.#numberOf("category", category)]!.length > 0;
    return formatSymbol(category.symbol(), { hasRule });
  }

  #numberOf(name: string, category: Nonterminal | string): number {
    return this.numbered.names.idOf(checkCategory(name, category).symbol());
  }

  /** An item as it stands in a numbered rule, or `undefined` if the grammar lacks it. */
  #itemNumber(item: Nonterminal | string): number | undefined {
    const number = typeof item === "string" ? this.numbered.words.idOf(item) : this.#numberOf("rhs", item);
    return number < 0 ? undefined : typeof item === "string" ? ~number : number;
  }

  /** The rules that begin with `item`, or without one the empty rules. */
  #beginningWith(item: Nonterminal | string | undefined): readonly number[] {
    if (this.#byFirst === undefined) {
      this.#byFirst = new Map();
      for (const [rule, { rhs }] of this.numbered.rules.entries()) {
        if (!this.#byFirst.get(rhs[0])?.push(rule)) this.#byFirst.set(rhs[0], [rule]);
      }
    }
    return this.#byFirst.get(item === undefined ? undefined : (this.#itemNumber(item) ?? Number.NaN)) ?? [];
  }

  #closure(category: Nonterminal | string, steps: readonly (readonly number[])[]): Nonterminal[] {
    const source = this.#numberOf("category", category);
    if (source < 0) return [checkCategory("category", category)];
    const reached = reachable([source], (symbol) => steps[symbol]!.filter((next) => next >= 0));
    return Array.from(reached, (symbol) => this.numbered.categoryOf(symbol));
  }
}
