// The Penn Treebank's tokenization of one sentence, in the two dialects that NLTK has. Their output is NLTK's to the
// letter, oddities included, since models and corpora depend on it. The order of the steps is part of that output.

import { checkOptions, checkString, ignoreIndex } from "../core/arguments.ts";
import { CutText } from "./cut-text.ts";
import { type Span, Tokenizer } from "./tokenizer.ts";

/** How the Treebank's tokens are spelled. */
export interface TreebankOptions {
  /** Whether brackets are written `-LRB-`, `-RRB-`, `-LSB-`, `-RSB-`, `-LCB-` and `-RCB-`. */
  readonly convertParentheses?: boolean | undefined;
}

/** The Treebank's name for each bracket. */
export const BRACKET_NAMES: ReadonlyMap<string, string> = new Map([
  ["(", "-LRB-"],
  [")", "-RRB-"],
  ["[", "-LSB-"],
  ["]", "-RSB-"],
  ["{", "-LCB-"],
  ["}", "-RCB-"],
]);

/** A comma or colon that no digit follows. It uses up the next character, even if that is another. */
const PAUSE = /[:,](?:\P{Nd}|$)/gu;
const LONE_LETTER_IN_QUOTE = /'(?![mtsdn])[\p{L}\p{N}_](?![\p{L}\p{N}_])/giu;
const FUSED = /cannot|gimme|gonna|gotta|lemme|wanna|d'ye|more'n/giu;
const WORD_ENDS = /[\p{L}\p{N}_]$/u;
const WORD_STARTS = /^[\p{L}\p{N}_]/u;

function cutClassic(sentence: CutText): void {
  cutOpeningQuotes(sentence);
  cutPauses(sentence);
  sentence.isolate(/\.{3}/g);
  cutFinalPeriod(sentence, `])}>"'`);
  sentence.isolate(/[;@#$%&?!]/g);
  cutSuffixes(sentence, /'/g);
  sentence.isolate(/[\][(){}<>"]|--|''/g);
  cutWords(sentence);
}

function cutImproved(sentence: CutText): void {
  sentence.isolate(/[«“‘„]|`+/g);
  cutOpeningQuotes(sentence);
  for (const [quote] of sentence.find(LONE_LETTER_IN_QUOTE)) sentence.cut(quote + 1);
  cutFinalPeriod(sentence, `])}>"'»”’ `);
  cutPauses(sentence);
  sentence.isolate(/\.{2,}|[;@#$%&?!]/g);
  cutSuffixes(sentence, /'/g);
  sentence.isolate(/[\][(){}<>"*»”’]|--|''/g);
  cutWords(sentence);
}

/** Opening quotes are masked with backticks, which keeps later steps from taking them for closing ones. */
function cutOpeningQuotes(sentence: CutText): void {
  const { text } = sentence;
  const first: Span[] = text[0] === '"' ? [[0, 1]] : [];
  sentence.isolate(first);
  sentence.isolate(/``/g);
  const opens = (start: number) => start > 0 && (sentence.followsBlank(start) || "([{<".includes(text[start - 1]!));
  const others = sentence.find(/"|''/g, opens);
  sentence.isolate(others);
  sentence.mask([...first, ...others], "`");
}

function cutPauses(sentence: CutText): void {
  for (const { index } of sentence.text.matchAll(PAUSE)) sentence.isolate([[index, index + 1]]);
}

/** Only the period that ends the text, behind any of `closers`, is a token. */
function cutFinalPeriod(sentence: CutText, closers: string): void {
  const { text } = sentence;
  const end = sentence.trimmedEnd();
  let period = end - 1;
  while (period > 0 && closers.includes(text[period]!)) period--;
  if (period < 1 || text[period] !== "." || (text[period - 1] === "." && !sentence.isCut(period))) return;
  sentence.isolate([[period, period + 1]]);
  sentence.cut(end);
}

/** Cuts before each match that ends a word and follows no apostrophe. */
function cutSuffixes(sentence: CutText, pattern: RegExp): void {
  const isSuffix = (start: number, end: number) => sentence.text[start - 1] !== "'" && sentence.precedesBlank(end);
  for (const [start] of sentence.find(pattern, isSuffix)) sentence.cut(start);
}

/** Cuts inside words: `owl|'s`, `do|n't`, `can|not`, `'t|is`. */
function cutWords(sentence: CutText): void {
  const { text } = sentence;
  sentence.cut(0);
  sentence.cut(text.length);
  cutSuffixes(sentence, /'[sSmMdD]?/g);
  cutSuffixes(sentence, /'(?:ll|LL|re|RE|ve|VE)|n't|N'T/g);

  const startsWord = (start: number) =>
    sentence.isCut(start) || !WORD_ENDS.test(text.slice(Math.max(0, start - 2), start));
  const endsWord = (end: number) => sentence.isCut(end) || !WORD_STARTS.test(text.slice(end, end + 2));
  const isFused = (start: number, end: number) =>
    startsWord(start) && (/w/i.test(text[start]!) ? sentence.precedesSpace(end) : endsWord(end));
  const divide = ([start, end]: Span, firstLength: number) => {
    for (const offset of [start, start + firstLength, end]) sentence.cut(offset);
  };
  for (const span of sentence.find(FUSED, isFused)) {
    const apostrophe = text.slice(...span).indexOf("'");
    divide(span, apostrophe < 0 ? 3 : apostrophe);
  }
  for (const pattern of [/'tis/giu, /'twas/giu]) {
    for (const span of sentence.find(pattern, (start, end) => sentence.followsBlank(start) && endsWord(end))) {
      divide(span, 2);
    }
  }
}

/**
 * NLTK's tokenizer of this name, with exactly its output. It takes the text as one sentence, and rewrites double quotes
 * as ` `` ` and `''`.
 */
export class TreebankWordTokenizer extends Tokenizer {
  /** Where each token lies in `text`. A rewritten quote has the span of what was written. */
  spanTokenize(text: string): Span[] {
    return this.cut(checkString("text", text)).pieces();
  }

  /** The tokens of one sentence. */
  override tokenize(text: string, options?: TreebankOptions): string[] {
    checkOptions(ignoreIndex(options), ["convertParentheses"]);
    const sentence = this.cut(checkString("text", text));
    return sentence.pieces().map(([start, end]) => {
      const token = sentence.text.slice(start, end);
      if (text[start] === '"') return token === "`" ? "``" : "''";
      return options?.convertParentheses ? (BRACKET_NAMES.get(token) ?? token) : token;
    });
  }

  /** @internal */
  protected cut(text: string): CutText {
    const sentence = new CutText(text);
    cutClassic(sentence);
    return sentence;
  }
}

/**
 * The tokenizer behind NLTK's `word_tokenize`, with exactly its output. Beyond what `TreebankWordTokenizer` does, it
 * splits off curly quotes, asterisks and any run of periods.
 */
export class NLTKWordTokenizer extends TreebankWordTokenizer {
  /** @internal */
  protected override cut(text: string): CutText {
    const sentence = new CutText(text);
    cutImproved(sentence);
    return sentence;
  }
}
