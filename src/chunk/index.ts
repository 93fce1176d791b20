export { type TagStrOptions, tagStrToTree } from "./bracketed-text.ts";
export { type ChunkGrammarCheckOptions, checkChunkGrammar } from "./check.ts";
export { ChunkParser, type ChunkParserLike, chunkAccuracy } from "./chunk-parser.ts";
export { type Chunkable, ChunkString, type TokenRange } from "./chunk-string.ts";
export { conllStrToTree, treeToConllStr } from "./conll-text.ts";
export { conllEval } from "./conlleval.ts";
export { type IeerDocument, ieerStrToTree } from "./ieer-text.ts";
export {
  type ChunkScheme,
  type ChunkSpan,
  type ChunkTagOptions,
  type ChunkTree,
  type ChunkTreeOptions,
  type ChunkWriteOptions,
  conllTagsToTree,
  type IobToken,
  treeToConllTags,
} from "./iob.ts";
export { PerceptronChunker, type PerceptronChunkerOptions } from "./perceptron-chunker.ts";
export type { ChunkFeatures } from "./perceptron-features.ts";
export {
  type ChunkTraceOptions,
  RegexpChunkParser,
  type RegexpChunkParserOptions,
  RegexpParser,
  type RegexpParserOptions,
  type RuleChunkParser,
} from "./regexp-parser.ts";
export type { TagPatternOptions } from "./rule-search.ts";
export {
  ChunkRule,
  ChunkRuleWithContext,
  ExpandLeftRule,
  ExpandRightRule,
  MergeRule,
  RegexpChunkRule,
  SplitRule,
  StripRule,
  UnChunkRule,
} from "./rules.ts";
export {
  type ChunkLabelScore,
  type ChunkMistake,
  ChunkScore,
  type ChunkScoreJson,
  type ChunkScoreOptions,
} from "./score.ts";
export type { ChunkReplacement } from "./substitution.ts";
export { TaggerChunker } from "./tagger-chunker.ts";
export type { ChunkTrace, ChunkTraceStage, ChunkTraceStep } from "./trace.ts";
export type { ChunkedSentences } from "./training-data.ts";
