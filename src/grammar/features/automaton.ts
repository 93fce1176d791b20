import type { NumberedGrammar } from "../numbered-grammar.ts";
import { Codec } from "./codec.ts";
import { type FeatStruct, makeStruct } from "./feat-struct.ts";
import { encodeRule, type FeatureRule } from "./rule.ts";
import { ABSENT, type TermStore } from "./term-store.ts";
import { TermTable } from "./term-table.ts";

/** What an automaton needs of a grammar. Rules have the same numbers in `rules` and in `numbered`. */
export interface RuleSet {
  readonly numbered: NumberedGrammar;
  readonly rules: readonly FeatureRule[];
  /** An error that arose in applying a rule, with the rule named. */
  blame(rule: number, error: unknown): unknown;
}

/** A rule, and the term of its row with the variables bound so far. */
interface Item {
  readonly rule: number;
  /** Most rules never get past their first category, so until one needs its term that is `ABSENT`. */
  term: number;
  /** The first category, if it has been taken. */
  readonly first: number;
}

/** All that the rules make of one sequence of categories and words. */
export interface State {
  readonly id: number;
  /** The length of the sequence. */
  readonly dot: number;
  /** The rules that go on, by the backbone symbol that they need next. */
  readonly waiting: ReadonlyMap<number, readonly Item[]>;
  /** The rules that end here, with the categories that they make. */
  readonly results: readonly { readonly rule: number; readonly category: number }[];
  /** Whether any of its rules can begin after the first word of a sentence. */
  readonly isInner: boolean;
  /** Where each category and word that has been tried leads. */
  readonly next: Map<number, State | null>;
}

/**
 * A feature grammar as a deterministic automaton over right sides, built as far as it is used. A category is an
 * interned term without its deferred features, so each unification is done once, for all places in all sentences.
 * Two rules that come to the same, once their variables are bound, are one.
 */
export class Automaton {
  readonly root: State;
  /** The features left out of the categories with each backbone number. */
  readonly deferred: readonly (ReadonlySet<number> | undefined)[];
  readonly #grammar: RuleSet;
  readonly #codec = new Codec(makeStruct, { canonical: true });
  readonly #store: TermStore = this.#codec.store;
  readonly #table = new TermTable(this.#codec);
  readonly #states = new Map<string, State>();
  readonly #sizes = new Map<number, number>();
  readonly #categories = new WeakMap<FeatStruct, number>();
  #stateCount = 0;
  #transitions = 0;
  /** The term of each rule as it is written, once it has been needed. */
  readonly #rows: Int32Array;

  constructor(grammar: RuleSet, deferred: ReadonlyMap<string, readonly string[]>) {
    this.#grammar = grammar;
    this.deferred = grammar.numbered.names.symbols.map((name) => {
      const features = deferred.get(name);
      return features && new Set(Array.from(features, (feature) => this.#store.features.intern(feature)));
    });
    this.#rows = new Int32Array(grammar.rules.length);
    const empty = new Set<number>();
    const isRepeat = (rule: number) =>
      grammar.rules[rule]!.rhs.length === 0 && empty.size === empty.add(this.#rowOf(rule)).size;
    const rules = [...grammar.rules.keys()].filter((rule) => !isRepeat(rule));
    this.root = this.#newState(
      0,
      rules.map((rule) => ({ rule, term: ABSENT, first: ABSENT })),
    );
  }

  /** Roughly its memory, in entries of a chart. */
  get size(): number {
    return (this.#store.top >> 2) + this.#transitions + 16 * this.#stateCount;
  }

  /** Roughly the number of features in a category, at any depth. */
  sizeOf(category: number): number {
    if (!this.#sizes.has(category)) this.#sizes.set(category, this.#table.sizeOf(category));
    return this.#sizes.get(category)!;
  }

  /** A category as a structure. */
  decode(category: number): FeatStruct {
    return this.#codec.decode(category) as FeatStruct;
  }

  /** The category that a structure is. It must have no deferred features. */
  categoryOf(struct: FeatStruct): number {
    let category = this.#categories.get(struct);
    if (category === undefined) {
      const { top } = this.#store;
      category = this.#table.intern(this.#codec.encode(struct, { nodes: new Map() }), top);
      this.#categories.set(struct, category);
    }
    return category;
  }

  /** Those of the candidates whose categories unify with `wanted`. */
  matching<T>(wanted: FeatStruct, candidates: readonly T[], categoryOf: (candidate: T) => number): T[] {
    const store = this.#store;
    const { top } = store;
    return candidates.filter((candidate) => {
      const matches = store.match(this.#codec.encode(wanted, { nodes: new Map() }), categoryOf(candidate));
      store.undo(top);
      return matches;
    });
  }

  /** The state after a category, or a word, that has the backbone symbol `symbol`. A word is its own category. */
  step(state: State, symbol: number, category: number): State | null {
    let next = state.next.get(category);
    if (next === undefined) {
      next = this.#advance(state, symbol, category);
      state.next.set(category, next);
      this.#transitions++;
    }
    return next;
  }

  #advance({ dot, waiting }: State, symbol: number, category: number): State | null {
    const items: Item[] = [];
    const terms = new Set<number>();
    for (const item of waiting.get(symbol) ?? []) {
      const { rule } = item;
      try {
        const isLazy = dot === 0 && this.#grammar.rules[rule]!.rhs.length > 1;
        const term = this.#take(this.#termOf(item), dot, category, !isLazy);
        if (term === ABSENT) continue;
        if (isLazy) items.push({ rule, term: ABSENT, first: category });
        else if (terms.size < terms.add(term).size) items.push({ rule, term, first: ABSENT });
      } catch (error) {
        this.#store.undo(this.#store.top);
        throw this.#grammar.blame(rule, error);
      }
    }
    if (items.length === 0) return null;
    if (dot === 0) return this.#newState(1, items);
    let key = String(dot);
    for (const { rule, term } of items) key += ` ${rule} ${term}`;
    if (!this.#states.has(key)) this.#states.set(key, this.#newState(dot + 1, items));
    return this.#states.get(key)!;
  }

  /** A row that has taken a category or word after `dot` others, or `ABSENT`. Unless `keep`, it is only tried. */
  #take(row: number, dot: number, category: number, keep: boolean): number {
    if (category < 0) return row;
    const store = this.#store;
    const { top } = store;
    const fits = store.match(store.child(row, dot + 1), category);
    if (fits && keep) return this.#table.intern(row, top);
    store.undo(top);
    return fits ? row : ABSENT;
  }

  #termOf(item: Item): number {
    if (item.term === ABSENT) {
      const row = this.#rowOf(item.rule);
      item.term = item.first === ABSENT ? row : this.#take(row, 0, item.first, true);
    }
    return item.term;
  }

  #rowOf(rule: number): number {
    const { top } = this.#store;
    this.#rows[rule] ||= this.#table.intern(encodeRule(this.#codec, this.#grammar.rules[rule]!), top);
    return this.#rows[rule]!;
  }

  #newState(dot: number, items: readonly Item[]): State {
    const store = this.#store;
    const waiting = new Map<number, Item[]>();
    const results: { rule: number; category: number }[] = [];
    const inner = this.#grammar.numbered.inner();
    let isInner = false;
    for (const item of items) {
      const { lhs, rhs } = this.#grammar.numbered.rules[item.rule]!;
      isInner ||= inner.has(lhs);
      const symbol = rhs[dot];
      if (symbol === undefined) {
        const category = this.#table.intern(store.child(this.#termOf(item), 0), store.top, this.deferred[lhs]);
        results.push({ rule: item.rule, category });
      } else if (!waiting.get(symbol)?.push(item)) {
        waiting.set(symbol, [item]);
      }
    }
    return { id: this.#stateCount++, dot, waiting, results, isInner, next: new Map() };
  }
}
