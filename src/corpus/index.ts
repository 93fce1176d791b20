export type { CatalogueOptions, DataPackage } from "./catalogue.ts";
export { type DataOptions, loadTagMap } from "./data-folders.ts";
export { type DownloadOptions, download, type InstalledPackage, listPackages } from "./download.ts";
export type { CategoryOptions, FileIds, Names } from "./file-ids.ts";
export { type KnownCorpora, type LoadCorpusOptions, loadCorpus } from "./load.ts";
export {
  type BlockReader,
  type ParagraphOptions,
  readBlanklineBlock,
  readLineBlock,
  readRegexpBlock,
  type TokenizerLike,
} from "./paragraphs.ts";
export { type Choice, CorpusReader, type CorpusReaderOptions, type FileSelection } from "./reader.ts";
export { BracketParseCorpusReader, type BracketParseReaderOptions } from "./readers/bracket-parse.ts";
export { ChunkedCorpusReader, type ChunkedReaderOptions } from "./readers/chunked.ts";
export {
  ConllChunkCorpusReader,
  ConllCorpusReader,
  type ConllReaderOptions,
  ConlluCorpusReader,
  type ConlluReaderOptions,
} from "./readers/conll.ts";
export { IEERCorpusReader } from "./readers/ieer.ts";
export type { ChunkViewOptions, LayeredCorpusReader, LayeredReaderOptions } from "./readers/layered.ts";
export { PlaintextCorpusReader, type PlaintextReaderOptions } from "./readers/plaintext.ts";
export { type OpenCorpusOptions, openCorpus, type RecognizingCorpusReader } from "./readers/recognizing.ts";
export { SentenceCorpusReader, type SentenceReaderOptions, type TagsetOption } from "./readers/sentences.ts";
export { TaggedCorpusReader, type TaggedReaderOptions } from "./readers/tagged.ts";
export { WordListCorpusReader } from "./readers/word-list.ts";
export { XmlCorpusReader, type XmlReaderOptions } from "./readers/xml.ts";
export { type Slice, sliceBounds } from "./slice-bounds.ts";
export type { TextStream } from "./text-stream.ts";
export { CorpusView } from "./view.ts";
export { XmlElement } from "./xml/element.ts";
export type { XmlOptions } from "./xml/read.ts";
export type { ZipOptions } from "./zip.ts";
