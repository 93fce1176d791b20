import { describeChunker } from "./chunker.ts";
import type { Description } from "./description.ts";
import { describeGrammar } from "./grammar.ts";
import { describeParser } from "./parser.ts";
import { describeSentenceModel } from "./sentences.ts";
import { describeTagger } from "./tagger.ts";
import { describeClassifier, describeLemmatizer } from "./words.ts";

/** Each describes the kinds of model that it knows, and gives `undefined` for the rest, of which only the kind is told. */
export const DESCRIBERS: readonly ((model: object) => Description | undefined)[] = [
  describeTagger,
  describeChunker,
  describeGrammar,
  describeParser,
  describeSentenceModel,
  describeLemmatizer,
  describeClassifier,
];
