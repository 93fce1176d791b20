import { checkInteger, checkList, checkOptions, invalidArgument } from "../core/arguments.ts";
import { checkTaggedTokens, checkTokens, type TaggedToken, type TaggedTokens, type Tokens } from "../core/tokens.ts";
import { PCFG } from "../grammar/pcfg.ts";
import { ChartParser } from "./chart-parser.ts";
import { chartTooLarge } from "./packed-chart.ts";
import { Parser, type Parses } from "./parser.ts";
import type { ProbabilisticTree } from "./probabilistic-tree.ts";
import { RankedParses } from "./ranked-parses.ts";
import { WeightedGrammar } from "./weighted-grammar.ts";

/** The settings of a `ViterbiParser`. */
export interface ViterbiParserOptions {
  /**
   * The number of entries past which a sentence is refused: 200 million unless given. Each span counts one for every
   * category and for every distinct beginning of a right side. Few of them are held in memory at once.
   */
  readonly maxChartSize?: number | undefined;
}

const MAX_CHART_SIZE = 200_000_000;

/** Finds the likeliest parses under any probabilistic context-free grammar. */
export class ViterbiParser extends Parser<RankedParses, Tokens | TaggedTokens> {
  readonly #grammar: PCFG;
  readonly #maxChartSize: number;
  readonly #options: ViterbiParserOptions;
  #counter: ChartParser | undefined;
  #overWords: WeightedGrammar | undefined;
  #overTags: WeightedGrammar | undefined;

  constructor(grammar: PCFG, options: ViterbiParserOptions = {}) {
    super();
    const { maxChartSize = MAX_CHART_SIZE } = checkOptions(options, ["maxChartSize"]);
    if (!(grammar instanceof PCFG)) {
      throw invalidArgument("grammar", "a PCFG (ChartParser takes a grammar without probabilities)", grammar);
    }
    this.#grammar = grammar;
    this.#options = options;
    this.#maxChartSize = checkInteger("maxChartSize", maxChartSize, 1);
  }

  /** The grammar that it parses with. */
  grammar(): PCFG {
    return this.#grammar;
  }

  /**
   * The parses of a sentence of words, or of `[word, tag]` pairs. A word with a tag stands under that tag with
   * probability 1, whether or not the grammar knows it; one whose tag is `null` is looked up as usual.
   */
  parse(sentence: Tokens | TaggedTokens): RankedParses {
    const tokens = withTags(sentence);
    const grammar = this.#weighted(tokens.some(([, tag]) => tag !== null));
    const terminals = grammar.terminals(tokens);
    const isTooLarge = !terminals.includes(-1) && grammar.chartSize(tokens.length) > this.#maxChartSize;
    if (isTooLarge) throw chartTooLarge(this.#maxChartSize);
    return new RankedParses(grammar, tokens, terminals);
  }

  /** Always true: the first tree is the likeliest. */
  override get ranks(): boolean {
    return true;
  }

  /** All the trees, likeliest first. Their number and the ambiguities are those of the words, whatever their tags. */
  override parses(sentence: Tokens | TaggedTokens): Parses<ProbabilisticTree> {
    const result = this.parse(sentence);
    const forest = () => {
      this.#counter ??= new ChartParser(this.#grammar, this.#options);
      return this.#counter.parse(result.tokens);
    };
    return {
      [Symbol.iterator]: () => result.ranked(),
      count: () => forest().count(),
      diagnosis: () => result.diagnosis(),
      ambiguities: (options) => forest().ambiguities(options),
    };
  }

  #weighted(withTags: boolean): WeightedGrammar {
    const weighted = (withTags ? this.#overTags : this.#overWords) ?? new WeightedGrammar(this.#grammar, { withTags });
    if (withTags) this.#overTags = weighted;
    else this.#overWords = weighted;
    return weighted;
  }
}

function withTags(sentence: Tokens | TaggedTokens): readonly TaggedToken[] {
  const items = typeof sentence === "string" ? sentence : checkList<string | TaggedToken>("tokens", sentence);
  if (Array.isArray(items[0])) return checkTaggedTokens(items as TaggedTokens);
  return checkTokens(items as Tokens).map((word) => [word, null]);
}
