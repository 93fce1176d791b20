import { type ChunkSpan, type ChunkTree, spansToTree } from "../chunk/iob.ts";
import { checkChoice } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import { type TaggedToken, taggedToken } from "../core/tokens.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import type { Tree } from "../tree/tree.ts";

/** The forms of text that can be read as sentences. */
export const CORPUS_FORMATS = [
  "text",
  "lines",
  "tokens",
  "tagged",
  "chunked",
  "conll",
  "conllu",
  "csv",
  "penn",
  "ieer",
  "jsonl",
] as const;

/** The name of a form of text: running `text`, a sentence on each of its `lines`, ready `tokens`, or a corpus format. */
export type CorpusFormat = (typeof CORPUS_FORMATS)[number];

/** What reading can be told, where the content does not settle it. Each format heeds those that concern it. */
export interface FormatOptions {
  /** By default, recognised from the content. */
  readonly format?: CorpusFormat | undefined;
  /** The number of lines to pass over at the top, such as a title. */
  readonly skipLines?: number | undefined;
  /** What stands between word and tag. By default `/`, or `_` where the text plainly uses that. */
  readonly sep?: string | undefined;
  /** What each column of a table holds: a `ColumnType`, such as `words`, `pos`, `lemma` or `ignore`. */
  readonly columns?: readonly string[] | undefined;
  /** Which column of CoNLL-U gives the tags. By default XPOS where the file has it, else UPOS. */
  readonly tagColumn?: "xpos" | "upos" | undefined;
  /** Keeps only the chunks or only the entities of a source that has both. */
  readonly chunkColumn?: "chunk" | "ne" | undefined;
  /** Which to read of a table that has gold and predicted spans side by side, as `conlleval` takes them. */
  readonly side?: "gold" | "predicted" | undefined;
}

/** How many lines a title may take. */
export const TITLE_LINES = 4;

/** The remedy for a first row that does not belong. */
export const TITLE_REMEDY = "If it is a title, pass over it with skipLines.";

/** What `read` gives, or `undefined` if it finds fault. */
export function ifWellFormed<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof SyntagmaError) return undefined;
    throw error;
  }
}

/** The error for a sentence that lacks a layer. `sources` names those that have it. */
export function missingLayer(layer: string, sources: string, { words, file, line }: CorpusSentence): SyntagmaError {
  const value = words.slice(0, 12).join(" ");
  return new SyntagmaError(
    "MISSING_LAYER",
    `The sentence ${show(value)} has no ${layer}. Use a source that has: ${sources}. If this is one, name it with the option format.`,
    { value, file, line },
  );
}

/** The words of a sentence with their tags, or with `null` if it has none. */
export function wordsWithTags({ words, tags }: CorpusSentence): TaggedToken[] {
  const tokens = new Array<TaggedToken>(words.length);
  for (let i = 0; i < words.length; i++) tokens[i] = taggedToken(words[i]!, tags?.[i] ?? null);
  return tokens;
}

/** The tags of a sentence. It is an error if its source has none. */
export function tagsOf(sentence: CorpusSentence): readonly (string | null)[] {
  if (sentence.tags === undefined) throw missingLayer("tags", "word/TAG text, CoNLL or a treebank", sentence);
  return sentence.tags;
}

/** The tagged words of a sentence. It is an error if its source has no tags. */
export function taggedTokensOf(sentence: CorpusSentence): TaggedToken[] {
  tagsOf(sentence);
  return wordsWithTags(sentence);
}

/** The entities of a sentence for `ne`; otherwise its chunks, or else its entities. It is an error if it lacks them. */
export function chunksOf(sentence: CorpusSentence, column: "chunk" | "ne" = "chunk"): readonly ChunkSpan[] {
  const wantsEntities = checkChoice("chunkColumn", column, ["chunk", "ne"]) === "ne";
  const spans = wantsEntities ? sentence.entities : (sentence.chunks ?? sentence.entities);
  if (spans !== undefined) return spans;
  if (wantsEntities) throw missingLayer("entities", "CoNLL with an entity column, or IEER", sentence);
  throw missingLayer("chunks", "CoNLL with a chunk column, or bracketed chunks", sentence);
}

/** The tree of a sentence's words with these chunks over them. */
export function chunkTreeWith(sentence: CorpusSentence, chunks: readonly ChunkSpan[], rootLabel?: string): ChunkTree {
  return spansToTree(wordsWithTags(sentence), chunks, rootLabel);
}

/** The chunk tree of a sentence, with `null` for tags that its source lacks. It is an error if it has no chunks. */
export function chunkTreeOf(sentence: CorpusSentence): ChunkTree {
  return chunkTreeWith(sentence, chunksOf(sentence));
}

/** The parse tree of a sentence. It is an error if its source has none. */
export function treeOf(sentence: CorpusSentence): Tree {
  if (sentence.tree === undefined) throw missingLayer("phrase-structure tree", "Penn brackets", sentence);
  return sentence.tree;
}

/** The sentence with just one of its layers of spans. It is an error to ask for entities that it lacks. */
export function withChunkColumn(sentence: CorpusSentence, column: "chunk" | "ne"): CorpusSentence {
  if (column === "chunk") return sentence.chunks === undefined ? sentence : { ...sentence, entities: undefined };
  return { ...sentence, chunks: undefined, entities: chunksOf(sentence, column) };
}
