import { SyntagmaError } from "../../core/errors.ts";
import type { Automaton, State } from "../../grammar/features/automaton.ts";
import type { FeatureGrammar } from "../../grammar/features/grammar.ts";
import { components } from "../../grammar/graph.ts";
import { NONE, PARTIAL, PackedChart, wordChild } from "../packed-chart.ts";

/** The limits within which a chart is filled. */
export interface ChartLimits {
  readonly maxChartSize: number;
  readonly maxGrowth: number;
}

/**
 * The chart of one sentence under a feature grammar, filled bottom up from left to right. A partial node holds a state
 * of the automaton and a constituent holds a category, so nodes are packed wherever the features that matter agree.
 */
export class FeatureChart {
  readonly packed: PackedChart;
  readonly automaton: Automaton;
  /** The category of each constituent. */
  readonly categoryOf: number[] = [];
  /** The constituents that span the sentence and have the start symbol's name. */
  readonly whole: number[] = [];
  /** Those of them that also have its features. */
  readonly roots: readonly number[];

  readonly #grammar: FeatureGrammar;
  readonly #maxGrowth: number;
  readonly #sizeBefore: number;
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

  /** `words` are the numbers of the sentence's words, with -1 for an unknown one. */
  constructor(grammar: FeatureGrammar, automaton: Automaton, words: readonly number[], limits: ChartLimits) {
    this.packed = new PackedChart(limits.maxChartSize);
    this.automaton = automaton;
    this.#grammar = grammar;
    this.#maxGrowth = limits.maxGrowth;
    this.#sizeBefore = automaton.size;
    for (; this.#end <= words.length; this.#end++) this.#fillColumn(words[this.#end - 1] ?? -1);
    const { symbol, start } = this.packed;
    for (const node of this.#column.values()) {
      if (start[node] === 0 && symbol[node] === grammar.numbered.start) this.whole.push(node);
    }
    this.roots = automaton.matching(grammar.start().symbol(), this.whole, (node) => this.categoryOf[node]!);
  }

  /** Whether some constituent of a parse lies below itself. */
  hasCycle(): boolean {
    const { packed } = this;
    return components(packed.nodeCount, this.roots, (node) => packed.below(node)).some(({ length }) => length > 1);
  }

  #fillColumn(word: number): void {
    const end = this.#end;
    this.#column.clear();
    this.#empty.length = 0;
    this.#waiting.push(new Map());
    if (word >= 0) this.#offer(~word, ~word, wordChild(end - 1), end - 1);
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
    const middle = child < 0 ? wordChild(child) : packed.start[child]!;
    const start = partial === NONE ? middle : packed.start[partial]!;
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
        if (size - seedSize > this.#maxGrowth) throw this.#endlessGrowth(rule);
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
    return node;
  }

  #endlessGrowth(rule: number): SyntagmaError {
    const production = String(this.#grammar.productions()[rule]).trimEnd();
    const line = this.#grammar.lineOf(rule);
    return new SyntagmaError(
      "LIMIT_EXCEEDED",
      `The rule ${production}${line === undefined ? "" : ` (line ${line})`} has made a category grow by more than ` +
        `${this.#maxGrowth} features without taking a word, and may never stop. Keep it from applying to its own ` +
        "result, or raise maxGrowth.",
      { value: production },
    );
  }
}
