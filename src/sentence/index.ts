export {
  type AnnotatedPhrase,
  type AnnotatedSentence,
  type AnnotatedToken,
  type AnnotatedValue,
  fromAnnotated,
  type TextSpan,
  toAnnotated,
} from "./annotated.ts";
export type { Column, CorpusSentence, Layer } from "./sentence.ts";
export type { ChunkSpan, PhraseValue, ValueSpan } from "./spans.ts";
