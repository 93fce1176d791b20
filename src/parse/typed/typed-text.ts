import { checkString } from "../../core/arguments.ts";
import { SyntagmaError } from "../../core/errors.ts";
import type { PhraseTable } from "./phrase-table.ts";
import { isJoiningHyphen, jointBefore, type Piece, type Segmenter, type Segments } from "./segmenter.ts";
import type { Phrase } from "./vocabulary.ts";

/** A stretch of a text as it was given: `text.slice(start, end)`. */
export interface Offsets {
  readonly start: number;
  readonly end: number;
}

/** A phrase that has been found, up to the token `end`. */
export interface Occurrence<Item> {
  readonly phrase: Item;
  readonly end: number;
  /** Its first and last pieces, which include the punctuation that it has at either end. */
  readonly pieces: readonly [first: number, last: number];
  /** Whether the accents and the punctuation are the phrase's own. */
  readonly isExact: boolean;
}

/** The most tokens in a text unless the caller says otherwise. */
export const MAX_WORDS = 500;
/** A text is refused unread if it has more characters than this for each token allowed. */
const CHARACTERS_PER_WORD = 100;
const MARKS_PER_WORD = 4;
/** The marks that belong to a sentence, rather than to the word that they touch. */
const SENTENCE_MARK = /[\p{Term}\p{Pd}\p{Ps}\p{Pe}\p{QMark}¿¡]/u;
const BRACKETS = ["()", "[]", '""', "“”", "«»"];

const spelling = (pieces: readonly Piece[]) =>
  pieces.reduce((text, { form }) => (form === "-" ? text : text + form), "");

/** A text that someone typed, in tokens. Positions lie between them, from 0 to `length`. */
export class TypedText {
  readonly text: string;
  readonly segments: Segments;
  readonly length: number;
  readonly #segmenter: Segmenter;
  /** For each bracket that has been counted, how many come before each piece. */
  readonly #marksBefore = new Map<string, number[]>();

  constructor(text: string, segmenter: Segmenter, maxWords: number) {
    this.text = checkString("text", text);
    this.#segmenter = segmenter;
    if (text.length > CHARACTERS_PER_WORD * maxWords)
      throw tooLong(`${CHARACTERS_PER_WORD * maxWords} characters`, maxWords);
    this.segments = segmenter.segment(text);
    this.length = this.segments.tokens.length;
    if (this.length > maxWords) throw tooLong(`${maxWords} words`, maxWords);
    const mostMarks = MARKS_PER_WORD * maxWords;
    if (this.segments.pieces.length - this.length > mostMarks)
      throw tooLong(`${mostMarks} punctuation marks`, maxWords);
  }

  token(index: number): Piece {
    return this.segments.pieces[this.segments.tokens[index]!]!;
  }

  /** The tokens as they were typed. */
  words(): string[] {
    return Array.from({ length: this.length }, (_, index) => this.slice(this.token(index)));
  }

  slice({ start, end }: Offsets): string {
    return this.text.slice(start, end);
  }

  /** Whether a token is a hyphen within a word. */
  isHyphen(token: number): boolean {
    return isJoiningHyphen(this.segments.pieces, this.segments.tokens[token]!);
  }

  /** Whether a token is a mark of the sentence, with which free text neither begins nor ends. */
  isPunctuation(token: number): boolean {
    const { kind, form } = this.token(token);
    return (
      kind === "mark" &&
      SENTENCE_MARK.test(form) &&
      (form !== "-" || this.token(token + 1)?.kind !== "number" || this.isHyphen(token))
    );
  }

  /** Whether a position lies within a word, as it may in `X-Men`, `R2D2` and `l'eau`. */
  isWithinWord(position: number): boolean {
    if (position === 0 || position === this.length) return false;
    const { pieces, tokens } = this.segments;
    const around = pieces.slice(tokens[position - 1], tokens[position]! + 1);
    const joins = ({ kind, form }: Piece) => kind === "word" || kind === "number" || form === "'" || form === "-";
    return around.every((piece, index) => joins(piece) && (index === 0 || piece.isAttached));
  }

  /** What a token adds to the key of a phrase that began at `start`. */
  keyPart(start: number, token: number): string {
    if (token === start) return this.token(token).key;
    const { pieces, tokens } = this.segments;
    return this.isHyphen(token) ? "" : jointBefore(pieces, tokens[token]!) + this.token(token).key;
  }

  /** The phrases of a table that begin at a token. */
  occurrences<Item extends Phrase>(table: PhraseTable<Item>, start: number): Occurrence<Item>[] {
    const found: Occurrence<Item>[] = [];
    for (let [end, key, at] = [start + 1, "", 0]; end <= this.length; end++) {
      const part = this.keyPart(start, end - 1);
      if (part === "") continue;
      key += part;
      at = table.indexOf(key, at);
      if (!table.items[at]?.key.startsWith(key)) break;
      for (; table.items[at]?.key === key; at++) found.push(this.#occurrence(table.items[at]!, start, end));
    }
    return found;
  }

  offsetsOf([first, last]: readonly [number, number]): Offsets {
    const { pieces } = this.segments;
    return { start: pieces[first]!.start, end: pieces[last]!.end };
  }

  /** The pieces of some tokens as free text: with the symbols that touch it, as in `C++`, and with its brackets closed. */
  freePieces(start: number, end: number): [first: number, last: number] {
    const { pieces, tokens } = this.segments;
    let [first, last] = [tokens[start]!, tokens[end - 1]!];
    const [floor, ceiling] = [tokens[start - 1] ?? -1, tokens[end] ?? pieces.length];
    const takes = (piece: Piece, side: 0 | 1) => {
      if (!SENTENCE_MARK.test(piece.form)) return pieces[side === 0 ? first : last + 1]!.isAttached;
      const pair = BRACKETS.find((brackets) => brackets[side] === piece.form);
      if (pair === undefined) return false;
      const [own, partners] = [this.#count(piece.form, first, last), this.#count(pair[1 - side]!, first, last)];
      return pair[0] === pair[1] ? own % 2 === 1 : partners > own;
    };
    while (first - 1 > floor && takes(pieces[first - 1]!, 0)) first--;
    while (last + 1 < ceiling && takes(pieces[last + 1]!, 1)) last++;
    return [first, last];
  }

  /** How often a mark stands among the pieces from `first` to `last`. */
  #count(mark: string, first: number, last: number): number {
    let before = this.#marksBefore.get(mark);
    if (before === undefined) {
      before = [0];
      for (const { form } of this.segments.pieces) before.push(before.at(-1)! + Number(form === mark));
      this.#marksBefore.set(mark, before);
    }
    return before[last + 1]! - before[first]!;
  }

  #occurrence<Item extends Phrase>(phrase: Item, start: number, end: number): Occurrence<Item> {
    const { pieces, tokens } = this.segments;
    phrase.segments ??= this.#segmenter.segment(phrase.text);
    const own = phrase.segments;
    const [lead, trail] = [own.tokens[0]!, own.pieces.length - 1 - own.tokens.at(-1)!];
    let [first, last] = [tokens[start]!, tokens[end - 1]!];
    for (let at = lead - 1; at >= 0 && pieces[first - 1]?.form === own.pieces[at]!.form; at--) first--;
    for (let at = -trail; at < 0 && pieces[last + 1]?.form === own.pieces.at(at)!.form; at++) last++;
    return {
      phrase,
      end,
      pieces: [first, last],
      isExact: spelling(pieces.slice(first, last + 1)) === spelling(own.pieces),
    };
  }
}

function tooLong(limit: string, maxWords: number): SyntagmaError {
  const reason = `The text has more than ${limit}. Split it, or raise maxWords.`;
  return new SyntagmaError("LIMIT_EXCEEDED", reason, { value: maxWords });
}
