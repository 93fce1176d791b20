// Cuts text into pieces so small that any word of a grammar is a run of them. The grammar's words are cut likewise, and
// so no one has to decide whether `l'entrée`, `50%` or `客厅灯` is one word.
import { normalise, withoutAccents } from "./folding.ts";
import type { Language } from "./language.ts";

/** A run of letters, one character of a script without spaces, a number, or one punctuation mark or symbol. */
export interface Piece {
  readonly kind: "word" | "character" | "number" | "mark";
  /** In lower case, with its accents. */
  readonly form: string;
  /** What it is looked up by: a word without its accents, or a number as JavaScript reads it. */
  readonly key: string;
  /** Its place in the text as it was given. */
  readonly start: number;
  readonly end: number;
  /** Whether it follows the piece before without a space. */
  readonly isAttached: boolean;
}

/** A text in pieces. Its tokens are those that count: all but the marks that the grammar does not mention. */
export interface Segments {
  readonly pieces: readonly Piece[];
  /** The index of each token among the pieces. */
  readonly tokens: readonly number[];
}

const UNSPACED = ["Han", "Hiragana", "Katakana", "Hangul", "Thai", "Lao", "Khmer", "Myanmar", "Tibetan"];
const CHARACTER = String.raw`(?=\p{L})[${UNSPACED.map((script) => String.raw`\p{scx=${script}}`).join("")}]`;
const LETTER = String.raw`(?:(?!${CHARACTER})\p{L}\p{M}*)`;
/** English grammars often have `n't` for a word of its own. */
const WORD = String.raw`${LETTER}+?(?=[nN]'[tT](?!\p{L}))|${LETTER}+`;
/** Words and whole numbers with one space between: most names, and their own keys but for case. */
const PLAIN = /^(?:[A-Za-z]+|\d+)(?: (?:[A-Za-z]+|\d+))*$/;

/** The patterns of a number with separators between its thousands, and of any other. `1,2,3` is three numbers. */
function numberPatterns({ hasDecimalComma, separator }: Language): [grouped: string, plain: string] {
  const point = hasDecimalComma ? "[.,]" : "[.]";
  const alone = (digits: string) => String.raw`(?<!\d${point})${digits}(?!\d|${point}\d)`;
  const grouped = separator === " " ? "(?!)" : alone(String.raw`[1-9]\d{0,2}(?:[${separator}]\d{3})+(?:${point}\d+)?`);
  return [grouped, String.raw`${alone(String.raw`\d+${point}\d+`)}|(?<![^\s(+-])\.\d+|\d+`];
}

/** Whether the piece at an index is the sign of a number, or the stroke of a fraction. */
export function isPartOfNumber(pieces: readonly Piece[], index: number): boolean {
  const [before, { form, isAttached }, after] = [pieces[index - 1], pieces[index]!, pieces[index + 1]];
  if (after?.kind !== "number" || !after.isAttached) return false;
  if (form === "/") return isAttached && before!.kind === "number";
  return form === "-" && (!isAttached || before!.kind === "character" || /[(=:,]/.test(before!.form));
}

/** Whether the piece at an index is a hyphen within a word, which may as well be a space. */
export function isJoiningHyphen(pieces: readonly Piece[], index: number): boolean {
  const { form, isAttached } = pieces[index]!;
  if (form !== "-" || !isAttached || !pieces[index + 1]?.isAttached) return false;
  const [before, after] = [pieces[index - 1]!.kind, pieces[index + 1]!.kind];
  return before !== "mark" && after !== "mark" && (before === "word" || after === "word");
}

/** What stands between a piece and the one before it in a key: a space, but none before the `n` of `don't`. */
export function jointBefore(pieces: readonly Piece[], index: number): string {
  const { kind, isAttached } = pieces[index]!;
  return kind === "word" && isAttached && pieces[index - 1]!.kind === "word" ? "" : " ";
}

export class Segmenter {
  readonly language: Language;
  readonly #pattern: RegExp;
  /** The marks that the grammar has as words of their own. */
  readonly #mentioned: ReadonlySet<string>;

  /** `terminals` are the grammar's words. */
  constructor(language: Language, terminals: readonly string[]) {
    const [grouped, plain] = numberPatterns(language);
    this.language = language;
    this.#pattern = new RegExp(String.raw`(${grouped})|(${plain})|(${CHARACTER}\p{M}*)|(${WORD})|\S\p{M}*`, "gu");
    const marks = terminals.filter((terminal) => !/[\p{L}\p{N}]/u.test(terminal));
    this.#mentioned = new Set(marks.flatMap((terminal) => this.#pieces(terminal).map(({ form }) => form)));
  }

  segment(text: string): Segments {
    const pieces = this.#pieces(text);
    const tokens: number[] = [];
    for (const [index, { kind, form }] of pieces.entries()) {
      if (kind !== "mark" || this.#mentioned.has(form) || isPartOfNumber(pieces, index)) tokens.push(index);
    }
    return { pieces, tokens };
  }

  /** What a word or a phrase is looked up by: the keys of its tokens. It is empty if there are none. */
  keyOf(phrase: string): string {
    if (PLAIN.test(phrase)) return phrase.toLowerCase();
    const { pieces, tokens } = this.segment(phrase);
    return tokens
      .filter((index) => !isJoiningHyphen(pieces, index))
      .map((index, place) => (place > 0 ? jointBefore(pieces, index) : "") + pieces[index]!.key)
      .join("");
  }

  #pieces(original: string): Piece[] {
    const { text, startOf, endOf } = normalise(original);
    const { language } = this;
    const pieces: Piece[] = [];
    let last = -1;
    for (const { 0: written, 1: grouped, 2: plain, 3: character, 4: word, index } of text.matchAll(this.#pattern)) {
      const digits = (grouped?.replaceAll(language.separator, "") ?? plain)?.replace(",", ".").replace(/^\./, "0.");
      const kind = digits ? "number" : character ? "character" : word ? "word" : "mark";
      const form = digits ?? language.lowerCase(written);
      const key = word ? withoutAccents(form) : form;
      const end = index + written.length;
      pieces.push({ kind, form, key, start: startOf(index), end: endOf(end - 1), isAttached: index === last });
      last = end;
    }
    return pieces;
  }
}
