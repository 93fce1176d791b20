export type { AnnotatedWith } from "../pipeline/annotated.ts";
export type { StageModels } from "../pipeline/models.ts";
export type { Stage } from "../pipeline/stages.ts";
export type { AnnotatedPhrase, AnnotatedSentence, AnnotatedToken, TextSpan } from "../sentence/annotated.ts";
export { type AnnotateOptions, annotate } from "./annotate.ts";
export { type LoadEnglishOptions, loadEnglish } from "./bundled.ts";
export {
  chunk,
  chunkSents,
  englishChunker,
  englishEntityChunker,
  type NeChunkOptions,
  neChunk,
  neChunkSents,
} from "./chunker.ts";
export { lemmatize } from "./lemmatizer.ts";
export { englishParser, parseSentence } from "./parser.ts";
export { type EnglishTagset, englishTagger, type PosTagOptions, posTag, posTagSents } from "./tagger.ts";
