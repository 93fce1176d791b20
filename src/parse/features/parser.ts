import { checkInteger, checkOptions, checkString } from "../../core/arguments.ts";
import { checkTokens, type Tokens } from "../../core/tokens.ts";
import { readsAsTyped, TEXT } from "../../grammar/directives.ts";
import type { FeatStruct } from "../../grammar/features/feat-struct.ts";
import { checkFeatureGrammar, type FeatureGrammar } from "../../grammar/features/grammar.ts";
import { formatPlain } from "../../grammar/features/print.ts";
import type { FeatValue } from "../../grammar/features/value.ts";
import { Tree } from "../../tree/tree.ts";
import type { ChartParserOptions } from "../chart-parser.ts";
import { Earley } from "../earley.ts";
import { Forest } from "../forest.ts";
import { MAX_CHART_SIZE, PackedChart } from "../packed-chart.ts";
import { Parser } from "../parser.ts";
import type { BuildTree } from "../tree-maker.ts";
import { diagnoseTyped } from "../typed/diagnosis.ts";
import { Lattice, type TypedLeaf } from "../typed/lattice.ts";
import { MAX_WORDS, TypedText } from "../typed/typed-text.ts";
import { type Vocabulary, vocabularyOf } from "../typed/vocabulary.ts";
import { type ChartInput, type ChartLimits, FeatureChart, type Leaf, wordInput } from "./chart.ts";
import type { FeatureDiagnosis } from "./clashes.ts";
import { diagnoseWords } from "./diagnosis.ts";
import { Labeller, withDistinctNames } from "./labels.ts";

/** The settings of a `FeatureChartParser`. */
export interface FeatureChartParserOptions extends ChartParserOptions {
  /** How many features a category may gain over the same words before its rule is taken never to stop: 1,000. */
  readonly maxGrowth?: number | undefined;
  /** The feature that holds the meaning, which `ambiguities` shows for each reading: `SEM` or `sem` unless given. */
  readonly feature?: string | undefined;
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
  #vocabulary: Vocabulary | undefined;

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
    this.#labeller = new Labeller(grammar.rules, { keepsUnbound: !readsAsTyped(grammar.directives) });
  }

  /** The grammar that it parses with. */
  grammar(): FeatureGrammar {
    return this.#grammar;
  }

  /**
   * The parses of a sentence. If there are none, as with an unknown word, the forest is empty and says why. A grammar
   * with open categories or fillers reads the sentence as an `Interpreter` without lists does.
   */
  parse(sentence: Tokens): Forest<FeatStruct, FeatureDiagnosis> {
    const tokens = [...checkTokens(sentence)];
    const grammar = this.#grammar;
    if (readsAsTyped(grammar.directives)) return this.#parseTyped(tokens.join(" "));
    const words = tokens.map((token) => grammar.numbered.wordOf(token));
    const chart = words.includes(-1) ? undefined : this.chartOf(wordInput(words), "whole");
    const packed = chart?.packed ?? new PackedChart();
    const symbols = packed.symbol.slice(0, packed.nodeCount);
    return new Forest({
      tokens,
      chart: packed,
      roots: chart?.roots ?? [],
      ...this.#wordReaders(tokens, words, symbols, chart?.automaton.deferred ?? []),
    });
  }

  /** @internal The chart in which to find the parses of the whole input, or those of any stretch of it. */
  chartOf<Own extends Leaf>(input: ChartInput<Own>, extent: "whole" | "anywhere"): FeatureChart<Own> {
    const grammar = this.#grammar;
    const limits = { ...this.#limits, isAnchored: extent === "whole" && input instanceof Lattice };
    const chart = new FeatureChart(grammar, grammar.automaton("tested"), input, limits);
    // Each turn of a cycle may change a deferred feature, which only a chart that has them all can tell.
    if (!chart.automaton.deferred.some(Boolean) || !grammar.numbered.hasCycle()) return chart;
    if (!chart.hasCycle(extent === "whole" ? chart.roots : chart.sentences())) return chart;
    return new FeatureChart(grammar, grammar.automaton("all"), input, limits);
  }

  /** @internal The parses of a typed text that have these roots, best first. */
  typedForest(
    lattice: Lattice,
    chart: FeatureChart<TypedLeaf>,
    roots: readonly number[],
  ): Forest<FeatStruct, FeatureDiagnosis> {
    const grammar = this.#grammar;
    const { packed, leaves } = chart;
    const matchOf = (rule: number) => leaves[rule - grammar.rules.length]?.match;
    const build: BuildTree<FeatStruct> = (node, rule, made, from, to, helperRules) => {
      const children = made.slice(from, to);
      const match = matchOf(rule);
      const label = match ? lattice.labelOf(match) : this.#label(rule, helperRules, children);
      const { asked, given } = grammar.featuresOf(label.type!);
      if (!asked.has(TEXT) || given.has(TEXT) || label.has(TEXT)) return this.#tree(label, children, rule);
      const text = lattice.excerpt(packed.start[node]!, packed.end[node]!);
      return this.#tree(this.#labeller.extend(label, TEXT, text), children, rule);
    };
    return new Forest({
      ...this.#readers(packed.symbol),
      tokens: lattice.typed.words(),
      leaves: leaves.map(({ match }) => lattice.typed.slice(lattice.offsetsOf(match))),
      chart: packed,
      roots,
      build,
      costOf: (leaf) => leaves[leaf]!.match.cost,
      ruleOf: (rule) => {
        const open = matchOf(rule)?.open?.category;
        return open ? `% ${open.kind} ${open.name}` : grammar.describe(rule);
      },
      diagnose: () => diagnoseTyped(lattice, this.#limits),
    });
  }

  /** @internal The value of a label's semantic feature. */
  meaningOf(label: FeatStruct): FeatValue | undefined {
    const feature = this.#feature ?? (label.has("SEM") ? "SEM" : "sem");
    return label.get(feature);
  }

  /** @internal The number of the rule that made a node of one of this parser's trees, unless it is a match. */
  ruleOf(tree: Tree<FeatStruct>): number | undefined {
    return this.#ruleOfTree.get(tree);
  }

  #parseTyped(text: string): Forest<FeatStruct, FeatureDiagnosis> {
    this.#vocabulary ??= vocabularyOf(this.#grammar, "en");
    const lattice = new Lattice(new TypedText(text, this.#vocabulary.segmenter, MAX_WORDS), this.#vocabulary);
    const chart = this.chartOf(lattice, "whole");
    return this.typedForest(lattice, chart, chart.roots);
  }

  /** What every forest needs, given the symbols of its chart's nodes. */
  #readers(symbols: Int32Array) {
    const { names, helpers } = this.#grammar.numbered;
    return {
      helpers,
      symbolOf: (node: number) => names.symbolOf(symbols[node]!),
      meaningOf: ({ label }: Tree<FeatStruct>) => {
        const meaning = this.meaningOf(label);
        return meaning === undefined ? undefined : formatPlain(withDistinctNames(meaning));
      },
    };
  }

  /** What a forest of words needs later on. It is made apart from the chart, so that it does not keep the chart alive. */
  #wordReaders(tokens: readonly string[], words: readonly number[], symbols: Int32Array, deferred: readonly unknown[]) {
    const grammar = this.#grammar;
    // A constituent without deferred features has one label, however it was made.
    const labels = new Map<number, FeatStruct>();
    const build: BuildTree<FeatStruct> = (node, rule, made, from, to, helperRules) => {
      const children = made.slice(from, to);
      const label = labels.get(node) ?? this.#label(rule, helperRules, children);
      if (deferred[symbols[node]!] === undefined) labels.set(node, label);
      return this.#tree(label, children, rule);
    };
    const diagnose = () => {
      this.#backbone ??= new Earley(grammar.numbered, this.#limits.maxChartSize);
      return diagnoseWords(grammar, this.chartOf(wordInput(words), "whole"), this.#backbone, tokens, words);
    };
    return { ...this.#readers(symbols), build, diagnose, ruleOf: (rule: number) => grammar.describe(rule) };
  }

  #tree(label: FeatStruct, children: readonly (Tree<FeatStruct> | string)[], rule: number): Tree<FeatStruct> {
    const tree = new Tree(label, children);
    if (rule < this.#grammar.rules.length) this.#ruleOfTree.set(tree, rule);
    return tree;
  }

  /** The label that a rule gives. Each of its helpers, from the innermost on, first takes its share of the children. */
  #label(
    rule: number,
    helperRules: readonly number[] | undefined,
    children: readonly (Tree<FeatStruct> | string)[],
  ): FeatStruct {
    const labels = children.map((child) => (typeof child === "string" ? child : child.label));
    let at = 0;
    for (const helper of helperRules?.toReversed() ?? []) {
      const end = at + this.#grammar.rules[helper]!.rhs.length;
      labels[end - 1] = this.#apply(helper, labels.slice(at, end));
      at = end - 1;
    }
    return this.#apply(rule, at === 0 ? labels : labels.slice(at));
  }

  #apply(rule: number, children: readonly (FeatStruct | string)[]): FeatStruct {
    try {
      return this.#labeller.label(rule, children);
    } catch (error) {
      throw this.#grammar.blame(rule, error);
    }
  }
}
