import { withCapacity } from "../core/buffers.ts";
import { emptyWeights, UnitClosure, unitSteps } from "../grammar/closure.ts";
import { emptyLists } from "../grammar/graph.ts";
import type { NumberedGrammar } from "../grammar/numbered-grammar.ts";
import { IMPOSSIBLE, type Semiring } from "../grammar/semiring.ts";
import { NONE } from "./packed-chart.ts";
import type { RuleTrie } from "./rule-trie.ts";

/** The weight of each category over each span of one sentence. */
export class InsideChart {
  readonly words: readonly number[];
  /** By start and category, the weights by length. A category that begins nothing there has no array. */
  readonly weights: (Float64Array | undefined)[][] = [];
  /** By start and category, the greatest length that has a weight. */
  readonly longest: Int32Array[] = [];
  readonly #empty: Float64Array;

  constructor(words: readonly number[], empty: Float64Array) {
    this.words = words;
    this.#empty = empty;
  }

  /** The weight of a category or word over a span. */
  weightOf(symbol: number, start: number, end: number): number {
    if (symbol < 0) return end === start + 1 && this.words[start] === ~symbol ? 0 : IMPOSSIBLE;
    return start === end ? this.#empty[symbol]! : (this.weights[start]![symbol]?.[end - start] ?? IMPOSSIBLE);
  }
}

/** A state of the trie, and the weight of reaching it. */
interface Reached {
  readonly state: number;
  readonly weight: number;
}

/**
 * The inside algorithm (Baker, 1979), which with the semiring `BEST` is Viterbi's, over a trie of all right sides.
 *
 * It fills the chart a row at a time: the spans with one start, from the last start to the first. All that begins
 * further right is then known, so an unfinished rule is moved over a category for every length in one tight loop, and
 * unfinished rules are kept for the current row alone. Rules in which one category spans everything, the others being
 * empty, are left to the unit closure.
 */
export class Inside {
  readonly grammar: NumberedGrammar;
  readonly trie: RuleTrie;
  readonly ruleWeights: Float64Array;
  readonly #semiring: Semiring;
  readonly #lhs: Int32Array;
  readonly #empty: Float64Array;
  readonly #closure: UnitClosure;
  /** The states that are reached without a word, and for each category the states that it leads to from those. */
  readonly #wordless: Reached[] = [{ state: 0, weight: 0 }];
  readonly #openings: Reached[][];
  /** 1 for each state that some word leads on from. */
  readonly #takesWord: Uint8Array;

  // The row: `#states` lists those reached, and each has its weights by length in `#cells`, from `#offsetOf[state]`.
  readonly #states: number[] = [];
  readonly #offsetOf: Int32Array;
  #cells: Float64Array = new Float64Array(1024);
  #start = 0;
  #chart: InsideChart;

  /** The weight of each category over the span in hand. */
  readonly #span: Float64Array;
  /** What `#advance` has reached over empty categories, and has yet to go on from. */
  readonly #beyondEmpty: Reached[] = [];

  constructor(grammar: NumberedGrammar, trie: RuleTrie, ruleWeights: Float64Array, semiring: Semiring) {
    this.grammar = grammar;
    this.trie = trie;
    this.ruleWeights = ruleWeights;
    this.#semiring = semiring;
    this.#lhs = Int32Array.from(grammar.rules, ({ lhs }) => lhs);
    this.#empty = emptyWeights(grammar, ruleWeights, semiring);
    this.#closure = new UnitClosure(grammar.size, unitSteps(grammar, ruleWeights, this.#empty), semiring);
    this.#openings = emptyLists(grammar.size);
    for (const { state, weight } of this.#wordless) {
      for (const target of trie.next.items.subarray(trie.next.first[state], trie.next.first[state + 1])) {
        const empty = this.#empty[trie.symbol[target]!]!;
        this.#openings[trie.symbol[target]!]!.push({ state: target, weight });
        if (empty !== IMPOSSIBLE) this.#wordless.push({ state: target, weight: weight + empty });
      }
    }
    this.#takesWord = new Uint8Array(trie.size);
    for (const [state, symbol] of trie.symbol.entries()) if (symbol < 0) this.#takesWord[trie.parent[state]!] = 1;
    this.#offsetOf = new Int32Array(trie.size).fill(NONE);
    this.#span = new Float64Array(grammar.size).fill(IMPOSSIBLE);
    this.#chart = new InsideChart([], this.#empty);
  }

  /** The chart of a sentence whose words are all the grammar's. */
  run(words: readonly number[]): InsideChart {
    const chart = new InsideChart(words, this.#empty);
    this.#chart = chart;
    chart.weights.length = chart.longest.length = words.length + 1;
    for (let start = words.length; start >= 0; start--) {
      chart.weights[start] = new Array(this.grammar.size);
      chart.longest[start] = new Int32Array(this.grammar.size);
      this.#start = start;
      for (const { state, weight } of this.#wordless) this.#scan(state, start, weight);
      for (let end = start + 1; end <= words.length; end++) this.#fillSpan(end);
      for (const state of this.#states) this.#offsetOf[state] = NONE;
      this.#states.length = 0;
    }
    return chart;
  }

  #fillSpan(end: number): void {
    const states = this.#states;
    const length = end - this.#start;
    let isReached = false;
    for (let index = 0, count = states.length; index < count; index++) {
      const weight = this.#cells[this.#offsetOf[states[index]!]! + length]!;
      if (weight === IMPOSSIBLE) continue;
      isReached = true;
      this.#advance(states[index]!, end, weight, true);
    }
    if (!isReached) return;
    const span = this.#span;
    this.#closure.apply(span);
    const weights = this.#chart.weights[this.#start]!;
    for (let category = 0; category < span.length; category++) {
      const weight = span[category]!;
      if (weight === IMPOSSIBLE) continue;
      span[category] = IMPOSSIBLE;
      weights[category] ??= new Float64Array(this.#width()).fill(IMPOSSIBLE);
      weights[category]![length] = weight;
      this.#chart.longest[this.#start]![category] = length;
      for (const opening of this.#openings[category]!)
        this.#advance(opening.state, end, opening.weight + weight, false);
    }
  }

  /** Takes a state that is reached at `end` over all that can follow, and if `completes`, finishes its rules. */
  #advance(state: number, end: number, weight: number, completes: boolean): void {
    const { next, symbol } = this.trie;
    const weights = this.#chart.weights[end]!;
    const longest = this.#chart.longest[end]!;
    const mayBeEmpty = this.grammar.nullable;
    for (;;) {
      if (completes) this.#complete(state, weight);
      if (this.#takesWord[state] === 1) this.#scan(state, end, weight);
      for (let edge = next.first[state]!, last = next.first[state + 1]!; edge < last; edge++) {
        const target = next.items[edge]!;
        const category = symbol[target]!;
        if (longest[category] !== 0) {
          const at = this.#cellOf(target, end);
          this.#semiring.accumulate(this.#cells, at, weights[category]!, longest[category]!, weight);
        }
        if (mayBeEmpty[category] === 1)
          this.#beyondEmpty.push({ state: target, weight: weight + this.#empty[category]! });
      }
      if (this.#beyondEmpty.length === 0) return;
      ({ state, weight } = this.#beyondEmpty.pop()!);
    }
  }

  #complete(state: number, weight: number): void {
    const { first, items } = this.trie.complete;
    for (let at = first[state]!, last = first[state + 1]!; at < last; at++) {
      const lhs = this.#lhs[items[at]!]!;
      this.#span[lhs] = this.#semiring.plus(this.#span[lhs]!, weight + this.ruleWeights[items[at]!]!);
    }
  }

  #scan(state: number, position: number, weight: number): void {
    const word = this.#chart.words[position];
    const target = word === undefined ? undefined : this.trie.afterWord[word]?.get(state);
    if (target === undefined) return;
    const at = this.#cellOf(target, position + 1);
    this.#cells[at] = this.#semiring.plus(this.#cells[at]!, weight);
  }

  /** Where the row has the weight of `state` at `end`. This may replace `#cells`. */
  #cellOf(state: number, end: number): number {
    if (this.#offsetOf[state] === NONE) {
      const offset = (this.#states.push(state) - 1) * this.#width();
      this.#cells = withCapacity(this.#cells, offset + this.#width());
      this.#cells.fill(IMPOSSIBLE, offset, offset + this.#width());
      this.#offsetOf[state] = offset;
    }
    return this.#offsetOf[state]! + end - this.#start;
  }

  /** The number of lengths in the row, 0 among them. */
  #width(): number {
    return this.#chart.words.length - this.#start + 1;
  }
}
