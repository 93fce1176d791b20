// Text with each word joined to its tag, `the/DT owl/NN`, and the same with chunks in square brackets.

import { scanBracketedChunks } from "../chunk/bracketed-text.ts";
import { malformedRow } from "../chunk/conll-text.ts";
import { SyntagmaError, show, within } from "../core/errors.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import { checkSeparator, checkTag, splitTagged } from "../tag/tuples.ts";
import { isSpace } from "../tree/escapes.ts";
import { lineBlocks, lookAhead, peekLines, type TextBlock, type TextPieces } from "./blocks.ts";
import { chunksOf, type FormatOptions, TITLE_LINES, TITLE_REMEDY, tagsOf } from "./sentence.ts";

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

/** The sentence of some `word/TAG` tokens. */
export function tokensToSentence(tokens: readonly string[], sep: string, line: number): CorpusSentence {
  const tagged = tokens.map((token) => splitTagged(token, sep));
  return { words: tagged.map((token) => token[0]), tags: tagged.map((token) => token[1]), line };
}

/** Whether a good part of a line's tokens have tags. A title may have a slash too, as in a date. */
function isTagged(text: string, sep: string): boolean {
  const tokens = splitWords(text).filter((token) => token !== "[" && token !== "]");
  return tokens.filter((token) => splitTagged(token, sep)[1] !== null).length * 3 >= tokens.length;
}

/** The lines that are neither blank nor comments. */
function* tokenLines(pieces: TextPieces, sep: string): Generator<TextBlock> {
  for (const block of lineBlocks(pieces)) {
    if (!BANNER.test(block.text) && (!block.text.startsWith("# ") || isTagged(block.text, sep))) yield block;
  }
}

/**
 * The lines of a text that begins with tags. One that begins without is refused, for it has a title or another
 * separator; but if tags are optional, it is refused only if they soon follow.
 */
function taggedLines(pieces: TextPieces, sep: string, areTagsOptional: boolean): Iterable<TextBlock> {
  const fits = ({ text }: TextBlock) => isTagged(text, sep) || PARAGRAPH_RULE.test(text);
  let seen = 0;
  const { head, all } = lookAhead(tokenLines(pieces, sep), (block) => fits(block) || ++seen > TITLE_LINES);
  const [first] = head;
  if (first === undefined || fits(first) || (areTagsOptional && (first.text.includes("[") || !head.some(fits))))
    return all;
  const remedy = `${TITLE_REMEDY} Another separator is named by the option sep.`;
  throw malformedRow(first.text, `does not join its words to tags by ${show(sep)}. ${remedy}`, first.line);
}

/** The lines of chunked text, whose words may or may not have tags. */
export function* chunkedLines(pieces: TextPieces, sep: string): Generator<TextBlock> {
  for (const block of taggedLines(pieces, sep, true)) if (!PARAGRAPH_RULE.test(block.text)) yield block;
}

/** The sentences of tagged text, one on each line. */
export function* readTagged(pieces: TextPieces, options: FormatOptions = {}): Generator<CorpusSentence> {
  const { lines, all } = peekLines(pieces, SAMPLE_LENGTH);
  const sep = checkSeparator(options.sep ?? separatorOf(lines));
  for (const { text, line } of taggedLines(all, sep, false)) {
    if (!PARAGRAPH_RULE.test(text)) yield tokensToSentence(splitWords(text), sep, line);
  }
}

/** Whether chunks have lines to themselves, as in the Penn Treebank, so that a line end does not end a sentence. */
function hasChunkLines(lines: readonly string[]): boolean {
  const bracketed = lines.map((line) => line.trim()).filter((line) => /(?:^|\s)\[\s/.test(line));
  const isOneChunk = (line: string) => line.startsWith("[") && line.indexOf(" ]") === line.length - 2;
  return bracketed.length > 1 && bracketed.every(isOneChunk) && lines.some((line) => /^\s*\S\/\.\s*$/.test(line));
}

/** Joins the lines of each sentence, which ends at a word tagged as a full stop, or at a rule. Blank lines fall anywhere. */
function* joinChunkLines(lines: Iterable<TextBlock>): Generator<TextBlock> {
  let text = "";
  let firstLine = 0;
  for (const block of lines) {
    const isRule = PARAGRAPH_RULE.test(block.text);
    if (text !== "" && isRule) {
      yield { text, line: firstLine };
      text = "";
    }
    if (isRule) continue;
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
  const rows = taggedLines(all, sep, true);
  for (const block of hasChunkLines(lines) ? joinChunkLines(rows) : rows) {
    if (PARAGRAPH_RULE.test(block.text)) continue;
    const { tokens, spans } = within(block, () => scanBracketedChunks(block.text, "NP"));
    if (tokens.length > 0) yield { ...tokensToSentence(tokens, sep, block.line), chunks: spans };
  }
}

/** Whether a text has white space. Most words are printable ASCII, which a loop tells sooner than a pattern. */
function hasSpace(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (isSpace(text.charCodeAt(i))) return true;
  return false;
}

/** Returns `text` if it can stand between spaces as one token. */
export function checkSpaceless(text: string): string {
  if (text !== "" && !hasSpace(text)) return text;
  throw new SyntagmaError(
    "UNWRITABLE",
    `This format divides tokens at spaces, so it cannot hold ${show(text)}. Write CoNLL, CoNLL-U or JSON Lines instead.`,
    { value: text },
  );
}

function formatToken(word: string, tag: string | null, sep: string): string {
  if (tag !== null) return checkSpaceless(word) + sep + checkSpaceless(checkTag(tag, sep));
  if (splitTagged(word, sep)[1] === null) return checkSpaceless(word);
  const reason = `The word ${show(word)} has no tag, and would be read back as a word and a tag. Choose another sep.`;
  throw new SyntagmaError("UNWRITABLE", reason, { value: word });
}

/** A sentence as a line of `word/TAG`. */
export function formatTagged(sentence: CorpusSentence, separator?: string): string {
  const { words } = sentence;
  const [tags, sep] = [tagsOf(sentence), checkSeparator(separator)];
  let line = "";
  for (let i = 0; i < words.length; i++) line += (i > 0 ? " " : "") + formatToken(words[i]!, tags[i] ?? null, sep);
  return line;
}

/** A sentence as a line of `word/TAG` with square brackets around its chunks. */
export function formatChunked(sentence: CorpusSentence, separator?: string): string {
  const [spans, tags, sep] = [chunksOf(sentence), tagsOf(sentence), checkSeparator(separator)];
  const pieces = sentence.words.map((word, i) => formatToken(word, tags[i] ?? null, sep).replace(/[[\]]/g, "\\$&"));
  for (const { label, start, end } of spans) {
    if (label !== "NP") {
      throw new SyntagmaError(
        "UNWRITABLE",
        `Square brackets carry no label and are read as NP, so they cannot hold a ${show(label)} chunk. Keep only NP with chunkTypes, or write CoNLL.`,
        { value: label },
      );
    }
    if (start === end) continue;
    pieces[start] = `[ ${pieces[start]}`;
    pieces[end - 1] += " ]";
  }
  return pieces.join(" ");
}
