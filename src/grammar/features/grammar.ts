import { checkList, invalidArgument } from "../../core/arguments.ts";
import { SyntagmaError } from "../../core/errors.ts";
import { matchAt, ReadError } from "../../core/literals.ts";
import type { Tokens } from "../../core/tokens.ts";
import { Nonterminal, Production } from "../../tree/production.ts";
import { CFG, checkFilter } from "../cfg.ts";
import type { Guide } from "../guide.ts";
import type { NumberedGrammar } from "../numbered-grammar.ts";
import {
  formatGrammar,
  formatTerminal,
  type GrammarSource,
  grammarText,
  readGrammar,
  refuseFaults,
} from "../reader.ts";
import { Automaton } from "./automaton.ts";
import { deferrableFeatures } from "./deferral.ts";
import { FeatStruct, makeStruct } from "./feat-struct.ts";
import { FeatureGuide, ground } from "./generation.ts";
import { readStruct } from "./reader.ts";
import { type FeatureRule, ruleOf } from "./rule.ts";
import { CATEGORY_NAME, isCategoryName } from "./spelling.ts";
import { withoutComputed } from "./substitute.ts";
import { TYPE } from "./value.ts";

/** A category with features, as itself or wrapped. */
type Category = FeatStruct | Nonterminal<FeatStruct>;

/** Which productions to look up. Only the names of categories are compared, not their features. */
export interface FeatureProductionFilter {
  /** The left side, or its name. */
  readonly lhs?: Category | string | undefined;
  /** The first item of the right side. A string is a word. */
  readonly rhs?: Category | string | undefined;
  /** Only those with an empty right side. */
  readonly empty?: boolean | undefined;
}

/** The size past which what has been learnt of a grammar is forgotten between sentences: about 100 MB. */
const AUTOMATON_CACHE = 2_000_000;

const isNamed = (value: unknown): value is FeatStruct =>
  value instanceof FeatStruct && isCategoryName(value.type ?? "");

function checkCategory(name: string, value: Category | string): FeatStruct {
  const given = value instanceof Nonterminal ? value.symbol() : value;
  const category = typeof given === "string" ? FeatStruct.fromString(given) : given;
  if (isNamed(category)) return category;
  throw invalidArgument(name, "a category with a name, such as NP[NUM=sg]", given);
}

function readCategory(line: string, at: number): [FeatStruct, number] {
  const [category, end] = readStruct(line, at, makeStruct);
  if (isNamed(category)) return [category, end];
  throw new ReadError("a category's name, with no space between it and its features, as in NP[NUM=sg]", at, line);
}

/** Reads the text of a feature grammar to its end, whatever faults it has. */
export function readFeatureGrammar(text: string): GrammarSource<FeatStruct> {
  const unreadable: FeatStruct[] = [];
  const read = readGrammar(text, {
    readCategory(line, at, side) {
      try {
        return readCategory(line, at);
      } catch (error) {
        const name = matchAt(CATEGORY_NAME, line, at)?.[0];
        if (side === "left" && name !== undefined) unreadable.push(new FeatStruct({ [TYPE]: name }));
        throw error;
      }
    },
  });
  const source = { ...read, unfinished: [...read.unfinished, ...unreadable] };
  const { start, rules } = source;
  if (start === undefined || start.category !== rules[0]?.lhs) return source;
  // Without %start, the first left side is the start. No sentence could match a formula that has yet to be filled in.
  return { ...source, start: { ...start, category: withoutComputed(start.category) } };
}

/** An immutable grammar whose categories are feature structures, such as `S -> NP[NUM=?n] VP[NUM=?n]`. */
export class FeatureGrammar {
  /** @internal The productions without their wrappers. */
  readonly rules: readonly FeatureRule[];
  readonly #start: FeatStruct;
  readonly #productions: readonly Production<FeatStruct>[];
  readonly #backbone: CFG;
  readonly #deferrable: ReadonlyMap<string, readonly string[]>;
  /** The line of each rule, if the grammar was read from a text. */
  #lines: readonly number[] = [];
  readonly #automata = new Map<boolean, Automaton>();

  constructor(start: Category | string, productions: Iterable<Production<FeatStruct>>) {
    this.#start = checkCategory("start", start);
    this.#productions = Object.freeze([...checkList("productions", productions)]);
    const backbone = this.#productions.map((production, index) => {
      const name = `Production ${index}`;
      if (!(production instanceof Production)) throw invalidArgument(name, "a Production", production);
      const bare = (item: Nonterminal<FeatStruct>) => {
        if (item instanceof Nonterminal && isNamed(item.symbol())) return new Nonterminal(item.symbol().type!);
        throw invalidArgument(
          name,
          "made of words, and of Nonterminals that hold a FeatStruct with a name",
          production,
        );
      };
      return new Production(
        bare(production.lhs()),
        production.rhs().map((item) => (typeof item === "string" ? item : bare(item))),
      );
    });
    this.#backbone = new CFG(this.#start.type!, backbone);
    this.rules = this.#productions.map(ruleOf);
    this.#deferrable = deferrableFeatures(this.#start, this.rules);
  }

  /** Reads NLTK's `.fcfg` notation. The first fault is thrown; `checkGrammar` lists them all. */
  static fromString(source: string | Iterable<string>): FeatureGrammar {
    const text = grammarText(source);
    const { start, rules, faults } = readFeatureGrammar(text);
    refuseFaults(text, faults);
    const wrap = (item: FeatStruct | string) => (typeof item === "string" ? item : new Nonterminal(item));
    const productions = rules.map(({ lhs, rhs }) => new Production<FeatStruct>(new Nonterminal(lhs), rhs.map(wrap)));
    const grammar = new FeatureGrammar(start!.category, productions);
    grammar.#lines = rules.map(({ place }) => place.line);
    return grammar;
  }

  /** The category of a whole sentence. */
  start(): Nonterminal<FeatStruct> {
    return new Nonterminal(this.#start);
  }

  /** The productions in their order: all, or those that pass the filter. */
  productions(filter: FeatureProductionFilter = {}): readonly Production<FeatStruct>[] {
    const { lhs, rhs, empty } = checkFilter(filter);
    if (lhs === undefined && rhs === undefined && !empty) return this.#productions;
    const bare = (name: string, category: Category | string) => new Nonterminal(checkCategory(name, category).type!);
    const chosen = new Set(
      this.#backbone.productions({
        lhs: lhs && bare("lhs", lhs),
        rhs: typeof rhs === "object" ? bare("rhs", rhs) : rhs,
        empty,
      }),
    );
    const all = this.#backbone.productions();
    return this.#productions.filter((_, rule) => chosen.has(all[rule]!));
  }

  /** The same rules in the same order, without their features. */
  backbone(): CFG {
    return this.#backbone;
  }

  /** Throws an error that names the tokens which no production mentions, if there are any. */
  checkCoverage(tokens: Tokens): void {
    this.#backbone.checkCoverage(tokens);
  }

  /** Whether `other` is a feature grammar with the same start and the same productions in the same order. */
  equals(other: unknown): boolean {
    return (
      other instanceof FeatureGrammar &&
      this.#start.equals(other.#start) &&
      this.#productions.length === other.#productions.length &&
      this.#productions.every((rule, index) => rule.equals(other.#productions[index]))
    );
  }

  /** The grammar as text, which `fromString` reads back equal. */
  toString(): string {
    const format = (item: FeatStruct | string) => (typeof item === "string" ? formatTerminal(item) : String(item));
    return formatGrammar(
      String(this.#start),
      this.rules.map(({ lhs, rhs }) => `${lhs} -> ${rhs.map(format).join(" ")}`),
    );
  }

  /** The start symbol and the productions. */
  toJSON(): { start: Nonterminal<FeatStruct>; productions: readonly Production<FeatStruct>[] } {
    return { start: this.start(), productions: this.#productions };
  }

  /** @internal What `console.log` shows in Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `<FeatureGrammar with ${this.#productions.length} productions>`;
  }

  /** @internal The backbone in numbers. */
  get numbered(): NumberedGrammar {
    return this.#backbone.numbered;
  }

  /** @internal The line of a rule, if the grammar was read from a text. */
  lineOf(rule: number): number | undefined {
    return this.#lines[rule];
  }

  /** @internal A rule for a message: `S -> NP VP (line 2)`, or without a line to look at, in full. */
  describe(rule: number): string {
    const line = this.#lines[rule];
    if (line === undefined) return String(this.#productions[rule]).trimEnd();
    return `${String(this.#backbone.productions()[rule]).trimEnd()} (line ${line})`;
  }

  /** @internal An error that arose in applying a rule, with the rule named. */
  blame(rule: number, error: unknown): unknown {
    if (!(error instanceof SyntagmaError)) return error;
    const reason = `In the rule ${this.describe(rule)}: ${error.reason}`;
    return new SyntagmaError(error.code, reason, { value: error.value, cause: error });
  }

  /** @internal The compiled grammar, which defers the features that it can, or none. */
  automaton({ defer }: { readonly defer: boolean }): Automaton {
    let automaton = this.#automata.get(defer);
    if (automaton === undefined || automaton.size > AUTOMATON_CACHE) {
      automaton = new Automaton(this, defer ? this.#deferrable : new Map());
      this.#automata.set(defer, automaton);
    }
    return automaton;
  }

  /** @internal */
  grounded(start?: string, maxLength: number = Infinity): CFG | undefined {
    // An automaton of its own makes the outcome the same whatever has been parsed before.
    return ground(this, new Automaton(this, this.#deferrable), this.#startNamed(start), maxLength);
  }

  /** @internal */
  derivationGuide(start?: string): Guide {
    return new FeatureGuide(this.rules, this.#startNamed(start));
  }

  #startNamed(name: string | undefined): FeatStruct {
    return name === undefined ? this.#start : new FeatStruct({ [TYPE]: name });
  }
}

/** Returns `grammar` if it is a `FeatureGrammar`. */
export function checkFeatureGrammar(grammar: FeatureGrammar): FeatureGrammar {
  if (grammar instanceof FeatureGrammar) return grammar;
  throw invalidArgument("grammar", "a FeatureGrammar, such as FeatureGrammar.fromString(text) gives", grammar);
}
