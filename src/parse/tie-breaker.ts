import type { ChartOptions } from "./chart-options.ts";
import type { ProbabilisticTree } from "./probabilistic-tree.ts";
import type { WeightedGrammar } from "./weighted-grammar.ts";

/** A word, or the preferred tree of a category over a span. */
interface Child {
  readonly node: ProbabilisticTree | string;
  readonly prob: number;
  readonly end: number;
  /** How many unit rules lead down from it. */
  readonly units: number;
}

/** The first children of a rule, and the rule's probability times theirs. */
interface Row {
  readonly children: readonly Child[];
  readonly prob: number;
}

/** Where every tree is as likely as the others, the work is cubic, and much slower than that of the chart. */
const LONGEST_SENTENCE = 100;
/** Keeps the recursion within the stack, and ends it on a cycle that costs nothing. */
const DEEPEST = 1000;

/**
 * Of a sentence's likeliest trees, picks the one that NLTK gives. Over each span that is the tree with the greatest
 * product in floating point, taken from the left; then the one with the fewest unit rules at its top, the earliest rule,
 * and the shortest first children.
 */
export class TieBreaker {
  readonly #grammar: WeightedGrammar;
  readonly #options: ChartOptions;
  readonly #tokens: readonly string[];
  readonly #children = new Map<string, Child>();
  readonly #rows = new Map<string, Row>();

  /** `options` are those of a sentence that has a parse. */
  constructor(grammar: WeightedGrammar, options: ChartOptions, tokens: readonly string[]) {
    this.#grammar = grammar;
    this.#options = options;
    this.#tokens = tokens;
  }

  /** The tree, or `undefined` if the sentence is too long or the tree too deep. */
  tree(): ProbabilisticTree | undefined {
    const { length } = this.#tokens;
    if (length > LONGEST_SENTENCE) return undefined;
    return this.#child(this.#grammar.numbered.start, 0, length, 0)?.node as ProbabilisticTree | undefined;
  }

  #child(symbol: number, start: number, end: number, depth: number): Child | undefined {
    if (symbol < 0) return { node: this.#tokens[start]!, prob: 1, end, units: -1 };
    const key = `${symbol} ${start} ${end}`;
    let best = this.#children.get(key);
    if (best !== undefined) return best;
    for (const { choice: rule, loss } of this.#options.rules(symbol, start, end)) {
      if (loss > 0) break;
      const row = this.#row(rule, this.#grammar.trie.stateOf[rule]!, start, end, depth + 1);
      if (row === undefined) return undefined;
      const { children, prob } = row;
      const units = children.length === 1 ? children[0]!.units + 1 : 0;
      if (best !== undefined && (best.prob - prob || units - best.units) >= 0) continue;
      const nodes = children.map(({ node }) => node);
      best = { node: this.#grammar.tree(rule, nodes), prob, end, units };
    }
    this.#children.set(key, best!);
    return best;
  }

  /** The preferred children of a rule, as far as a state of the trie. */
  #row(rule: number, state: number, start: number, end: number, depth: number): Row | undefined {
    const { trie, probs } = this.#grammar;
    if (state === 0) return { children: [], prob: probs[rule]! };
    if (depth > DEEPEST) return undefined;
    const key = `${rule} ${state} ${start} ${end}`;
    let best = this.#rows.get(key);
    if (best !== undefined) return best;
    for (const { choice: middle, loss } of this.#options.splits(state, start, end)) {
      if (loss > 0) break;
      const before = this.#row(rule, trie.parent[state]!, start, middle, depth + 1);
      const last = before && this.#child(trie.symbol[state]!, middle, end, depth + 1);
      if (before === undefined || last === undefined) return undefined;
      const row = { children: [...before.children, last], prob: before.prob * last.prob };
      if (best === undefined || (best.prob - row.prob || compareEnds(row, best)) < 0) best = row;
    }
    this.#rows.set(key, best!);
    return best;
  }
}

/** Negative if, where the children of two rows first differ in length, that of `a` is the shorter. */
function compareEnds(a: Row, b: Row): number {
  return a.children.reduce((order, { end }, place) => order || end - b.children[place]!.end, 0);
}
