import { checkList, checkString } from "../core/arguments.ts";

/** Where a token or sentence lies in its text, in UTF-16 code units: it is `text.slice(start, end)`. */
export type Span = [start: number, end: number];

/** What cuts text into pieces. To write a tokenizer, extend this class and implement `spanTokenize`. */
export abstract class Tokenizer {
  /** Where each token lies in `text`. */
  abstract spanTokenize(text: string): Span[];

  /** The tokens of `text`. */
  tokenize(text: string): string[] {
    return this.spanTokenize(checkString("text", text)).map(([start, end]) => text.slice(start, end));
  }

  /** The tokens of each text. */
  tokenizeSents(texts: Iterable<string>): string[][] {
    return checkList("texts", texts).map((text) => this.tokenize(text));
  }

  /** The spans of the tokens of each text. */
  spanTokenizeSents(texts: Iterable<string>): Span[][] {
    return checkList("texts", texts).map((text) => this.spanTokenize(text));
  }
}
