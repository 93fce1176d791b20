import { checkList } from "../core/arguments.ts";
import type { TaggedToken, TaggedTokens, Tokens } from "../core/tokens.ts";
import { TreebankParser } from "../parse/treebank/parser.ts";
import { wordTokenize } from "../tokenize/tokenize.ts";
import type { Tree } from "../tree/tree.ts";
import { bundledModel } from "./bundled.ts";
import { englishTagger } from "./tagger.ts";
import { checkWords } from "./words.ts";

/** The bundled English parser, which tags with the bundled tagger and gives the phrases of the Penn Treebank. */
export function englishParser(): TreebankParser {
  return bundledModel("parse", TreebankParser).withTagger(englishTagger());
}

/** The tree of one English sentence, given as text, as words, or as words with Penn tags. For longer texts see `annotate`. */
export function parseSentence(sentence: string | Tokens | TaggedTokens): Tree {
  if (typeof sentence === "string") return englishParser().parse(wordTokenize(sentence));
  const tokens = checkList<string | TaggedToken>("tokens", sentence);
  return englishParser().parse(typeof tokens[0] === "string" ? checkWords(tokens as Tokens) : (tokens as TaggedTokens));
}
