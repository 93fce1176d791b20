import type { Span } from "./tokenizer.ts";

/** What Python's `str.split` takes for white space. */
function isWhiteSpace(code: number): boolean {
  if (code <= 0x20) return code >= 0x1c || (code >= 0x09 && code <= 0x0d);
  return code >= 0x85 && (code === 0x85 || (code !== 0xfeff && /\s/.test(String.fromCharCode(code))));
}

/**
 * A text and the places where it has been cut so far. To later rules a cut looks like a blank, as if one had been
 * inserted, but the text never moves, and so each piece keeps its offsets.
 */
export class CutText {
  /** The text as the rules see it. It differs from the original only where `mask` has been called. */
  text: string;
  /** 1 at each offset where there is a cut. */
  readonly #cuts: Uint8Array;

  constructor(text: string) {
    this.text = text;
    this.#cuts = new Uint8Array(text.length + 1);
  }

  cut(offset: number): void {
    this.#cuts[offset] = 1;
  }

  isCut(offset: number): boolean {
    return this.#cuts[offset] === 1;
  }

  /** Whether a cut or a blank comes before `offset`. Tabs and line ends are no blanks. */
  followsBlank(offset: number): boolean {
    return this.isCut(offset) || this.text[offset - 1] === " ";
  }

  /** Whether a cut or a blank comes at `offset`. */
  precedesBlank(offset: number): boolean {
    return this.isCut(offset) || this.text[offset] === " ";
  }

  /** Whether a cut or any white space comes at `offset`. */
  precedesSpace(offset: number): boolean {
    return this.isCut(offset) || isWhiteSpace(this.text.charCodeAt(offset));
  }

  /** Where the text ends, less any white space at its end. */
  trimmedEnd(): number {
    let end = this.text.length;
    while (end > 0 && isWhiteSpace(this.text.charCodeAt(end - 1))) end--;
    return end;
  }

  /** The matches of a global pattern that no cut runs through and that `accept` lets pass, none overlapping. */
  find(pattern: RegExp, accept?: (start: number, end: number) => boolean): Span[] {
    const found: Span[] = [];
    pattern.lastIndex = 0;
    for (let match = pattern.exec(this.text); match !== null; match = pattern.exec(this.text)) {
      const start = match.index;
      const end = pattern.lastIndex;
      if (this.isWhole(start, end) && (accept?.(start, end) ?? true)) found.push([start, end]);
      else pattern.lastIndex = start + 1;
    }
    return found;
  }

  /** Whether no cut lies strictly between `start` and `end`. */
  isWhole(start: number, end: number): boolean {
    for (let offset = start + 1; offset < end; offset++) if (this.isCut(offset)) return false;
    return true;
  }

  /** Cuts on both sides of each span, or of each match of a global pattern. */
  isolate(what: RegExp | readonly Span[]): void {
    for (const [start, end] of what instanceof RegExp ? this.find(what) : what) {
      this.cut(start);
      this.cut(end);
    }
  }

  /** Shows `char` to later rules in place of each character of the spans, which are in order. */
  mask(spans: readonly Span[], char: string): void {
    let masked = "";
    for (const [start, end] of spans) masked += this.text.slice(masked.length, start) + char.repeat(end - start);
    this.text = masked + this.text.slice(masked.length);
  }

  /** What lies between the cuts and the white space. */
  pieces(): Span[] {
    const { text } = this;
    const pieces: Span[] = [];
    for (let start = 0; start < text.length; ) {
      let end = start + 1;
      if (!isWhiteSpace(text.charCodeAt(start))) {
        while (end < text.length && !this.precedesSpace(end)) end++;
        pieces.push([start, end]);
      }
      start = end;
    }
    return pieces;
  }
}
