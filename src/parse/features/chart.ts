import { SyntagmaError } from "../../core/errors.ts";
import type { Automaton, State } from "../../grammar/features/automaton.ts";
import type { FeatStruct } from "../../grammar/features/feat-struct.ts";
import type { FeatureGrammar } from "../../grammar/features/grammar.ts";
import { components } from "../../grammar/graph.ts";
import type { Constituent } from "../diagnosis.ts";
import { NONE, PARTIAL, PackedChart, wordChild } from "../packed-chart.ts";

/** The limits within which a chart is filled. */
export interface ChartLimits {
  readonly maxChartSize: number;
  readonly maxGrowth: number;
  /** Whether to leave out what could only be a part of a sentence that begins after the first word. */
  readonly isAnchored?: boolean;
}

/** A word of the grammar or a match of an open category, over one token or several. */
export interface Leaf {
  readonly start: number;
  /** The backbone symbol. */
  readonly symbol: number;
  /** For a match, its tested features. */
  readonly category?: FeatStruct | undefined;
}

/** What a chart is filled from: leaves, which may overlap, between the positions from 0 to `length`. */
export interface ChartInput<Own extends Leaf = Leaf> {
  readonly length: number;
  /** `isWanted` tells whether any rule could take a symbol at a position. A leaf that none could may be left out. */
  leavesEndingAt(end: number, isWanted: (symbol: number, start: number) => boolean): readonly Own[];
  /** Whether a sentence that ends at a position has taken the whole input. */
  isFinal(position: number): boolean;
}

/** A sentence of words, by their numbers, with -1 for an unknown one. */
export function wordInput(words: readonly number[]): ChartInput {
  return {
    length: words.length,
    leavesEndingAt: (end) => ((words[end - 1] ?? -1) < 0 ? [] : [{ start: end - 1, symbol: ~words[end - 1]! }]),
    isFinal: (position) => position === words.length,
  };
}

/**
 * The chart of one sentence under a feature grammar, filled bottom up from left to right. A partial node holds a state
 * of the automaton and a constituent holds a category, so nodes are packed wherever the features that matter agree.
 *
 * A word child is the index of a leaf. The packing of a match has for its rule that index plus the number of rules.
 */
export class FeatureChart<Own extends Leaf = Leaf> {
  readonly packed: PackedChart;
  readonly automaton: Automaton;
  readonly length: number;
  readonly leaves: Own[] = [];
  /** The category of each constituent. */
  readonly categoryOf: number[] = [];
  /** The constituents that span the sentence and have the start symbol's name. */
  readonly whole: readonly number[];
  /** Those of them that also have its features. */
  readonly roots: readonly number[];

  readonly #grammar: FeatureGrammar;
  readonly #limits: ChartLimits;
  readonly #sizeBefore: number;
  /** The constituents that have the start symbol's name, wherever they are. */
  readonly #named: number[] = [];
  readonly #stateOf: (State | undefined)[] = [];
  /** For each node, the size of the smallest category below it that has the same span. */
  readonly #seedSize: number[] = [];
  /** For each position, the partial nodes that end there, by the backbone symbol that they wait for. */
  readonly #waiting: Map<number, number[]>[] = [];

  // The nodes that end at the position in hand: by state or category and start, those not yet combined, the empty ones.
  #end = 0;
  readonly #column = new Map<number, number>();
  readonly #agenda: number[] = [];
  readonly #empty: number[] = [];

  constructor(grammar: FeatureGrammar, automaton: Automaton, input: ChartInput<Own>, limits: ChartLimits) {
    this.packed = new PackedChart(limits.maxChartSize);
    this.automaton = automaton;
    this.length = input.length;
    this.#grammar = grammar;
    this.#limits = limits;
    this.#sizeBefore = automaton.size;
    const isWanted = (symbol: number, start: number) =>
      this.#waiting[start]!.has(symbol) || automaton.root.waiting.has(symbol) || symbol === grammar.numbered.start;
    for (; this.#end <= input.length; this.#end++) this.#fillColumn(input.leavesEndingAt(this.#end, isWanted));
    const { start, end } = this.packed;
    this.whole = this.#named.filter((node) => start[node] === 0 && input.isFinal(end[node]!));
    this.roots = this.#withStartFeatures(this.whole);
  }

  /** The constituents that fit the start category: all, or those with one span. */
  sentences(from?: number, to?: number): number[] {
    const { start, end } = this.packed;
    const spans = (node: number) => from === undefined || (start[node] === from && end[node] === to);
    return this.#withStartFeatures(this.#named.filter(spans));
  }

  /** The symbols that the rules in progress wait for at a position. */
  awaitedAt(position: number): number[] {
    return [...this.#waiting[position]!.keys()];
  }

  /** The rules in progress that wait for a symbol at a position, with where they began. */
  waitingAt(position: number, symbol: number): { state: State; start: number }[] {
    const partials = this.#waiting[position]!.get(symbol) ?? [];
    return partials.map((node) => ({ state: this.#stateOf[node]!, start: this.packed.start[node]! }));
  }

  /** The constituents that trees show, the uppermost last. Each can be made of leaves that pass `shows`. */
  constituents(shows: (leaf: Own) => boolean = () => true): Constituent[] {
    const { symbol, start, end, first, next, left, right, nodeCount } = this.packed;
    const { names, helpers } = this.#grammar.numbered;
    const found: Constituent[] = [];
    const isShown: boolean[] = [];
    const passes = (child: number) =>
      child === NONE || (child < 0 ? shows(this.leaves[wordChild(child)]!) : isShown[child] === true);
    for (let node = 0; node < nodeCount; node++) {
      for (let packing = first[node]!; packing !== NONE; packing = next[packing]!) {
        isShown[node] ||= passes(left[packing]!) && passes(right[packing]!);
      }
      if (symbol[node] === PARTIAL || helpers.has(symbol[node]!) || !isShown[node]) continue;
      found.push({ symbol: names.symbolOf(symbol[node]!), start: start[node]!, end: end[node]! });
    }
    return found;
  }

  /** Whether a constituent lies below itself, among `roots` and all below them. */
  hasCycle(roots: readonly number[]): boolean {
    const { packed } = this;
    return components(packed.nodeCount, roots, (node) => packed.below(node)).some(({ length }) => length > 1);
  }

  #withStartFeatures(nodes: readonly number[]): number[] {
    return this.automaton.matching(this.#grammar.start().symbol(), nodes, (node) => this.categoryOf[node]!);
  }

  #fillColumn(leaves: readonly Own[]): void {
    const end = this.#end;
    this.#column.clear();
    this.#empty.length = 0;
    this.#waiting.push(new Map());
    for (const leaf of leaves) this.#addLeaf(leaf);
    this.#finish(NONE, this.automaton.root, end);
    // Depth first, so that a category which never stops growing meets the limit before its variants fill the chart.
    for (let node = this.#agenda.pop(); node !== undefined; node = this.#agenda.pop()) {
      const state = this.#stateOf[node];
      const start = this.packed.start[node]!;
      if (state === undefined) {
        if (start === end) this.#empty.push(node);
        this.#offer(this.packed.symbol[node]!, this.categoryOf[node]!, node, start);
      } else {
        this.#finish(node, state, start);
        this.#wait(node, state);
      }
    }
  }

  #addLeaf(leaf: Own): void {
    const { start, symbol } = leaf;
    const index = this.leaves.push(leaf) - 1;
    this.packed.checkSize(index);
    if (leaf.category === undefined) {
      this.#offer(symbol, symbol, wordChild(index), start);
      return;
    }
    const category = this.automaton.categoryOf(leaf.category);
    const key = category * (this.#end + 1) + start;
    const node =
      this.#column.get(key) ?? this.#addNode(key, symbol, start, undefined, category, this.automaton.sizeOf(category));
    this.packed.addPacking(node, NONE, wordChild(index), this.#grammar.rules.length + index);
  }

  /** Gives a constituent or a word that begins at `start` to the rules that begin with it or wait for it there. */
  #offer(symbol: number, category: number, child: number, start: number): void {
    this.#advance(NONE, symbol, category, child);
    const waiting = this.#waiting[start]!.get(symbol);
    if (waiting !== undefined) for (const partial of waiting) this.#advance(partial, symbol, category, child);
  }

  #wait(partial: number, state: State): void {
    const waiting = this.#waiting[this.#end]!;
    for (const symbol of state.waiting.keys()) if (!waiting.get(symbol)?.push(partial)) waiting.set(symbol, [partial]);
    // An empty constituent that has had its turn would never meet this latecomer.
    for (const empty of this.#empty) {
      const symbol = this.packed.symbol[empty]!;
      if (state.waiting.has(symbol)) this.#advance(partial, symbol, this.categoryOf[empty]!, empty);
    }
  }

  #advance(partial: number, symbol: number, category: number, child: number): void {
    const { packed, automaton } = this;
    const state = automaton.step(partial === NONE ? automaton.root : this.#stateOf[partial]!, symbol, category);
    packed.checkSize(automaton.size - this.#sizeBefore);
    if (state === null) return;
    const middle = child < 0 ? this.leaves[wordChild(child)]!.start : packed.start[child]!;
    const start = partial === NONE ? middle : packed.start[partial]!;
    if (start > 0 && this.#limits.isAnchored && !state.isInner) return;
    const key = ~state.id * (this.#end + 1) + start;
    let node = this.#column.get(key);
    if (node === undefined) {
      const fromLeft = partial !== NONE && middle === this.#end ? this.#seedSize[partial]! : Infinity;
      const fromRight = child >= 0 && middle === start ? this.#seedSize[child]! : Infinity;
      node = this.#addNode(key, PARTIAL, start, state, 0, Math.min(fromLeft, fromRight));
    }
    packed.addPacking(node, partial, child);
  }

  /** Makes the constituents of the rules that end at a partial node. */
  #finish(partial: number, state: State, start: number): void {
    for (const { rule, category } of state.results) {
      const key = category * (this.#end + 1) + start;
      let node = this.#column.get(key);
      if (node === undefined) {
        const size = this.automaton.sizeOf(category);
        const seedSize = Math.min(size, partial === NONE ? size : this.#seedSize[partial]!);
        if (size - seedSize > this.#limits.maxGrowth) throw this.#endlessGrowth(rule);
        node = this.#addNode(key, this.#grammar.numbered.rules[rule]!.lhs, start, undefined, category, seedSize);
      }
      this.packed.addPacking(node, partial, NONE, rule);
    }
  }

  #addNode(
    key: number,
    symbol: number,
    start: number,
    state: State | undefined,
    category: number,
    seedSize: number,
  ): number {
    const node = this.packed.addNode(symbol, start, this.#end);
    this.#stateOf.push(state);
    this.categoryOf.push(category);
    this.#seedSize.push(seedSize);
    this.#column.set(key, node);
    this.#agenda.push(node);
    if (symbol === this.#grammar.numbered.start) this.#named.push(node);
    return node;
  }

  #endlessGrowth(rule: number): SyntagmaError {
    const production = String(this.#grammar.productions()[rule]).trimEnd();
    const line = this.#grammar.lineOf(rule);
    return new SyntagmaError(
      "LIMIT_EXCEEDED",
      `The rule ${production}${line === undefined ? "" : ` (line ${line})`} has made a category grow by more than ` +
        `${this.#limits.maxGrowth} features without taking a word, and may never stop. Keep it from applying to its own ` +
        "result, or raise maxGrowth.",
      { value: production },
    );
  }
}
