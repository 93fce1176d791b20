import type { NumberMatch } from "../../tokenize/number-words.ts";
import type { Language } from "./language.ts";
import { isPartOfNumber, type Piece, type Segments } from "./segmenter.ts";

/** Finds the numbers among the tokens of a text: in digits, with a sign or as a fraction, and in words. */
export class NumberFinder {
  readonly #segments: Segments;
  readonly #language: Language;
  /** The tokens that number words may be, without the hyphens between them, and the index of each among all. */
  readonly #words: string[] = [];
  readonly #places: number[] = [];

  constructor(segments: Segments, language: Language) {
    this.#segments = segments;
    this.#language = language;
    for (const [token, index] of segments.tokens.entries()) {
      const { key, isAttached } = segments.pieces[index]!;
      if (key === "-" && isAttached && segments.pieces[index + 1]?.kind === "word") continue;
      this.#words.push(key);
      this.#places.push(token);
    }
  }

  /** The numbers that begin at a token. One too large to be held exactly is none. */
  at(token: number): NumberMatch[] {
    const { pieces, tokens } = this.#segments;
    const isSign = pieces[tokens[token]!]!.form === "-" && isPartOfNumber(pieces, tokens[token]!);
    const found = this.#unsigned(isSign ? token + 1 : token);
    return found
      .filter(({ value }) => Math.abs(value) <= Number.MAX_SAFE_INTEGER)
      .map(({ value, end }) => ({ value: isSign ? -value || 0 : value, end }));
  }

  #unsigned(token: number): NumberMatch[] {
    const inWords = this.#language.numberWords?.read(this.#words, this.#places.indexOf(token)) ?? [];
    const piece = this.#piece(token);
    if (inWords.length === 0 && piece?.kind !== "number") return [];
    // Punctuation parts two numbers, as in "twenty, five".
    const spelt = inWords
      .map(({ value, end }) => ({ value, end: this.#places[end - 1]! + 1 }))
      .filter(({ end }) => this.#isUnbroken(token, end));
    if (piece?.kind !== "number") return spelt;
    const wholes = [{ value: Number(piece.key), end: token + 1 }, ...this.#spaced(token)];
    const mixed = /^\d+$/.test(piece.key) && this.#isUnbroken(token, token + 2) ? this.#fraction(token + 1) : [];
    return [
      ...wholes,
      ...this.#fraction(token),
      ...mixed.filter(({ value }) => value < 1).map(({ value, end }) => ({ value: Number(piece.key) + value, end })),
      ...spelt.filter(({ end }) => end > token + 1),
    ];
  }

  #fraction(token: number): NumberMatch[] {
    const [above, stroke, below] = [this.#piece(token), this.#piece(token + 1), this.#piece(token + 2)];
    if (above?.kind !== "number" || stroke?.form !== "/" || below?.kind !== "number") return [];
    if (!isPartOfNumber(this.#segments.pieces, this.#segments.tokens[token + 1]!) || Number(below.key) === 0) return [];
    return [{ value: Number(above.key) / Number(below.key), end: token + 3 }];
  }

  /** `12 500`, where a space stands between thousands. */
  #spaced(token: number): NumberMatch[] {
    const found: NumberMatch[] = [];
    let digits = this.#piece(token)!.key;
    if (this.#language.separator !== " " || !/^[1-9]\d{0,2}$/.test(digits)) return found;
    for (let end = token + 2; !digits.includes(".") && this.#isUnbroken(token, end); end++) {
      const group = this.#piece(end - 1)?.key ?? "";
      if (!/^\d{3}(?:\.|$)/.test(group)) break;
      digits += group;
      found.push({ value: Number(digits), end });
    }
    return found;
  }

  /** Whether no mark but a hyphen stands among the tokens from `start` up to `end`. */
  #isUnbroken(start: number, end: number): boolean {
    const { pieces, tokens } = this.#segments;
    return pieces.slice(tokens[start], tokens[end - 1]).every(({ kind, form }) => kind !== "mark" || form === "-");
  }

  #piece(token: number): Piece | undefined {
    return this.#segments.pieces[this.#segments.tokens[token] ?? -1];
  }
}
