// Text with each word joined to its tag, `the/DT owl/NN`, and the same with chunks in square brackets.

import { scanBracketedChunks } from "../chunk/bracketed-text.ts";
import { malformedRow } from "../chunk/conll-text.ts";
import type { ChunkSpan } from "../chunk/iob.ts";
import { SyntagmaError, show, within } from "../core/errors.ts";
import type { TaggedToken } from "../core/tokens.ts";
import { checkSeparator, splitTagged, tupleToStr } from "../tag/tuples.ts";
import { lineBlocks, peekLines, type TextBlock, type TextPieces } from "./blocks.ts";
import { type CorpusSentence, type FormatOptions, TITLE_REMEDY } from "./sentence.ts";

/** The line of equals signs that divides the paragraphs of the Penn Treebank's tagged files. */
export const PARAGRAPH_RULE: RegExp = /^\s*={6,}\s*$/;

const SAMPLE_LENGTH = 2048;
const BANNER = /^\*x\*/;

/** The runs of characters between white space. */
export function splitWords(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

/** The separator of tagged text: an underscore if most tokens end in one and a tag in capitals, else a slash. */
export function separatorOf(lines: readonly string[]): string {
  const tokens = lines.flatMap(splitWords).filter((token) => token !== "[" && token !== "]");
  return tokens.filter((token) => /._[^a-z\d_/]{1,8}$/.test(token)).length > tokens.length * 0.7 ? "_" : "/";
}

function toSentence(tokens: readonly string[], sep: string, line: number): CorpusSentence {
  const tagged = tokens.map((token) => splitTagged(token, sep));
  return { words: tagged.map((token) => token[0]), tags: tagged.map((token) => token[1]), line };
}

/** The lines that hold tokens. A first one without any tag, above one that has tags, is a title or a fault. */
function* taggedLines(pieces: TextPieces, sep: string): Generator<TextBlock> {
  const hasTag = ({ text }: TextBlock) => splitWords(text).some((token) => splitTagged(token, sep)[1] !== null);
  let title: TextBlock | undefined;
  let count = 0;
  for (const block of lineBlocks(pieces)) {
    if (BANNER.test(block.text) || (block.text.startsWith("# ") && !hasTag(block))) continue;
    if (++count === 1 && !PARAGRAPH_RULE.test(block.text) && !hasTag(block)) title = block;
    else if (title !== undefined) break;
    else yield block;
  }
  if (title !== undefined) {
    const fault = `has no word joined to a tag by ${show(sep)}. ${TITLE_REMEDY} Another separator is named by sep (--sep).`;
    throw malformedRow(title.text, fault, title.line);
  }
}

/** The sentences of tagged text, one on each line. */
export function* readTagged(pieces: TextPieces, options: FormatOptions = {}): Generator<CorpusSentence> {
  const { lines, all } = peekLines(pieces, SAMPLE_LENGTH);
  const sep = checkSeparator(options.sep ?? separatorOf(lines));
  for (const { text, line } of taggedLines(all, sep)) {
    if (!PARAGRAPH_RULE.test(text)) yield toSentence(splitWords(text), sep, line);
  }
}

/** Whether chunks have lines to themselves, as in the Penn Treebank, so that a line end does not end a sentence. */
function hasChunkLines(lines: readonly string[]): boolean {
  const bracketed = lines.map((line) => line.trim()).filter((line) => /(?:^|\s)\[\s/.test(line));
  const isOneChunk = (line: string) => line.startsWith("[") && line.indexOf(" ]") === line.length - 2;
  return bracketed.length > 1 && bracketed.every(isOneChunk) && lines.some((line) => /^\s*\S\/\.\s*$/.test(line));
}

/** Joins the lines of each sentence, which ends at a word tagged as a full stop, a blank line or a rule. */
function* joinChunkLines(lines: Iterable<TextBlock>): Generator<TextBlock> {
  let text = "";
  let firstLine = 0;
  let lastLine = 0;
  for (const block of lines) {
    const isRule = PARAGRAPH_RULE.test(block.text);
    if (text !== "" && (isRule || block.line > lastLine + 1)) {
      yield { text, line: firstLine };
      text = "";
    }
    if (isRule) continue;
    lastLine = block.line;
    // Closing quotes and brackets after the stop stay with their sentence.
    for (const part of block.text.split(/(?<=\/\.(?:\s{1,4}\S{1,5}\/(?:''|\))){0,3}\s)(?!\s*\S{1,5}\/(?:''|\)))/)) {
      if (text === "") firstLine = block.line;
      text += text === "" ? part.trimStart() : `\n${part}`;
      if (!/\/\.(?:\s+\S+\/(?:''|\))){0,3}\s*$/.test(part) || part.trimStart().startsWith("[")) continue;
      yield { text, line: firstLine };
      text = "";
    }
  }
  if (text !== "") yield { text, line: firstLine };
}

/** The sentences of tagged text with noun phrases in square brackets: one on each line, or in the Penn layout. */
export function* readChunked(pieces: TextPieces, options: FormatOptions = {}): Generator<CorpusSentence> {
  const { lines, all } = peekLines(pieces, SAMPLE_LENGTH);
  const sep = checkSeparator(options.sep ?? separatorOf(lines));
  const rows = taggedLines(all, sep);
  for (const block of hasChunkLines(lines) ? joinChunkLines(rows) : rows) {
    if (PARAGRAPH_RULE.test(block.text)) continue;
    const { tokens, spans } = within(block, () => scanBracketedChunks(block.text, "NP"));
    if (tokens.length > 0) yield { ...toSentence(tokens, sep, block.line), chunks: spans };
  }
}

/** Returns `text` if it can stand between spaces as one token. */
export function checkSpaceless(text: string): string {
  if (text !== "" && !/\s/.test(text)) return text;
  throw new SyntagmaError(
    "UNWRITABLE",
    `This format divides tokens at spaces, so it cannot hold ${show(text)}. Write CoNLL, CoNLL-U or JSON Lines instead.`,
    { value: text },
  );
}

/** A sentence as a line of `word/TAG`. */
export function formatTagged(tokens: readonly TaggedToken[], sep?: string): string {
  return tokens.map((token) => checkSpaceless(tupleToStr(token, { sep }))).join(" ");
}

/** A sentence as a line of `word/TAG` with square brackets around its chunks. */
export function formatChunked(tokens: readonly TaggedToken[], spans: readonly ChunkSpan[], sep?: string): string {
  const pieces = tokens.map((token) => formatTagged([token], sep).replace(/[[\]]/g, "\\$&"));
  for (const { label, start, end } of spans) {
    if (label !== "NP") {
      throw new SyntagmaError(
        "UNWRITABLE",
        `Square brackets carry no label and are read as NP, so they cannot hold a ${show(label)} chunk. Keep only NP with chunkTypes (--chunk-types), or write CoNLL.`,
        { value: label },
      );
    }
    if (start === end) continue;
    pieces[start] = `[ ${pieces[start]}`;
    pieces[end - 1] += " ]";
  }
  return pieces.join(" ");
}
