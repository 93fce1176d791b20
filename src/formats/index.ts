export { tagStrToTree } from "../chunk/bracketed-text.ts";
export { conllStrToTree, treeToConllStr } from "../chunk/conll-text.ts";
export { ieerStrToTree } from "../chunk/ieer-text.ts";
export { conllTagsToTree, treeToConllTags } from "../chunk/iob.ts";
export type { ConlluSentence, ConlluToken } from "../sentence/conllu-rows.ts";
export type { CorpusSentence } from "../sentence/sentence.ts";
export { mapTag, parseTagMap } from "../tag/tagsets.ts";
export { strToTuple, tupleToStr } from "../tag/tuples.ts";
export {
  conlluMetadata,
  conlluWords,
  formatConllu,
  parseConllu,
} from "./conllu.ts";
export { type DecodeOptions, decodeText } from "./decode.ts";
export type { JsonDialect } from "./jsonl.ts";
export { parseCorpus } from "./read.ts";
export { recognizeFormat } from "./recognize.ts";
export { type CorpusFormat, chunkTreeOf, type FormatOptions, taggedTokensOf } from "./sentence.ts";
export type { SentenceLike } from "./sentence-like.ts";
export type { ColumnType } from "./table-layout.ts";
export { type CorpusWriteOptions, formatCorpus, type WritableFormat } from "./write.ts";
