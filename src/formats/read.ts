import { checkChoice, checkInteger, checkOptions, checkString, ignoreIndex } from "../core/arguments.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import { LineCutter, type Passage, type PassageCutter } from "../tokenize/passages.ts";
import { SentenceCutter } from "../tokenize/sentence-cutter.ts";
import { linesOf, SentenceReader } from "../tokenize/sentence-reader.ts";
import { lineBlocks, peekLines, withoutFirstLines } from "./blocks.ts";
import { readConllu } from "./conllu-reading.ts";
import { readIeer } from "./ieer.ts";
import { readJsonl } from "./jsonl.ts";
import { readPenn } from "./penn.ts";
import { RECOGNITION_LENGTH, recognizeLines } from "./recognize.ts";
import { CORPUS_FORMATS, type CorpusFormat, type FormatOptions, withChunkColumn } from "./sentence.ts";
import { readTable } from "./table.ts";
import { readChunked, readTagged, splitWords } from "./tagged.ts";

function* passagesOf(pieces: Iterable<string>, cutter: PassageCutter): Generator<Passage> {
  for (const piece of pieces) yield* cutter.push(piece);
  yield cutter.end();
}

/** Running text is cut as `annotate` cuts it, but no sentence is too long. */
function* readRunningText(pieces: Iterable<string>): Generator<CorpusSentence> {
  const reader = new SentenceReader();
  for (const passage of passagesOf(pieces, new SentenceCutter(reader, Infinity))) yield* reader.sentences(passage);
}

function* readLines(pieces: Iterable<string>): Generator<CorpusSentence> {
  const reader = new SentenceReader();
  for (const passage of passagesOf(pieces, new LineCutter())) {
    for (const line of linesOf(passage)) yield* reader.oneSentence(line);
  }
}

function* readTokens(pieces: Iterable<string>): Generator<CorpusSentence> {
  for (const { text, line } of lineBlocks(pieces)) yield { words: splitWords(text), line };
}

const READERS: Record<CorpusFormat, (pieces: Iterable<string>, options: FormatOptions) => Iterable<CorpusSentence>> = {
  text: readRunningText,
  lines: readLines,
  tokens: readTokens,
  tagged: readTagged,
  chunked: readChunked,
  conll: readTable,
  conllu: readConllu,
  csv: readTable,
  penn: readPenn,
  ieer: readIeer,
  jsonl: readJsonl,
};

/** The text without the lines that `skipLines` passes over. */
export function afterSkipping(pieces: Iterable<string>, skipLines = 0): Iterable<string> {
  return checkInteger("skipLines", skipLines) > 0 ? withoutFirstLines(pieces, skipLines) : pieces;
}

/** The sentences of text in a known format, one at a time. `skipLines` has been heeded already. */
export function* readFormat(
  pieces: Iterable<string>,
  format: CorpusFormat,
  options: FormatOptions,
): Generator<CorpusSentence> {
  const column = options.chunkColumn && checkChoice("chunkColumn", options.chunkColumn, ["chunk", "ne"]);
  if (options.side !== undefined) checkChoice("side", options.side, ["gold", "predicted"]);
  for (const sentence of READERS[format](pieces, { ...options, format })) {
    yield column ? withChunkColumn(sentence, column) : sentence;
  }
}

/** The format that options imply where recognition found only running text: `columns` a table, `sep` tagged text. */
function settleFormat(recognized: CorpusFormat, options: FormatOptions): CorpusFormat {
  if (recognized !== "text") return recognized;
  return options.columns !== undefined ? "conll" : options.sep !== undefined ? "tagged" : "text";
}

/** The format of a text, which is the one given or the one that its first lines show, and the text to read from its start. */
export function withFormat(
  pieces: Iterable<string>,
  options: FormatOptions,
): { format: CorpusFormat; pieces: Iterable<string> } {
  if (options.format !== undefined) return { format: checkChoice("format", options.format, CORPUS_FORMATS), pieces };
  const { lines, all } = peekLines(pieces, RECOGNITION_LENGTH);
  return { format: settleFormat(recognizeLines(lines), options), pieces: all };
}

/** The sentences of a text in any format, which is recognised from the content unless it is given. */
export function parseCorpus(text: string, options: FormatOptions = {}): CorpusSentence[] {
  const { format, pieces } = withFormat(
    afterSkipping(
      [checkString("text", text)],
      checkOptions(ignoreIndex(options), ["format", "skipLines", "sep", "columns", "tagColumn", "chunkColumn", "side"])
        .skipLines,
    ),
    options,
  );
  return [...readFormat(pieces, format, options)];
}
