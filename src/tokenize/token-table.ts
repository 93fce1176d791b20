import { withCapacity } from "../core/buffers.ts";

// The kinds of token that matter to sentence splitting. Those from `PERIOD` on may end a sentence.
export const WORD = 0;
export const OTHER = 1;
/** A comma, colon or semicolon. */
export const PAUSE = 2;
/** An opening bracket or quote. */
export const OPENER = 3;
/** A closing bracket. */
export const CLOSER = 4;
/** A quote that only the spaces around it show to be opening or closing. */
export const QUOTE = 5;
export const ADDRESS = 6;
export const PERIOD = 7;
export const ELLIPSIS = 8;
/** A question or exclamation mark. */
export const EXCLAMATION = 9;
/** The full stop of a script that has no other use for it, such as `。` or `।`. */
export const FULL_STOP = 10;
/** An emoji, or a face such as `:-)`. */
export const FACE = 11;
/** A line drawn with signs, such as `-----`. */
export const RULE = 12;

/** The bits of a kind. */
export const KIND = 0x0f;
/** Set beside the kind of a token that follows a blank line, or opens an item of a list. */
export const OPENS_PARAGRAPH = 0x10;
/** Set beside the kind of a token that is the first on its line. */
export const OPENS_LINE = 0x20;

/**
 * The tokens and sentences of one text, in arrays that are reused from text to text. Token `i` is
 * `text.slice(starts[i], ends[i])`; sentence `s` holds the tokens from `sentenceEnds[s - 1]` (or 0) up to
 * `sentenceEnds[s]`. An array is replaced when it grows, so read these fields again after each scan.
 */
export class TokenTable {
  text = "";
  count = 0;
  starts: Int32Array = new Int32Array(256);
  ends: Int32Array = new Int32Array(256);
  kinds: Uint8Array = new Uint8Array(256);
  sentenceCount = 0;
  sentenceEnds: Int32Array = new Int32Array(16);

  reset(text: string): void {
    this.text = text;
    this.count = 0;
    this.sentenceCount = 0;
    this.#reserve(text.length >> 2);
  }

  #reserve(count: number): void {
    this.starts = withCapacity(this.starts, count);
    this.ends = withCapacity(this.ends, count);
    this.kinds = withCapacity(this.kinds, count);
  }

  add(start: number, end: number, kind: number): void {
    const index = this.count++;
    if (index === this.starts.length) this.#reserve(index + 1);
    this.starts[index] = start;
    this.ends[index] = end;
    this.kinds[index] = kind;
  }

  /** Ends a sentence before token `end`. */
  addSentence(end: number): void {
    this.sentenceEnds = withCapacity(this.sentenceEnds, this.sentenceCount + 1);
    this.sentenceEnds[this.sentenceCount++] = end;
  }

  /** The first token of a sentence. */
  sentenceStart(sentence: number): number {
    return sentence === 0 ? 0 : this.sentenceEnds[sentence - 1]!;
  }

  kind(token: number): number {
    return this.kinds[token]! & KIND;
  }

  word(token: number): string {
    return this.text.slice(this.starts[token], this.ends[token]);
  }

  /** The tokens from `from` up to `to`, as strings. */
  words(from: number, to: number): string[] {
    const { text, starts, ends } = this;
    const words = new Array<string>(to - from);
    for (let i = from; i < to; i++) words[i - from] = text.slice(starts[i], ends[i]);
    return words;
  }

  /** Whether `token` follows the one before it with no space between. */
  isAttached(token: number): boolean {
    return token > 0 && token < this.count && this.starts[token] === this.ends[token - 1];
  }

  /** Whether `token` exists and is in the paragraph of the one before it. */
  continuesParagraph(token: number): boolean {
    return token < this.count && (this.kinds[token]! & OPENS_PARAGRAPH) === 0;
  }
}
