import { checkEnglish, checkOptions, checkString, ignoreIndex, type OrIndex } from "../core/arguments.ts";
import { Segmenter } from "./segmenter.ts";
import type { TokenTable } from "./token-table.ts";
import type { Span } from "./tokenizer.ts";

/** How to find sentences. */
export interface SentTokenizeOptions {
  /** Abbreviations besides the built-in ones, in any case, with or without the final period. */
  readonly abbreviations?: Iterable<string> | undefined;
  /** Whose abbreviations are built in. For another language, give `abbreviations` or use `PunktSentenceTokenizer`. */
  readonly language?: "english" | undefined;
}

/** How to find words. */
export interface WordTokenizeOptions extends SentTokenizeOptions {
  /** Takes the text as one sentence, so that only its last period is split off. */
  readonly preserveLine?: boolean | undefined;
}

/** Texts up to this length share one table, since making its arrays would cost more than scanning them. */
const SHORT_TEXT = 1 << 14;
let shared: Segmenter | undefined;

/** The table of a text's tokens and sentences, which is valid until the next call. */
export function segmentText(text: string, options?: OrIndex<WordTokenizeOptions>): Segmenter {
  checkString("text", text);
  const chosen = checkOptions(ignoreIndex(options), ["abbreviations", "language", "preserveLine"]);
  checkEnglish(chosen, "PunktSentenceTokenizer splits other languages.");
  const { abbreviations, preserveLine = false } = chosen;
  shared ??= new Segmenter();
  const segmenter = abbreviations === undefined && text.length <= SHORT_TEXT ? shared : new Segmenter(abbreviations);
  return preserveLine ? segmenter.segmentSentence(text) : segmenter.segment(text);
}

/**
 * The words and punctuation of a text, by the Penn Treebank's conventions. Each token is a piece of the text as it
 * stands; URLs, addresses and emoji stay whole.
 */
export function wordTokenize(text: string, options?: OrIndex<WordTokenizeOptions>): string[] {
  const table = segmentText(text, options);
  return table.words(0, table.count);
}

/** Where each token of `wordTokenize` lies in the text. */
export function wordSpans(text: string, options?: OrIndex<WordTokenizeOptions>): Span[] {
  const { starts, ends, count } = segmentText(text, options);
  const spans: Span[] = [];
  for (let token = 0; token < count; token++) spans.push([starts[token]!, ends[token]!]);
  return spans;
}

/** The sentences of a text, without the white space between them. A blank line always ends one. */
export function sentTokenize(text: string, options?: OrIndex<SentTokenizeOptions>): string[] {
  return sentSpans(text, options).map(([start, end]) => text.slice(start, end));
}

/** Where each sentence of `sentTokenize` lies in the text. */
export function sentSpans(text: string, options?: OrIndex<SentTokenizeOptions>): Span[] {
  return sentenceSpansOf(segmentText(text, options));
}

/** Where each sentence of a table lies in its text. */
export function sentenceSpansOf(table: TokenTable): Span[] {
  const spans: Span[] = [];
  for (let sentence = 0; sentence < table.sentenceCount; sentence++) {
    spans.push([table.starts[table.sentenceStart(sentence)]!, table.ends[table.sentenceEnds[sentence]! - 1]!]);
  }
  return spans;
}
