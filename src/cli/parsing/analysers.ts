// The parsers that the command line can name.

import { SyntagmaError } from "../../core/errors.ts";
import type { TaggedTokens, Tokens } from "../../core/tokens.ts";
import { englishTagger } from "../../english/tagger.ts";
import { PCFG } from "../../grammar/pcfg.ts";
import { type LoadedGrammar, parserFor } from "../../node/grammar-files.ts";
import type { FeatureChartParserOptions } from "../../parse/features/parser.ts";
import type { SentenceParser } from "../../parse/parser.ts";
import { TreebankParser } from "../../parse/treebank/parser.ts";
import type { Tree } from "../../tree/tree.ts";
import { UsageError } from "../cli.ts";

/** One that ranks its trees also reads tagged words. */
export type AnyParser = SentenceParser<Tree<unknown>, Tokens | TaggedTokens>;

export interface ParserFlags extends FeatureChartParserOptions {
  /** Parse over the tags that the sentences come with. */
  readonly useTags?: boolean | undefined;
}

export function grammarParser(grammar: LoadedGrammar, { useTags, maxChartSize, maxGrowth }: ParserFlags): AnyParser {
  const parser = parserFor(grammar, { maxChartSize, maxGrowth });
  if (useTags && !parser.ranks) throw new UsageError("--use-tags needs a grammar with probabilities, or a model.");
  return parser;
}

/** The parser of a model from `train parser`. */
export function modelParser(model: object, flags: ParserFlags): AnyParser {
  if (model instanceof PCFG) return grammarParser(model, flags);
  // Only the bundled parser's file comes without a tagger.
  if (model instanceof TreebankParser) return model.withTagger(model.tagger ?? englishTagger());
  const found = model.constructor.name;
  const reason = `The file holds a ${found}, not a parser. Give a model from \`train parser\`.`;
  throw new SyntagmaError("MODEL_WRONG_KIND", reason, { value: found });
}

/** The first `max` of `items`. */
export function* firstOf<Item>(items: Iterable<Item>, max: number): Generator<Item> {
  if (max === 0) return;
  for (const item of items) {
    yield item;
    if (--max === 0) return;
  }
}
