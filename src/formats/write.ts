import { type ChunkWriteOptions, spanFilter } from "../chunk/iob.ts";
import { checkChoice, checkList, checkOptions } from "../core/arguments.ts";
import { SyntagmaError, within } from "../core/errors.ts";
import { offsetsOf, onOneLine } from "../sentence/offsets.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import { formatConllu } from "./conllu.ts";
import { type ConlluWriteOptions, toConllu } from "./conllu-writing.ts";
import { formatIeerParagraph } from "./ieer.ts";
import { formatJsonLine, type JsonDialect } from "./jsonl.ts";
import { chunksOf, type FormatOptions, treeOf } from "./sentence.ts";
import { type SentenceLike, toCorpusSentence } from "./sentence-like.ts";
import { columnsFor, formatConllRows, formatCsvRows, headingOf, type TableWriteOptions } from "./table-writing.ts";
import { checkSpaceless, formatChunked, formatTagged } from "./tagged.ts";

/** The formats that can be written. */
export const WRITABLE_FORMATS = [
  "tokens",
  "tagged",
  "chunked",
  "conll",
  "conllu",
  "csv",
  "penn",
  "ieer",
  "jsonl",
  "lines",
] as const;

/** The name of a format that can be written. */
export type WritableFormat = (typeof WRITABLE_FORMATS)[number];

/** How sentences are written. Each format heeds the options that concern it. */
export interface CorpusWriteOptions
  extends ChunkWriteOptions,
    ConlluWriteOptions,
    TableWriteOptions,
    Pick<FormatOptions, "sep"> {
  /** The shape of a line of JSON Lines. By default, `words`. */
  readonly dialect?: JsonDialect | undefined;
}

const WRITERS: Record<
  WritableFormat,
  (sentence: CorpusSentence, options: CorpusWriteOptions, number: number) => string
> = {
  tokens: ({ words }) => `${words.map(checkSpaceless).join(" ")}\n`,
  tagged: (sentence, { sep }) => `${formatTagged(sentence, sep)}\n`,
  chunked: (sentence, { sep }) => `${formatChunked(sentence, sep)}\n`,
  conll: (sentence, options) => `${formatConllRows(sentence, options)}\n\n`,
  conllu: (sentence, options, number) => formatConllu([toConllu(sentence, options, number)]),
  csv: (sentence, options, number) => `${formatCsvRows(sentence, options, number)}\n`,
  penn: (sentence) => `${treeOf(sentence).pformat({ margin: Infinity })}\n`,
  ieer: (sentence, _, number) => {
    const paragraph = formatIeerParagraph(sentence.words, sentence.entities ?? chunksOf(sentence));
    return `<DOC>\n<DOCNO> ${number} </DOCNO>\n<BODY>\n<TEXT>\n${paragraph}\n</TEXT>\n</BODY>\n</DOC>\n`;
  },
  jsonl: (sentence, { dialect }) => `${formatJsonLine(sentence, dialect)}\n`,
  lines: (sentence) => `${onOneLine(offsetsOf(sentence).text)}\n`,
};

/**
 * A sentence as text, ended as its format ends one. `number` counts the sentences of a file from 1: CSV has its header
 * above the first. It is an error if the format needs a layer that the sentence lacks.
 */
export function formatSentence(
  sentence: CorpusSentence,
  format: WritableFormat,
  options: CorpusWriteOptions = {},
  number = 1,
): string {
  return WRITERS[format](sentence, options, number);
}

/** The function that gives the text of each sentence of one file in turn, and places any fault in its source. */
export function sentenceWriter(
  format: WritableFormat,
  options: CorpusWriteOptions = {},
): (sentence: CorpusSentence) => string {
  checkChoice("format", format, WRITABLE_FORMATS);
  const keep = spanFilter(
    checkOptions(options, [
      "scheme",
      "separator",
      "chunkTypes",
      "sep",
      "tagColumn",
      "dialect",
      "columns",
      "exactSpacing",
    ]).chunkTypes,
  );
  let count = 0;
  let columns: string | undefined;
  return ({ file, line, ...layers }) => {
    if (layers.words.length === 0 && format !== "jsonl" && format !== "penn") return "";
    const { chunks, entities } = layers;
    const sentence = { ...layers, chunks: chunks && keep(chunks), entities: entities && keep(entities) };
    return within(line === undefined ? { file } : { file, line }, () => {
      if (format === "conll" || format === "csv") {
        columns = checkSameColumns(columnsFor(sentence, options).map(headingOf).join(", "), columns);
      }
      return formatSentence(sentence, format, options, ++count);
    });
  };
}

function checkSameColumns(columns: string, earlier = columns): string {
  if (columns === earlier) return columns;
  throw new SyntagmaError(
    "UNWRITABLE",
    `This sentence has the columns ${columns}, but those before it have ${earlier}. Write them to separate files.`,
  );
}

/** Sentences as the text of a file. It is an error if the format needs a layer that a sentence lacks. */
export function formatCorpus(
  sentences: Iterable<SentenceLike>,
  format: WritableFormat,
  options: CorpusWriteOptions = {},
): string {
  return checkList("sentences", sentences).map(toCorpusSentence).map(sentenceWriter(format, options)).join("");
}
