// One object of options is often handed to readers of several kinds, so each reader knows the names of them all.

/** The options of the readers' constructors. */
export const READER_OPTIONS = [
  "extension",
  "encoding",
  "fileids",
  "format",
  "catDelimiter",
  "catFile",
  "catMap",
  "catPattern",
  "chunkColumn",
  "chunkTypes",
  "columns",
  "commentChar",
  "maxDepth",
  "maxUnpackedBytes",
  "onWarning",
  "paraBlockReader",
  "rootLabel",
  "sentTokenizer",
  "sep",
  "separator",
  "side",
  "skipLines",
  "strToChunkTree",
  "tagColumn",
  "tagset",
  "upperCaseTags",
  "wordTokenizer",
] as const;

/** The options of their methods. */
export const CHOICE_OPTIONS = [
  "tagset",
  "chunkTypes",
  "fileids",
  "categories",
  "chunkColumn",
  "ignoreLinesStartswith",
  "rootLabel",
] as const;
