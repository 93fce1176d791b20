// How `generate` respects features: by spelling the grammar out as a plain one, or else by unifying as it goes.
import { Nonterminal, Production } from "../../tree/production.ts";
import { CFG } from "../cfg.ts";
import { emptyLists } from "../graph.ts";
import type { Guide } from "../guide.ts";
import type { Automaton, RuleSet, State } from "./automaton.ts";
import { Codec } from "./codec.ts";
import { type FeatStruct, makeStruct } from "./feat-struct.ts";
import { encodeRule, type FeatureRule } from "./rule.ts";
import { TermTable } from "./term-table.ts";

/** The attempts to extend a right side, with the size of the automaton, past which grounding is given up. */
const BUDGET = 500_000;
/** Where the length is bounded, the effort is more likely to be repaid. */
const BOUNDED_BUDGET = 3_000_000;
const BUDGET_PER_RULE = 50;
/** Where it is not, a category with this many features is taken for one of endlessly many. */
const LARGEST_CATEGORY = 200;

/** The beginning of some right sides: categories by their terms, and words by their backbone symbols. */
interface Prefix {
  readonly state: State;
  readonly items: readonly number[];
  /** The fewest words that it can span. */
  readonly length: number;
}

/**
 * A plain grammar with a symbol for each category that the rules can make of at most `maxLength` words, or `undefined`
 * if there are too many.
 */
export function ground(
  { numbered }: RuleSet,
  automaton: Automaton,
  start: FeatStruct,
  maxLength: number,
): CFG | undefined {
  const categoriesOf = emptyLists(numbered.size);
  const waitingFor = emptyLists<Prefix>(numbered.size);
  const shortest = new Map<number, number>();
  const found: { rule: number; category: number; items: readonly number[] }[] = [];
  // Prefixes are taken shortest first, so the first that makes a category gives its fewest words.
  const byLength = new Map<number, Prefix[]>([[0, [{ state: automaton.root, items: [], length: 0 }]]]);
  let budget = (maxLength === Infinity ? BUDGET : BOUNDED_BUDGET) + BUDGET_PER_RULE * numbered.rules.length;

  /** Tells whether the result was short enough to try. */
  function extend(prefix: Prefix, symbol: number, category: number): boolean {
    const length = prefix.length + (shortest.get(category) ?? 1);
    if (length > maxLength || --budget < automaton.size) return false;
    const state = automaton.step(prefix.state, symbol, category);
    if (state === null) return true;
    if (!byLength.has(length)) byLength.set(length, []);
    byLength.get(length)!.push({ state, items: [...prefix.items, category], length });
    return true;
  }

  while (byLength.size > 0) {
    const length = Math.min(...byLength.keys());
    for (const prefix of byLength.get(length)!) {
      for (const symbol of prefix.state.waiting.keys()) {
        (symbol < 0 ? [symbol] : categoriesOf[symbol]!).every((category) => extend(prefix, symbol, category));
        waitingFor[symbol]?.push(prefix);
      }
      for (const { rule, category } of prefix.state.results) {
        found.push({ rule, category, items: prefix.items });
        if (shortest.has(category)) continue;
        if (maxLength === Infinity && automaton.sizeOf(category) > LARGEST_CATEGORY) return undefined;
        const { lhs } = numbered.rules[rule]!;
        shortest.set(category, length);
        budget -= automaton.sizeOf(category);
        categoriesOf[lhs]!.push(category);
        waitingFor[lhs]!.every((waiting) => extend(waiting, lhs, category));
      }
      if (budget < automaton.size) return undefined;
    }
    byLength.delete(length);
  }

  const candidates = categoriesOf[numbered.names.idOf(start.type!)] ?? [];
  const starts = new Set(automaton.matching(start, candidates, (category) => category));
  const top = new Nonterminal("start");
  const itemOf = (item: number) => (item < 0 ? numbered.words.symbolOf(~item) : new Nonterminal(String(item)));
  const productions = found
    .sort((a, b) => a.rule - b.rule)
    .flatMap(({ category, items }) =>
      [new Nonterminal(String(category)), ...(starts.has(category) ? [top] : [])].map(
        (lhs) => new Production(lhs, items.map(itemOf)),
      ),
    );
  return new CFG(top, productions);
}

/** Follows the features through a leftmost derivation. A state is the interned row of the pending categories. */
export class FeatureGuide implements Guide<number> {
  readonly initial: number;
  readonly #rules: readonly FeatureRule[];
  readonly #codec = new Codec(makeStruct, { canonical: true });
  readonly #table = new TermTable(this.#codec);
  readonly #rows: number[] = [];

  constructor(rules: readonly FeatureRule[], start: FeatStruct) {
    const { store } = this.#codec;
    const { top } = store;
    this.#rules = rules;
    this.initial = this.#table.intern(store.row([this.#codec.encode(start, { nodes: new Map() })]), top);
  }

  apply(state: number, rule: number): number | undefined {
    const { store } = this.#codec;
    this.#rows[rule] ??= encodeRule(this.#codec, this.#rules[rule]!);
    const { top } = store;
    if (store.match(store.child(state, 0), store.child(this.#rows[rule], 0))) {
      const made = store.children(this.#rows[rule]).filter((term, place) => place > 0 && term > 0);
      return this.#table.intern(store.row([...made, ...store.children(state).slice(1)]), top);
    }
    store.undo(top);
    return undefined;
  }

  key(state: number): string {
    return String(state);
  }
}
