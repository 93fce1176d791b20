// What can follow the beginning of a sentence, with every feature heeded: those of the words so far, and those of the
// words that would have to come after.
import { SyntagmaError } from "../../core/errors.ts";
import type { Automaton, State } from "../../grammar/features/automaton.ts";
import type { FeatStruct } from "../../grammar/features/feat-struct.ts";
import type { FeatureGrammar } from "../../grammar/features/grammar.ts";
import { matchCategory } from "../../grammar/features/lists.ts";
import { FeatureVariable } from "../../grammar/features/sequence.ts";
import { SLASH } from "../../grammar/features/value.ts";
import { emptyLists } from "../../grammar/graph.ts";
import type { FeatureChart } from "./chart.ts";

/** An open category, and the categories that its matches can have. */
interface Seeds {
  readonly symbol: number;
  readonly shapes: readonly FeatStruct[];
}

/** The steps after which a search settles for an answer that may allow too much. */
const BUDGET = 200_000;
/** A category with this many features is taken for one of endlessly many. */
const LARGEST_CATEGORY = 200;
const NO_SEEDS: readonly Seeds[] = [];

/** What a grammar can make of words that have not been seen yet. It is the same for every sentence. */
class Prospects {
  static readonly #known = new WeakMap<Automaton, WeakMap<readonly Seeds[], Prospects>>();
  readonly #grammar: FeatureGrammar;
  readonly #automaton: Automaton;
  /** Every category that has each name. If those are too many, one without features stands for them. */
  readonly #categories: readonly (readonly number[])[];
  readonly #outcomes = new Map<State, ReadonlyMap<number, number>>();

  private constructor(grammar: FeatureGrammar, automaton: Automaton, seeds: readonly Seeds[]) {
    this.#grammar = grammar;
    this.#automaton = automaton;
    const isMade = (symbol: number) =>
      grammar.numbered.rulesOf[symbol]!.length > 0 ||
      seeds.some((open) => open.symbol === symbol && open.shapes.length > 0);
    this.#categories =
      this.#closure(seeds) ??
      grammar.numbered.names.symbols.map((_, symbol) => (isMade(symbol) ? [this.#blank(symbol)] : []));
  }

  static of(grammar: FeatureGrammar, automaton: Automaton, seeds: readonly Seeds[]): Prospects {
    const bySeeds = Prospects.#known.get(automaton) ?? new WeakMap();
    Prospects.#known.set(automaton, bySeeds);
    if (!bySeeds.has(seeds)) bySeeds.set(seeds, new Prospects(grammar, automaton, seeds));
    return bySeeds.get(seeds)!;
  }

  /** The categories that a backbone symbol can be. A word is its own. */
  categoriesOf(symbol: number): readonly number[] {
    return symbol < 0 ? [symbol] : this.#categories[symbol]!;
  }

  /** The category with a name that fits wherever any with that name does. */
  #blank(symbol: number): number {
    const name = this.#grammar.numbered.names.symbolOf(symbol);
    return this.#automaton.categoryOf(matchCategory(name, [[SLASH, new FeatureVariable("?gap")]]));
  }

  /** A step of the automaton. A rule that would be an error on these categories leads to no parse either. */
  step(state: State, symbol: number, category: number): State | null {
    try {
      return this.#automaton.step(state, symbol, category);
    } catch (error) {
      if (error instanceof SyntagmaError) return null;
      throw error;
    }
  }

  /** The categories, each with its symbol, that the rules of a state can end in. */
  outcomes(state: State): ReadonlyMap<number, number> {
    const known = this.#outcomes.get(state);
    if (known !== undefined) return known;
    const { rules } = this.#grammar.numbered;
    const outcomes = new Map<number, number>();
    for (const { rule, category } of state.results) {
      const { lhs } = rules[rule]!;
      outcomes.set(this.#automaton.sizeOf(category) > LARGEST_CATEGORY ? this.#blank(lhs) : category, lhs);
    }
    for (const symbol of state.waiting.keys()) {
      for (const category of this.categoriesOf(symbol)) {
        const next = this.step(state, symbol, category);
        if (next !== null) for (const [outcome, name] of this.outcomes(next)) outcomes.set(outcome, name);
      }
    }
    this.#outcomes.set(state, outcomes);
    return outcomes;
  }

  #closure(seeds: readonly Seeds[]): number[][] | undefined {
    const { size, rules } = this.#grammar.numbered;
    const automaton = this.#automaton;
    const categories = emptyLists(size);
    const waitingFor = emptyLists<State>(size);
    const states = new Set([automaton.root]);
    const found = new Set<number>();
    let budget = BUDGET;
    const extend = (state: State, symbol: number, category: number) => {
      budget -= state.waiting.get(symbol)!.length;
      const next = budget < 0 ? null : this.step(state, symbol, category);
      if (next !== null) states.add(next);
    };
    const add = (symbol: number, category: number) => {
      if (found.size === found.add(category).size) return;
      budget -= automaton.sizeOf(category) > LARGEST_CATEGORY ? BUDGET : automaton.sizeOf(category);
      categories[symbol]!.push(category);
      for (const state of waitingFor[symbol]!) extend(state, symbol, category);
    };
    for (const { symbol, shapes } of seeds) for (const shape of shapes) add(symbol, automaton.categoryOf(shape));
    for (const state of states) {
      for (const symbol of state.waiting.keys()) {
        for (const category of symbol < 0 ? [symbol] : categories[symbol]!) extend(state, symbol, category);
        waitingFor[symbol]?.push(state);
      }
      for (const { rule, category } of state.results) add(rules[rule]!.lhs, category);
      if (budget < 0) return undefined;
    }
    return categories;
  }
}

/** A category that begins at `start`, and ends somewhere beyond the words so far. */
interface Goal {
  readonly symbol: number;
  readonly category: number;
  readonly start: number;
  /** The goal that it was made of. */
  readonly below?: Goal;
}

/** Tells whether the words up to a position of a chart, and then one more category, can become a sentence. */
export class Outlook {
  readonly #grammar: FeatureGrammar;
  readonly #chart: FeatureChart;
  readonly #prospects: Prospects;
  /** Whether each goal that has been settled leads to a sentence. */
  readonly #verdicts = new Map<number, boolean>();
  #budget = 10 * BUDGET;

  constructor(grammar: FeatureGrammar, chart: FeatureChart, seeds: readonly Seeds[] = NO_SEEDS) {
    this.#grammar = grammar;
    this.#chart = chart;
    this.#prospects = Prospects.of(grammar, chart.automaton, seeds);
  }

  /** Whether a category or word can begin at a position. It is a search upwards, for the start category at 0. */
  allows(symbol: number, category: number, position: number): boolean {
    return this.#leadsToSentence([{ symbol, category, start: position }]);
  }

  /** Whether the words up to a position are a sentence, or the beginning of one. */
  isOpenAt(position: number): boolean {
    if (this.#chart.sentences(0, position).length > 0) return true;
    return this.#chart.awaitedAt(position).some((symbol) => this.#continuesWith(symbol, position));
  }

  /** The categories that the rules in progress need at a position, and that can be had. */
  neededAt(position: number): Set<number> {
    const { rules, rulesOf, start, helpers } = this.#grammar.numbered;
    if (position > 0) {
      return new Set(
        this.#chart.awaitedAt(position).filter((symbol) => symbol >= 0 && this.#continuesWith(symbol, position)),
      );
    }
    const owners = new Set([start]);
    const firsts = new Set<number>();
    for (const owner of owners) {
      for (const [first = -1] of rulesOf[owner]!.map((rule) => rules[rule]!.rhs)) {
        if (helpers.has(first)) owners.add(first);
        else if (first >= 0 && this.allowsSymbol(first, 0)) firsts.add(first);
      }
    }
    return firsts;
  }

  /** Whether some category with a backbone symbol can begin at a position. */
  allowsSymbol(symbol: number, position: number): boolean {
    return this.#prospects.categoriesOf(symbol).some((category) => this.allows(symbol, category, position));
  }

  /** Whether a rule that has taken some words can go on with a symbol. */
  #continuesWith(symbol: number, position: number): boolean {
    const begun = this.#chart.waitingAt(position, symbol).filter(({ start }) => start < position);
    const goals = this.#prospects
      .categoriesOf(symbol)
      .flatMap((category) => this.#goalsAbove({ symbol, category, start: position }, begun));
    return this.#leadsToSentence(goals);
  }

  #leadsToSentence(sources: readonly Goal[]): boolean {
    const keyOf = ({ category, start }: Goal) => this.#keyOf(category, start);
    const goals = new Map(sources.map((goal) => [keyOf(goal), goal]));
    for (const [key, goal] of goals) {
      const verdict = this.#verdicts.get(key);
      if (verdict === false) continue;
      if (verdict || this.#budget < 0 || this.#isSentence(goal)) {
        for (let at: Goal | undefined = goal; at !== undefined; at = at.below) this.#verdicts.set(keyOf(at), true);
        return true;
      }
      const { symbol, start } = goal;
      const takers = this.#chart.waitingAt(start, symbol);
      takers.push({ state: this.#chart.automaton.root, start });
      for (const above of this.#goalsAbove(goal, takers)) if (!goals.has(keyOf(above))) goals.set(keyOf(above), above);
    }
    for (const key of goals.keys()) this.#verdicts.set(key, false);
    return false;
  }

  /** What some rules in progress can end in once they have taken a goal. */
  #goalsAbove(below: Goal, takers: readonly { state: State; start: number }[]): Goal[] {
    const goals: Goal[] = [];
    for (const { state, start } of takers) {
      const next = state.waiting.has(below.symbol) ? this.#prospects.step(state, below.symbol, below.category) : null;
      if (next === null) continue;
      for (const [outcome, symbol] of this.#prospects.outcomes(next)) {
        if (this.#verdicts.get(this.#keyOf(outcome, start)) !== false)
          goals.push({ symbol, category: outcome, start, below });
      }
    }
    this.#budget -= 1 + goals.length;
    return goals;
  }

  #keyOf(category: number, start: number): number {
    return category * (this.#chart.length + 1) + start;
  }

  #isSentence({ symbol, category, start }: Goal): boolean {
    if (start > 0 || symbol !== this.#grammar.numbered.start) return false;
    return this.#chart.automaton.matching(this.#grammar.start().symbol(), [category], (own) => own).length > 0;
  }
}
