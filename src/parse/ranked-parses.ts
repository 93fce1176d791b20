import { checkInteger } from "../core/arguments.ts";
import { formatGeneral } from "../core/python.ts";
import type { TaggedToken } from "../core/tokens.ts";
import { IMPOSSIBLE } from "../grammar/semiring.ts";
import { ChartOptions } from "./chart-options.ts";
import type { Diagnosis } from "./diagnosis.ts";
import { KBest } from "./k-best.ts";
import { treeOfLeftmost } from "./leftmost.ts";
import type { ProbabilisticTree } from "./probabilistic-tree.ts";
import { TieBreaker } from "./tie-breaker.ts";
import type { WeightedGrammar } from "./weighted-grammar.ts";

/** The parses of a sentence under a PCFG. Iterating gives the likeliest alone, as in NLTK; `ranked` gives them all. */
export class RankedParses implements Iterable<ProbabilisticTree> {
  /** The sentence. */
  readonly tokens: readonly string[];
  readonly #tagged: readonly TaggedToken[];
  readonly #grammar: WeightedGrammar;
  /** What each token was taken for, with -1 for one that the grammar lacks. */
  readonly #terminals: readonly number[];
  /** Absent if there is no parse. */
  readonly #options: ChartOptions | undefined;
  #total: number | undefined;
  #diagnosis: Diagnosis | undefined;

  /** @internal */
  constructor(grammar: WeightedGrammar, tokens: readonly TaggedToken[], terminals: readonly number[]) {
    this.tokens = tokens.map(([word]) => word);
    this.#tagged = tokens;
    this.#grammar = grammar;
    this.#terminals = terminals;
    const chart = terminals.includes(-1) ? undefined : grammar.best().run(terminals);
    const parses = chart !== undefined && chart.weightOf(grammar.numbered.start, 0, tokens.length) !== IMPOSSIBLE;
    this.#options = parses ? new ChartOptions(grammar.best(), chart) : undefined;
  }

  /** The likeliest tree, or `null` if there is none. */
  first(): ProbabilisticTree | null {
    return this.kBest(1)[0] ?? null;
  }

  /** The likeliest tree, if there is one. */
  [Symbol.iterator](): Iterator<ProbabilisticTree> {
    return this.kBest(1).values();
  }

  /** The `k` likeliest trees, or all if there are fewer, likeliest first. */
  kBest(k: number): ProbabilisticTree[] {
    const trees: ProbabilisticTree[] = [];
    if (checkInteger("k", k) > 0) for (const tree of this.ranked()) if (trees.push(tree) === k) break;
    return trees;
  }

  /** Every tree, likeliest first, each built when it is asked for. */
  *ranked(): Generator<ProbabilisticTree> {
    if (this.#options === undefined) return;
    const grammar = this.#grammar;
    const first = new TieBreaker(grammar, this.#options, this.tokens).tree();
    if (first !== undefined) yield first;
    for (const derivation of new KBest(grammar, this.#options, this.tokens).derivations()) {
      const tree = treeOfLeftmost<ProbabilisticTree>(derivation, grammar.numbered, grammar.tree.bind(grammar));
      if (!tree.equals(first)) yield tree;
    }
  }

  /** The probability of the sentence: the sum over all its derivations, those that go round a cycle too. */
  totalProb(): number {
    return 2 ** this.totalLogprob();
  }

  /** The logarithm of the sentence's probability to base 2, which does not underflow. */
  totalLogprob(): number {
    if (this.#options === undefined) return IMPOSSIBLE;
    const { start } = this.#grammar.numbered;
    this.#total ??= this.#grammar.total().run(this.#terminals).weightOf(start, 0, this.tokens.length) / Math.LN2;
    return this.#total;
  }

  /** Why there is no tree, or `null` if there is one. */
  diagnosis(): Diagnosis | null {
    if (this.#options !== undefined) return null;
    this.#diagnosis ??= this.#grammar.diagnose(this.#tagged, this.#terminals);
    return this.#diagnosis;
  }

  /** The number of trees that iterating gives, with the probability of the likeliest: `1 tree (p=0.006)`. */
  toString(): string {
    const tree = this.first();
    return tree === null ? "0 trees" : `1 tree (p=${formatGeneral(tree.prob())})`;
  }

  /** The sentence, the likeliest tree and the diagnosis. */
  toJSON(): { tokens: readonly string[]; tree: ProbabilisticTree | null; diagnosis: Diagnosis | null } {
    return { tokens: this.tokens, tree: this.first(), diagnosis: this.diagnosis() };
  }
}
