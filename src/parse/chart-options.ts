import { BEST, IMPOSSIBLE } from "../grammar/semiring.ts";
import type { Inside, InsideChart } from "./inside.ts";

/** A rule for a category, or the start of the last symbol for a state, and how much worse it is than the best. */
export interface Option {
  readonly choice: number;
  readonly loss: number;
}

interface Weighed {
  readonly choice: number;
  readonly weight: number;
}

/** Weights this close differ only by the order in which they were added up. */
const TIE = 1e-11;
/** The weights by length of no symbols. */
const EMPTY_PREFIX = Float64Array.of(0);

/**
 * The ways to derive each span of a chart of best weights, best first and otherwise in the order of their choices. The
 * chart keeps no pointers back, so they are worked out for the few spans that are asked about.
 */
export class ChartOptions {
  readonly #inside: Inside;
  readonly #chart: InsideChart;
  readonly #options = new Map<string, readonly Option[]>();
  /** By start and state, the weights by length. */
  readonly #prefixes = new Map<number, Float64Array>();

  constructor(inside: Inside, chart: InsideChart) {
    this.#inside = inside;
    this.#chart = chart;
  }

  /** The rules by which a category can span from `start` to `end`. */
  rules(category: number, start: number, end: number): readonly Option[] {
    const key = `rules ${category} ${start} ${end}`;
    return this.#options.get(key) ?? this.#rank(key, this.#weighRules(category, start, end));
  }

  /** Where the last of the symbols on the way to a state of the trie can begin, if together they have this span. */
  splits(state: number, start: number, end: number): readonly Option[] {
    const key = `splits ${state} ${start} ${end}`;
    return this.#options.get(key) ?? this.#rank(key, this.#weighSplits(state, start, end));
  }

  #rank(key: string, weighed: readonly Weighed[]): readonly Option[] {
    const best = weighed.reduce((most, { weight }) => Math.max(most, weight), IMPOSSIBLE);
    const options = weighed
      .map(({ choice, weight }) => ({ choice, loss: best - weight < TIE ? 0 : best - weight }))
      .sort((a, b) => a.loss - b.loss);
    this.#options.set(key, options);
    return options;
  }

  #weighRules(category: number, start: number, end: number): Weighed[] {
    const { grammar, trie, ruleWeights } = this.#inside;
    // Duplicate rules end in one state, and would make the same tree.
    const byState = new Map<number, Weighed>();
    for (const choice of grammar.rulesOf[category]!) {
      const { rhs } = grammar.rules[choice]!;
      if (rhs.length > 0 && !this.#canBegin(rhs[0]!, start)) continue;
      const state = trie.stateOf[choice]!;
      const weight = ruleWeights[choice]! + (this.#prefix(state, start, end)[end - start] ?? IMPOSSIBLE);
      if (weight > (byState.get(state)?.weight ?? IMPOSSIBLE)) byState.set(state, { choice, weight });
    }
    return [...byState.values()];
  }

  #weighSplits(state: number, start: number, end: number): Weighed[] {
    const { parent, symbol } = this.#inside.trie;
    const before = this.#prefix(parent[state]!, start, end);
    const splits: Weighed[] = [];
    for (let middle = start; middle <= end && middle - start < before.length; middle++) {
      const weight = before[middle - start]! + this.#chart.weightOf(symbol[state]!, middle, end);
      if (weight !== IMPOSSIBLE) splits.push({ choice: middle, weight });
    }
    return splits;
  }

  #canBegin(symbol: number, position: number): boolean {
    if (symbol < 0) return this.#chart.words[position] === ~symbol;
    return this.#chart.longest[position]![symbol] !== 0 || this.#inside.grammar.isNullable(symbol);
  }

  /** The weights by length, at least as far as `end`, of the symbols on the way to `state`. */
  #prefix(state: number, start: number, end: number): Float64Array {
    const { parent, symbol, size } = this.#inside.trie;
    const missing: number[] = [];
    let weights: Float64Array = EMPTY_PREFIX;
    for (let at = state; at !== 0; at = parent[at]!) {
      const known = this.#prefixes.get(start * size + at);
      if (known !== undefined && known.length > end - start) {
        weights = known;
        break;
      }
      missing.push(at);
    }
    for (const at of missing.reverse()) {
      weights = this.#extend(weights, symbol[at]!, start, end);
      this.#prefixes.set(start * size + at, weights);
    }
    return weights;
  }

  #extend(before: Float64Array, symbol: number, start: number, end: number): Float64Array {
    const chart = this.#chart;
    const after = new Float64Array(end - start + 1).fill(IMPOSSIBLE);
    for (let length = 0; length < Math.min(before.length, after.length); length++) {
      const weight = before[length]!;
      const middle = start + length;
      if (weight === IMPOSSIBLE || !this.#canBegin(symbol, middle)) continue;
      if (symbol < 0) {
        if (middle < end) after[length + 1] = weight;
        continue;
      }
      after[length] = Math.max(after[length]!, weight + chart.weightOf(symbol, middle, middle));
      const last = Math.min(chart.longest[middle]![symbol]!, end - middle);
      if (last > 0) BEST.accumulate(after, length, chart.weights[middle]![symbol]!, last, weight);
    }
    return after;
  }
}
