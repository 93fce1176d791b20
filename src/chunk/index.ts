export { type ChunkGrammarCheckOptions, type ChunkGrammarWarning, checkChunkGrammar } from "./check.ts";
export { ChunkParser, type ChunkParserLike, chunkAccuracy } from "./chunk-parser.ts";
export { type Chunkable, ChunkString, type TokenRange } from "./chunk-string.ts";
export type { GrammarPlace } from "./pattern/excerpt.ts";
export { PerceptronChunker, type PerceptronChunkerOptions } from "./perceptron-chunker.ts";
export type { ChunkFeatures } from "./perceptron-features.ts";
export {
  type ChunkTraceOptions,
  RegexpChunkParser,
  type RegexpChunkParserOptions,
  RegexpParser,
  type RegexpParserOptions,
} from "./regexp-parser.ts";
export {
  ChunkRule,
  ChunkRuleWithContext,
  ExpandLeftRule,
  ExpandRightRule,
  MergeRule,
  RegexpChunkRule,
  SplitRule,
  StripRule,
  type TagPatternOptions,
  UnChunkRule,
} from "./rules.ts";
export {
  type ChunkLabelScore,
  type ChunkMistake,
  ChunkScore,
  type ChunkScoreJson,
  type ChunkScoreOptions,
} from "./score.ts";
export { TaggerChunker } from "./tagger-chunker.ts";
export type { ChunkTrace, ChunkTraceStage, ChunkTraceStep } from "./trace.ts";
