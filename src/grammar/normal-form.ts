// Chomsky normal form, in the order that keeps a grammar small (Lange and Leiß, 2009): shorten the rules, then remove
// the empty ones, then the unit ones. Each step keeps the total probability of every sentence.

import { checkOptions, checkString } from "../core/arguments.ts";
import { Nonterminal } from "../tree/production.ts";
import { emptyWeights, UnitClosure, unitSteps } from "./closure.ts";
import { reachable } from "./graph.ts";
import { NumberedGrammar } from "./numbered-grammar.ts";
import { ProbabilisticProduction } from "./probabilistic-production.ts";
import { IMPOSSIBLE, TOTAL } from "./semiring.ts";

/** How to put a grammar in Chomsky normal form. */
export interface NormalFormOptions {
  /** What joins the parts of a new symbol's name: `@$@` unless given. */
  readonly newTokenPadding?: string;
  /** Keep unit rules, `A -> B`. */
  readonly flexible?: boolean;
}

type Item = Nonterminal | string;

/** A grammar between two steps. A rule that is added twice has the sum of its probabilities. */
class Draft {
  readonly start: Nonterminal;
  readonly #rules = new Map<string, { lhs: Nonterminal; rhs: readonly Item[]; prob: number }>();

  constructor(start: Nonterminal) {
    this.start = start;
  }

  add(lhs: Nonterminal, rhs: readonly Item[], prob: number): void {
    const key = JSON.stringify([lhs, rhs]);
    this.#rules.set(key, { lhs, rhs, prob: prob + (this.#rules.get(key)?.prob ?? 0) });
  }

  /** The rules so far, also in numbers, with the logarithms of their probabilities. */
  finish(): { productions: ProbabilisticProduction[]; grammar: NumberedGrammar; weights: number[] } {
    const rules = [...this.#rules.values()];
    const productions = rules.map(
      ({ lhs, rhs, prob }) => new ProbabilisticProduction(lhs, rhs, { prob: Math.min(prob, 1) }),
    );
    const weights = rules.map(({ prob }) => Math.log(Math.max(prob, Number.MIN_VALUE)));
    return { productions, grammar: new NumberedGrammar(this.start, productions), weights };
  }
}

/** Names new symbols after what they stand for, and never as another is named. */
class Namer {
  readonly #padding: string;
  readonly #taken: Set<string>;

  constructor(padding: string, taken: Iterable<string>) {
    this.#padding = padding;
    this.#taken = new Set(taken);
  }

  fresh(...parts: Item[]): Nonterminal {
    // A name holds all that came before it in its rule, so those of a very long rule are cut short.
    const stem = parts.join(this.#padding).slice(0, 200);
    let name = stem;
    for (let count = this.#taken.size; this.#taken.has(name); count++) name = `${stem}${this.#padding}${count}`;
    this.#taken.add(name);
    return new Nonterminal(name);
  }
}

/** The start and the productions of the normal form of `grammar`, whose rules have the probabilities `probs`. */
export function normalForm(
  grammar: NumberedGrammar,
  probs: readonly number[],
  options: NormalFormOptions,
): { start: Nonterminal; productions: ProbabilisticProduction[] } {
  const { newTokenPadding = "@$@", flexible = false } = checkOptions(options, ["newTokenPadding", "flexible"]);
  const namer = new Namer(checkString("newTokenPadding", newTokenPadding), grammar.names.symbols);
  const nonempty = withoutEmptyRules(shortened(grammar, probs, namer), namer);
  const draft = flexible ? nonempty : withoutUnitRules(nonempty);
  const { productions, grammar: numbered } = draft.finish();
  return { start: draft.start, productions: productions.filter((_, rule) => numbered.isUsable(numbered.rules[rule]!)) };
}

/** `A -> B C D` becomes `A -> B A@$@B` and `A@$@B -> C D`, and a word beside other items gets a category. */
function shortened(grammar: NumberedGrammar, probs: readonly number[], namer: Namer): Draft {
  const draft = new Draft(grammar.categoryOf(grammar.start));
  const wordCategories = new Map<number, Nonterminal>();
  const categoryOf = (symbol: number) => {
    if (symbol >= 0) return grammar.categoryOf(symbol);
    if (!wordCategories.has(symbol)) wordCategories.set(symbol, namer.fresh("", grammar.itemOf(symbol)));
    return wordCategories.get(symbol)!;
  };
  // Rules that begin alike share the symbol for their rest, whose own rules divide the `mass` that went into it.
  const queue = grammar.rulesOf.map((rules, lhs) => ({ lhs: grammar.categoryOf(lhs), rules, done: 0, mass: 1 }));
  for (const { lhs, rules, done, mass } of queue) {
    const longer = new Map<number, number[]>();
    for (const rule of rules) {
      const { rhs } = grammar.rules[rule]!;
      if (rhs.length - done > 2) {
        if (!longer.get(rhs[done]!)?.push(rule)) longer.set(rhs[done]!, [rule]);
      } else {
        const items = rhs.length === 1 ? [grammar.itemOf(rhs[0]!)] : rhs.slice(done).map(categoryOf);
        draft.add(lhs, items, probs[rule]! / mass);
      }
    }
    for (const [first, group] of longer) {
      const rest = namer.fresh(lhs, grammar.itemOf(first));
      const sum = group.reduce((total, rule) => total + probs[rule]!, 0);
      draft.add(lhs, [categoryOf(first), rest], sum / mass);
      queue.push({ lhs: rest, rules: group, done: done + 1, mass: sum || 1 });
    }
  }
  for (const [symbol, category] of wordCategories) draft.add(category, [grammar.itemOf(symbol)], 1);
  return draft;
}

/** Each category comes to stand for its non-empty expansions. If the sentence can be empty, a new start says so. */
function withoutEmptyRules(source: Draft, namer: Namer): Draft {
  const { productions, grammar, weights } = source.finish();
  const empty = emptyWeights(grammar, weights, TOTAL);
  // Any positive scale keeps the sentences' probabilities. This one also keeps each category's sum at one.
  const solid = (symbol: number) => (symbol < 0 ? 1 : -Math.expm1(empty[symbol]!) || 1);
  const canBeEmpty = grammar.isNullable(grammar.start);
  const draft = new Draft(canBeEmpty ? namer.fresh(source.start, "") : source.start);
  if (canBeEmpty) {
    draft.add(draft.start, [], Math.exp(empty[grammar.start]!));
    draft.add(draft.start, [source.start], solid(grammar.start));
  }
  for (const [rule, { lhs, rhs }] of grammar.rules.entries()) {
    const add = (kept: readonly number[], share: number) =>
      draft.add(
        grammar.categoryOf(lhs),
        kept.map((symbol) => grammar.itemOf(symbol)),
        kept.reduce((prob, symbol) => prob * solid(symbol), (productions[rule]!.prob() * share) / solid(lhs)),
      );
    if (rhs.length > 0) add(rhs, 1);
    for (const [place, symbol] of rhs.entries()) {
      if (rhs.length === 2 && grammar.isNullable(symbol)) add([rhs[1 - place]!], Math.exp(empty[symbol]!));
    }
  }
  return draft;
}

/** Each category takes over the other rules of those that it reaches through unit rules. */
function withoutUnitRules(source: Draft): Draft {
  const { productions, grammar, weights } = source.finish();
  const never = new Float64Array(grammar.size).fill(IMPOSSIBLE);
  const steps = unitSteps(grammar, weights, never);
  const downwards = steps.map(({ parent, child, weight }) => ({ parent: child, child: parent, weight }));
  const closure = new UnitClosure(grammar.size, downwards, TOTAL);
  const isUnit = (rule: number) => grammar.rules[rule]!.rhs.length === 1 && grammar.rules[rule]!.rhs[0]! >= 0;
  const below = (lhs: number) => grammar.rulesOf[lhs]!.filter(isUnit).map((rule) => grammar.rules[rule]!.rhs[0]!);
  const draft = new Draft(source.start);
  for (let lhs = 0; lhs < grammar.size; lhs++) {
    const chains = never.with(lhs, 0);
    if (below(lhs).length > 0) closure.apply(chains);
    for (const symbol of reachable([lhs], below)) {
      for (const rule of grammar.rulesOf[symbol]!.filter((candidate) => !isUnit(candidate))) {
        const prob = Math.exp(chains[symbol]!) * productions[rule]!.prob();
        draft.add(grammar.categoryOf(lhs), productions[rule]!.rhs(), prob);
      }
    }
  }
  return draft;
}
