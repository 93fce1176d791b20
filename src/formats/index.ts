export { tagStrToTree } from "../chunk/bracketed-text.ts";
export { conllStrToTree, treeToConllStr } from "../chunk/conll-text.ts";
export { ieerStrToTree } from "../chunk/ieer-text.ts";
export { conllTagsToTree, treeToConllTags } from "../chunk/iob.ts";
export { mapTag, parseTagMap } from "../tag/tagsets.ts";
export { strToTuple, tupleToStr } from "../tag/tuples.ts";
export {
  type ConlluSentence,
  type ConlluToken,
  conlluMetadata,
  conlluWords,
  formatConllu,
  parseConllu,
} from "./conllu.ts";
export { type DecodeOptions, decodeText } from "./decode.ts";
export { parseCorpus } from "./read.ts";
export { recognizeFormat } from "./recognize.ts";
export {
  type CorpusFormat,
  type CorpusSentence,
  chunkTreeOf,
  type FormatOptions,
  taggedTokensOf,
  treeOf,
} from "./sentence.ts";
export type { ColumnType } from "./table-layout.ts";
export { formatCorpus, type WritableFormat, type WriteOptions } from "./write.ts";
