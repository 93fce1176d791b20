import { checkInteger, checkOptions, checkString } from "../../core/arguments.ts";
import { checkTokens, type Tokens } from "../../core/tokens.ts";
import type { FeatStruct } from "../../grammar/features/feat-struct.ts";
import { checkFeatureGrammar, type FeatureGrammar } from "../../grammar/features/grammar.ts";
import { formatPlain } from "../../grammar/features/print.ts";
import type { FeatValue } from "../../grammar/features/value.ts";
import { Tree } from "../../tree/tree.ts";
import { diagnose } from "../chart-diagnosis.ts";
import type { ChartParserOptions } from "../chart-parser.ts";
import { type Constituent, type Diagnosis, largestConstituents } from "../diagnosis.ts";
import { Earley } from "../earley.ts";
import { Forest } from "../forest.ts";
import { MAX_CHART_SIZE, NONE, PARTIAL, PackedChart } from "../packed-chart.ts";
import { Parser } from "../parser.ts";
import type { BuildTree } from "../tree-maker.ts";
import { type ChartLimits, FeatureChart } from "./chart.ts";
import { ClashFinder, type RuleClash } from "./clashes.ts";
import { Labeller, withDistinctNames } from "./labels.ts";

/** The settings of a `FeatureChartParser`. */
export interface FeatureChartParserOptions extends ChartParserOptions {
  /** How many features a category may gain over the same words before its rule is taken never to stop: 1,000. */
  readonly maxGrowth?: number | undefined;
  /** The feature that holds the meaning, which `ambiguities` shows for each reading: `SEM` or `sem` unless given. */
  readonly feature?: string | undefined;
}

/** Why a sentence has no parse under a feature grammar. */
export interface FeatureDiagnosis extends Diagnosis {
  /** The rules that failed on their features. There are none if the sentence would fail even without features. */
  readonly clashes: readonly RuleClash[];
}

const MAX_GROWTH = 1000;

/** Finds every parse under a feature grammar. The labels of its trees are feature structures. */
export class FeatureChartParser extends Parser<Forest<FeatStruct, FeatureDiagnosis>> {
  readonly #grammar: FeatureGrammar;
  readonly #limits: ChartLimits;
  readonly #feature: string | undefined;
  readonly #labeller: Labeller;
  readonly #ruleOfTree = new WeakMap<Tree<FeatStruct>, number>();
  /** Parses without the features, to tell their faults from those of the words and their order. */
  #backbone: Earley | undefined;

  constructor(grammar: FeatureGrammar, options: FeatureChartParserOptions = {}) {
    super();
    const {
      maxChartSize = MAX_CHART_SIZE,
      maxGrowth = MAX_GROWTH,
      feature,
    } = checkOptions(options, ["maxGrowth", "feature", "maxChartSize"]);
    this.#grammar = checkFeatureGrammar(grammar);
    this.#limits = {
      maxChartSize: checkInteger("maxChartSize", maxChartSize, 1),
      maxGrowth: checkInteger("maxGrowth", maxGrowth),
    };
    this.#feature = feature === undefined ? undefined : checkString("feature", feature);
    this.#labeller = new Labeller(grammar.rules);
  }

  /** The grammar that it parses with. */
  grammar(): FeatureGrammar {
    return this.#grammar;
  }

  /** The parses of a sentence. If there are none, as with an unknown word, the forest is empty and says why. */
  parse(sentence: Tokens): Forest<FeatStruct, FeatureDiagnosis> {
    const tokens = [...checkTokens(sentence)];
    const grammar = this.#grammar;
    const words = tokens.map((token) => grammar.numbered.words.idOf(token));
    const chart = words.includes(-1) ? undefined : this.#fill(words);
    const packed = chart?.packed ?? new PackedChart();
    const symbols = packed.symbol.slice(0, packed.nodeCount);
    const deferred = chart?.automaton.deferred ?? [];
    return new Forest({
      tokens,
      chart: packed,
      roots: chart?.roots ?? [],
      ...this.#readers(tokens, words, symbols, deferred),
    });
  }

  /** @internal The value of a label's semantic feature. */
  meaningOf(label: FeatStruct): FeatValue | undefined {
    const feature = this.#feature ?? (label.has("SEM") ? "SEM" : "sem");
    return label.get(feature);
  }

  /** @internal The number of the rule that made a node of one of this parser's trees. */
  ruleOf(tree: Tree<FeatStruct>): number {
    return this.#ruleOfTree.get(tree)!;
  }

  #fill(words: readonly number[]): FeatureChart {
    const grammar = this.#grammar;
    const chart = new FeatureChart(grammar, grammar.automaton({ defer: true }), words, this.#limits);
    // Each turn of a cycle may change a deferred feature, which only a chart that has them all can tell.
    if (!chart.automaton.deferred.some(Boolean) || !chart.hasCycle()) return chart;
    return new FeatureChart(grammar, grammar.automaton({ defer: false }), words, this.#limits);
  }

  /** What a forest needs later on. It is made apart from the chart, so that it does not keep the chart alive. */
  #readers(tokens: readonly string[], words: readonly number[], symbols: Int32Array, deferred: readonly unknown[]) {
    const grammar = this.#grammar;
    // A constituent without deferred features has one label, however it was made.
    const labels = new Map<number, FeatStruct>();
    const build: BuildTree<FeatStruct> = (node, rule, made, from, to) => {
      const children = made.slice(from, to);
      const label = labels.get(node) ?? this.#label(rule, children);
      if (deferred[symbols[node]!] === undefined) labels.set(node, label);
      const tree = new Tree(label, children);
      this.#ruleOfTree.set(tree, rule);
      return tree;
    };
    return {
      build,
      symbolOf: (node: number) => grammar.numbered.names.symbolOf(symbols[node]!),
      ruleOf: (rule: number) => grammar.describe(rule),
      diagnose: () => this.#diagnose(tokens, words),
      meaningOf: ({ label }: Tree<FeatStruct>) => {
        const meaning = this.meaningOf(label);
        return meaning === undefined ? undefined : formatPlain(withDistinctNames(meaning));
      },
    };
  }

  #label(rule: number, children: readonly (Tree<FeatStruct> | string)[]): FeatStruct {
    try {
      return this.#labeller.label(
        rule,
        children.map((child) => (typeof child === "string" ? child : child.label)),
      );
    } catch (error) {
      throw this.#grammar.blame(rule, error);
    }
  }

  #diagnose(tokens: readonly string[], words: readonly number[]): FeatureDiagnosis {
    const grammar = this.#grammar;
    const chart = this.#fill(words);
    const { symbol, start, end, nodeCount } = chart.packed;
    const found: Constituent[] = [];
    for (let node = 0; node < nodeCount; node++) {
      if (symbol[node] === PARTIAL) continue;
      found.push({ symbol: grammar.numbered.names.symbolOf(symbol[node]!), start: start[node]!, end: end[node]! });
    }
    this.#backbone ??= new Earley(grammar.numbered, this.#limits.maxChartSize);
    const diagnosis = { ...diagnose(this.#backbone, tokens, words), constituents: largestConstituents(found) };
    const root = words.includes(-1) ? NONE : this.#backbone.run(words, "parses");
    const clashes = root === NONE ? [] : new ClashFinder(grammar, chart, this.#backbone.chart, tokens).clashes(root);
    return { ...diagnosis, clashes };
  }
}
