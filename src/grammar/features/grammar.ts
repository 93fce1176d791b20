import { checkList, invalidArgument } from "../../core/arguments.ts";
import { SyntagmaError } from "../../core/errors.ts";
import type { Tokens } from "../../core/tokens.ts";
import { Nonterminal, Production } from "../../tree/production.ts";
import { CFG, checkFilter } from "../cfg.ts";
import { type Directives, NO_DIRECTIVES } from "../directives.ts";
import type { Guide } from "../guide.ts";
import { describeRule } from "../helpers.ts";
import type { NumberedGrammar } from "../numbered-grammar.ts";
import { formatGrammar, formatTerminal, grammarText, refuseFaults } from "../reader.ts";
import { Automaton } from "./automaton.ts";
import { deferrableFeatures, type FeatureUse, featureUses } from "./deferral.ts";
import { FeatStruct } from "./feat-struct.ts";
import { FeatureGuide, ground } from "./generation.ts";
import { checkLists, type Lists } from "./lists.ts";
import { withLiterals } from "./literals.ts";
import { type FeatureRule, ruleOf } from "./rule.ts";
import { sampleRules } from "./samples.ts";
import { isNamed, readFeatureGrammar } from "./source.ts";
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

const UNUSED: FeatureUse = { asked: new Set(), given: new Set(), tested: new Set() };

/** Which features an automaton's categories keep: all, those that the rules test, or none. */
type Detail = "all" | "tested" | "none";

function checkCategory(name: string, value: Category | string): FeatStruct {
  const given = value instanceof Nonterminal ? value.symbol() : value;
  const category = typeof given === "string" ? FeatStruct.fromString(given) : given;
  if (isNamed(category)) return category;
  throw invalidArgument(name, "a category with a name, such as NP[NUM=sg]", given);
}

function productionOf({ lhs, rhs }: FeatureRule): Production<FeatStruct> {
  const items = rhs.map((item) => (typeof item === "string" ? item : new Nonterminal(item)));
  return new Production<FeatStruct>(new Nonterminal(lhs), items);
}

/** An immutable grammar whose categories are feature structures, such as `S -> NP[NUM=?n] VP[NUM=?n]`. */
export class FeatureGrammar {
  /** @internal The productions without their wrappers. */
  readonly rules: readonly FeatureRule[];
  /** @internal */
  readonly directives: Directives;
  readonly #start: FeatStruct;
  readonly #productions: readonly Production<FeatStruct>[];
  readonly #backbone: CFG;
  readonly #uses: ReadonlyMap<string, FeatureUse>;
  readonly #deferrable: ReadonlyMap<string, readonly string[]>;
  /** The line of each rule, if the grammar was read from a text. */
  #lines: readonly number[] = [];
  readonly #automata = new Map<Detail, Automaton>();

  constructor(start: Category | string, productions: Iterable<Production<FeatStruct>>);
  /** @internal */
  constructor(start: Category | string, productions: Iterable<Production<FeatStruct>>, directives: Directives);
  constructor(
    start: Category | string,
    productions: Iterable<Production<FeatStruct>>,
    directives: Directives = NO_DIRECTIVES,
  ) {
    this.directives = directives;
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
    this.rules = withLiterals(this.#productions.map(ruleOf), directives);
    this.#uses = featureUses(this.#start, this.rules, directives.open);
    this.#deferrable = deferrableFeatures(this.#uses);
  }

  /** Reads NLTK's `.fcfg` notation and our additions. The first fault is thrown; `checkGrammar` lists them all. */
  static fromString(source: string | Iterable<string>): FeatureGrammar {
    const text = grammarText(source);
    const { start, rules, directives, faults } = readFeatureGrammar(text);
    refuseFaults(text, faults);
    const grammar = new FeatureGrammar(start!.category, rules.map(productionOf), directives);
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

  /** Whether `other` is a feature grammar with the same start, directives and productions, in the same order. */
  equals(other: unknown): boolean {
    return (
      other instanceof FeatureGrammar &&
      this.#start.equals(other.#start) &&
      String(this.#directiveLines()) === String(other.#directiveLines()) &&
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
      this.#directiveLines(),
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
    return `${describeRule(this.#backbone.productions()[rule]!)} (line ${line})`;
  }

  /** @internal An error that arose in applying a rule, with the rule named. */
  blame(rule: number, error: unknown): unknown {
    if (!(error instanceof SyntagmaError)) return error;
    const reason = `In the rule ${this.describe(rule)}: ${error.reason}`;
    return new SyntagmaError(error.code, reason, { value: error.value, cause: error });
  }

  /** @internal The compiled grammar. */
  automaton(detail: Detail): Automaton {
    let automaton = this.#automata.get(detail);
    if (automaton === undefined || automaton.size > AUTOMATON_CACHE) {
      automaton = this.#compile(detail);
      this.#automata.set(detail, automaton);
    }
    return automaton;
  }

  /** @internal */
  grounded(start?: string, maxLength: number = Infinity): CFG | undefined {
    // An automaton of its own makes the outcome the same whatever has been parsed before.
    return ground(this, this.#compile("tested"), this.#startNamed(start), maxLength);
  }

  /** @internal */
  derivationGuide(start?: string): Guide {
    return new FeatureGuide(this.rules, this.#startNamed(start));
  }

  /** @internal How the rules use the features of the categories with a name. */
  featuresOf(name: string): FeatureUse {
    return this.#uses.get(name) ?? UNUSED;
  }

  /** @internal */
  closed(lists: Lists): FeatureGrammar | undefined {
    const samples = sampleRules(this.directives, this.rules, checkLists(lists, this));
    if (this.directives.open.size === 0) return undefined;
    return new FeatureGrammar(this.#start, [...this.#productions, ...samples.map(productionOf)]);
  }

  #directiveLines(): string[] {
    const { open, ignored } = this.directives;
    const lines = Array.from(open, ([name, kind]) => `% ${kind} ${name}`);
    return ignored.length > 0 ? [...lines, `% ignore ${ignored.map(formatTerminal).join(" ")}`] : lines;
  }

  #compile(detail: Detail): Automaton {
    if (detail !== "none") return new Automaton(this, detail === "tested" ? this.#deferrable : new Map());
    const bare = (category: FeatStruct) => this.#startNamed(category.type!);
    const rules = this.rules.map(({ lhs, rhs }) => ({
      lhs: bare(lhs),
      rhs: rhs.map((item) => (typeof item === "string" ? item : bare(item))),
    }));
    return new Automaton(
      { numbered: this.numbered, rules, blame: (rule, error) => this.blame(rule, error) },
      new Map(),
    );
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
