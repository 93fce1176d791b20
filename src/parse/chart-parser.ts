import { checkInteger, checkOptions } from "../core/arguments.ts";
import { checkTokens, type Tokens } from "../core/tokens.ts";
import { type CFG, checkCfg } from "../grammar/cfg.ts";
import { describeRule } from "../grammar/helpers.ts";
import { terminalsOf } from "../grammar/word-classes.ts";
import { Tree } from "../tree/tree.ts";
import { diagnose } from "./chart-diagnosis.ts";
import { Earley } from "./earley.ts";
import { Forest } from "./forest.ts";
import { MAX_CHART_SIZE, NONE } from "./packed-chart.ts";
import { Parser } from "./parser.ts";

/** The settings of a parser that fills a chart. */
export interface ChartParserOptions {
  /** The number of entries past which a sentence is refused: ten million unless given. */
  readonly maxChartSize?: number | undefined;
}

/** Finds every parse under any context-free grammar, in at most cubic time. */
export class ChartParser extends Parser<Forest> {
  readonly #grammar: CFG;
  readonly #earley: Earley;
  /** The name of each rule's left side. */
  readonly #labels: readonly string[];

  constructor(grammar: CFG, options: ChartParserOptions = {}) {
    super();
    const { maxChartSize = MAX_CHART_SIZE } = checkOptions(options, ["maxChartSize"]);
    this.#grammar = checkCfg(grammar);
    this.#earley = new Earley(grammar.numbered, checkInteger("maxChartSize", maxChartSize, 1));
    this.#labels = grammar.productions().map((rule) => rule.lhs().symbol());
  }

  /** The grammar that it parses with. */
  grammar(): CFG {
    return this.#grammar;
  }

  /** The parses of a sentence. If there are none, as with an unknown word, the forest is empty and says why. */
  parse(sentence: Tokens): Forest {
    const tokens = [...checkTokens(sentence)];
    const { chart, grammar } = this.#earley;
    const words = terminalsOf(grammar, tokens);
    const root = words.includes(-1) ? NONE : this.#earley.run(words, "parses");
    const symbols = chart.symbol.slice(0, root === NONE ? 0 : chart.nodeCount);
    return new Forest({
      tokens,
      chart,
      helpers: grammar.helpers,
      roots: root === NONE ? [] : [root],
      build: (_, rule, made, from, to) => new Tree(this.#labels[rule]!, made, from, to),
      symbolOf: (node) => grammar.names.symbolOf(symbols[node]!),
      ruleOf: (rule) => describeRule(this.#grammar.productions()[rule]!),
      diagnose: () => diagnose(this.#earley, tokens, words),
    });
  }
}
