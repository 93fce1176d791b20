// Every kind of parser behind one face, for `parse`, `train` and `evaluate`.

import { SyntagmaError } from "../../core/errors.ts";
import { englishParser } from "../../english/parser.ts";
import { englishTagger } from "../../english/tagger.ts";
import { type CorpusSentence, taggedTokensOf } from "../../formats/sentence.ts";
import { PCFG } from "../../grammar/pcfg.ts";
import { type LoadedGrammar, parserFor } from "../../node/grammar-files.ts";
import type { Ambiguity } from "../../parse/ambiguity.ts";
import { ChartParser, type ChartParserOptions } from "../../parse/chart-parser.ts";
import type { Diagnosis } from "../../parse/diagnosis.ts";
import type { Forest } from "../../parse/forest.ts";
import { TreebankParser } from "../../parse/treebank/parser.ts";
import { ViterbiParser } from "../../parse/viterbi-parser.ts";
import type { Tree } from "../../tree/tree.ts";
import { UsageError } from "../cli.ts";

/** What a parser makes of one sentence. Each part is worked out when it is asked for. */
export interface Analysis {
  /** The trees, the best first if the parser ranks them. */
  trees(): Iterable<Tree<unknown>>;
  count(): bigint;
  diagnosis(): Diagnosis | null;
  ambiguities(max: number): Ambiguity[];
}

export interface Analyser {
  /** Whether the first tree is the parser's answer, rather than one among equals. */
  readonly ranks: boolean;
  analyse(sentence: CorpusSentence): Analysis;
}

export interface AnalyserOptions extends ChartParserOptions {
  /** Parse over the tags that the sentences come with. */
  readonly useTags?: boolean | undefined;
}

export function grammarAnalyser(grammar: LoadedGrammar, options: AnalyserOptions): Analyser {
  const parser = parserFor(grammar, options);
  if (parser instanceof ViterbiParser) return viterbiAnalyser(parser, options);
  if (options.useTags) {
    throw new UsageError("--use-tags needs a grammar with probabilities, or a model.");
  }
  return { ranks: false, analyse: ({ words }) => forestAnalysis(parser.parse(words)) };
}

function forestAnalysis(forest: Forest<unknown>): Analysis {
  return {
    trees: () => forest,
    count: () => forest.count(),
    diagnosis: () => forest.diagnosis(),
    ambiguities: (max) => forest.ambiguities({ max }),
  };
}

function viterbiAnalyser(parser: ViterbiParser, options: AnalyserOptions): Analyser {
  let counter: ChartParser | undefined;
  return {
    ranks: true,
    analyse(sentence) {
      const parses = parser.parse(options.useTags ? taggedTokensOf(sentence) : sentence.words);
      const forest = () => {
        counter ??= new ChartParser(parser.grammar(), options);
        return counter.parse(sentence.words);
      };
      return {
        trees: () => parses.ranked(),
        count: () => forest().count(),
        diagnosis: () => parses.diagnosis(),
        ambiguities: (max) => forest().ambiguities({ max }),
      };
    },
  };
}

function treebankAnalyser(parser: TreebankParser, { useTags }: AnalyserOptions): Analyser {
  return {
    ranks: true,
    analyse: (sentence) => ({
      trees: () => [parser.parse(useTags ? taggedTokensOf(sentence) : sentence.words)],
      count: () => 1n,
      diagnosis: () => null,
      ambiguities: () => [],
    }),
  };
}

export function isParserModel(model: object): boolean {
  return model instanceof PCFG || model instanceof TreebankParser;
}

/** The analyser of a model from `train parser`. */
export function modelAnalyser(model: object, options: AnalyserOptions): Analyser {
  if (model instanceof PCFG) return grammarAnalyser(model, options);
  if (model instanceof TreebankParser) {
    // Only the bundled parser's file comes without a tagger.
    return treebankAnalyser(model.withTagger(model.tagger ?? englishTagger()), options);
  }
  const found = model.constructor.name;
  const reason = `The file holds a ${found}, not a parser. Give a model from \`train parser\`.`;
  throw new SyntagmaError("MODEL_WRONG_KIND", reason, { value: found });
}

/** The analyser of the bundled English parser. */
export function bundledAnalyser(options: AnalyserOptions): Analyser {
  return treebankAnalyser(englishParser(), options);
}

/** The first `max` of `items`. */
export function* firstOf<Item>(items: Iterable<Item>, max: number): Generator<Item> {
  if (max === 0) return;
  for (const item of items) {
    yield item;
    if (--max === 0) return;
  }
}
