// Paragraphs and the sentences in them, cut by the user's functions or by blank lines and line ends.

import { checkList, checkOptions, invalidArgument } from "../core/arguments.ts";
import { pythonRegExp } from "../core/python-regexp.ts";
import { blankLineBlocks, lineBlocks, type TextBlock } from "../formats/blocks.ts";
import { TextStream } from "./text-stream.ts";

/** Reads on from a stream and gives the paragraphs that it found, if any. It is called until the stream is done. */
export type BlockReader = (stream: TextStream) => Iterable<string> & object;

/** A tokenizer, or a function that does its job. */
export type TokenizerLike = { tokenize(text: string): Iterable<string> } | ((text: string) => Iterable<string>);

/** How a file is cut into paragraphs and sentences. */
export interface ParagraphOptions {
  /** By default, blank lines divide paragraphs. */
  readonly paraBlockReader?: BlockReader | undefined;
  /** Cuts a paragraph into sentences. By default `sentTokenize` for plain text, and otherwise each line is one. */
  readonly sentTokenizer?: TokenizerLike | undefined;
}

/** Something that lies in a paragraph. Neighbours with the same number lie in the same one. */
export type InParagraph<T> = T & { readonly paragraph: number };

/** A block reader for paragraphs between blank lines. */
export function readBlanklineBlock(stream: TextStream): string[] {
  let text = "";
  for (const line of stream) {
    if (line.trim() !== "") text += line;
    else if (text !== "") break;
  }
  return text === "" ? [] : [text];
}

/** A block reader for which each line is a paragraph. */
export function readLineBlock(stream: TextStream): string[] {
  return stream.done ? [] : [stream.readLine().slice(0, -1)];
}

/**
 * Reads the block that begins at the next line that matches `start`, and runs up to one that matches `end`, or without
 * that, `start` again. Lines outside blocks are passed over.
 */
export function readRegexpBlock(
  stream: TextStream,
  start: string | RegExp,
  options: { readonly end?: string | RegExp | undefined } = {},
): string[] {
  checkOptions(options, ["end"]);
  const [first, last] = [pythonRegExp(start), pythonRegExp(options.end ?? start)];
  const isAt = (pattern: RegExp) => stream.peekLine().slice(0, -1).search(pattern) === 0;
  while (!stream.done && !isAt(first)) stream.readLine();
  let text = stream.readLine();
  while (!stream.done && !isAt(last)) text += stream.readLine();
  if (options.end !== undefined) stream.readLine();
  return text === "" ? [] : [text];
}

/** The function that a tokenizer stands for. */
export function tokenizing(name: string, tokenizer: TokenizerLike): (text: string) => readonly string[] {
  if (typeof tokenizer !== "function" && typeof tokenizer?.tokenize !== "function") {
    throw invalidArgument(name, "a tokenizer or a function", tokenizer);
  }
  const result = `The result of ${name}`;
  return (text) => checkList(result, typeof tokenizer === "function" ? tokenizer(text) : tokenizer.tokenize(text));
}

/** Each part that is not blank, with the line on which the whole has it. Parts that it lacks take the line before. */
function* locate(parts: Iterable<string>, whole: TextBlock): Generator<TextBlock> {
  let { line } = whole;
  let lineEnd = whole.text.indexOf("\n");
  let from = 0;
  for (const text of parts) {
    if (text.trim() === "") continue;
    const at = from < 0 ? -1 : whole.text.indexOf(text, from);
    for (; lineEnd >= 0 && lineEnd < at; line++) lineEnd = whole.text.indexOf("\n", lineEnd + 1);
    from = at < 0 ? -1 : at + text.length;
    yield { text, line };
  }
}

function* customParagraphs(stream: TextStream, read: BlockReader): Generator<TextBlock> {
  while (!stream.done) {
    const { line } = stream;
    stream.transcript = "";
    const paragraphs = checkList("The result of paraBlockReader", read(stream));
    if (stream.line === line)
      throw invalidArgument("paraBlockReader", "a function that reads on from its stream", read);
    yield* locate(paragraphs, { text: stream.transcript, line });
  }
}

/** The text of each sentence of a file. */
export function* cutSentences(
  pieces: Iterable<string>,
  file: string,
  { paraBlockReader, sentTokenizer }: ParagraphOptions,
): Generator<InParagraph<TextBlock>> {
  const split = tokenizing(
    "sentTokenizer",
    sentTokenizer ?? ((text) => Array.from(lineBlocks(text), (row) => row.text)),
  );
  const blocks = paraBlockReader
    ? customParagraphs(new TextStream(pieces, file), paraBlockReader)
    : blankLineBlocks(pieces);
  let paragraph = 0;
  for (const block of blocks) {
    for (const { text, line } of locate(split(block.text), block)) yield { text, line, paragraph };
    paragraph++;
  }
}

/** Sentences of one line each, in the paragraphs that the gaps between their lines make. */
export function* inLineParagraphs<T extends { readonly line?: number | undefined }>(
  sentences: Iterable<T>,
): Generator<InParagraph<T>> {
  let [paragraph, lastLine] = [0, 0];
  for (const sentence of sentences) {
    if (sentence.line !== lastLine + 1) paragraph++;
    lastLine = sentence.line ?? 0;
    yield { paragraph, ...sentence };
  }
}

/** Each paragraph as the list of its converted sentences, and as a block of its own. */
export function* paragraphBlocks<T, Sentence>(
  sentences: Iterable<InParagraph<T>>,
  convert: (sentence: T) => Sentence,
): Generator<Sentence[][]> {
  let gathered: Sentence[] = [];
  let current = 0;
  for (const sentence of sentences) {
    if (sentence.paragraph !== current && gathered.length > 0) {
      yield [gathered];
      gathered = [];
    }
    current = sentence.paragraph;
    gathered.push(convert(sentence));
  }
  if (gathered.length > 0) yield [gathered];
}
