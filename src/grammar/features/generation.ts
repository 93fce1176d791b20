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

/** The attempts to extend a right side, and the growth of the automaton, after which grounding is given up. */
const GROUNDING_BUDGET = 300_000;

/** The beginning of some right sides: categories by their terms, and words by their backbone symbols. */
interface Prefix {
  readonly state: State;
  readonly items: readonly number[];
}

/** A plain grammar with a symbol for each category that the rules can make, or `undefined` if there are too many. */
export function ground({ numbered }: RuleSet, automaton: Automaton, start: FeatStruct): CFG | undefined {
  const categoriesOf = emptyLists(numbered.size);
  const waitingFor = emptyLists<Prefix>(numbered.size);
  const known = new Set<number>();
  const found: { rule: number; category: number; items: readonly number[] }[] = [];
  const prefixes: Prefix[] = [{ state: automaton.root, items: [] }];
  const ceiling = automaton.size + GROUNDING_BUDGET;
  let attempts = 0;
  const extend = ({ state, items }: Prefix, symbol: number, category: number) => {
    const next = ++attempts + automaton.size < ceiling && automaton.step(state, symbol, category);
    if (next) prefixes.push({ state: next, items: [...items, category] });
  };
  for (const prefix of prefixes) {
    for (const symbol of prefix.state.waiting.keys()) {
      for (const category of symbol < 0 ? [symbol] : categoriesOf[symbol]!) extend(prefix, symbol, category);
      waitingFor[symbol]?.push(prefix);
    }
    for (const { rule, category } of prefix.state.results) {
      found.push({ rule, category, items: prefix.items });
      if (known.size === known.add(category).size) continue;
      const { lhs } = numbered.rules[rule]!;
      categoriesOf[lhs]!.push(category);
      for (const waiting of waitingFor[lhs]!) extend(waiting, lhs, category);
    }
    if (attempts + automaton.size >= ceiling) return undefined;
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
