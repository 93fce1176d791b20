// Punkt's view of a text: words that keep their final period, and what can be told from the spelling of each.

/** The type that stands for every number. */
const NUMBER = "##number##";

/** The signs that end the word before them, as the inside of a class. */
export const WORD_ENDERS = `?!)";}\\]*:@'({[“”‘’«»`;

const RUN = String.raw`-{2,}|\.{2,}|(?:\.[^\S\r\n]){2,99}\.`;
const WORD_END = String.raw`\s|$|[${WORD_ENDERS}]|${RUN}`;
const WORD = String.raw`[^\s("\x60{[:;&#*@)}\]\-,“”«»]\S*?(?=,?(?:${WORD_END}))`;

/** A new pattern that finds one token after another. */
export function tokenPattern(): RegExp {
  return new RegExp(`${RUN}|${WORD}|\\S`, "g");
}

/** What a token's spelling says. */
export interface Word {
  readonly text: string;
  /** The token in lower case, or `NUMBER`. */
  readonly type: string;
  /** The type without a final period. */
  readonly stem: string;
  /** The case of its first character. */
  readonly case: "upper" | "lower" | "none";
  readonly endsInPeriod: boolean;
  /** Whether it is one letter and a period, or a number: the two whose period the word alone cannot explain. */
  readonly isInitial: boolean;
  readonly isNumber: boolean;
}

export function describe(text: string): Word {
  const isNumber = /^-?[.,]?\p{Nd}/u.test(text) && !/[^\p{Nd},.-]/u.test(text);
  const type = isNumber ? NUMBER : text.toLowerCase();
  return {
    text,
    type,
    stem: type.length > 1 && type.endsWith(".") ? type.slice(0, -1) : type,
    case: /^\p{Uppercase}/u.test(text) ? "upper" : /^\p{Lowercase}/u.test(text) ? "lower" : "none",
    endsInPeriod: text.endsWith("."),
    isInitial: /^[\p{L}_]\p{M}{0,3}\.$/u.test(text),
    isNumber,
  };
}

/** What a token is, judged without its neighbours. */
export type Role = "end" | "abbreviation" | "ellipsis" | "word";

export function roleOf({ text, endsInPeriod }: Word, abbreviations: ReadonlySet<string>): Role {
  if (text === "." || text === "?" || text === "!") return "end";
  if (!endsInPeriod) return "word";
  if (text.endsWith("..")) return "ellipsis";
  const stem = text.slice(0, -1).toLowerCase();
  return abbreviations.has(stem) || abbreviations.has(stem.slice(stem.lastIndexOf("-") + 1)) ? "abbreviation" : "end";
}

/** The type of a word without a period that ends the sentence. An abbreviation keeps its own. */
export function typeInRole(word: Word, role: Role): string {
  return role === "end" ? word.stem : word.type;
}
