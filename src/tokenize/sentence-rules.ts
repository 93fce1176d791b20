// The rules that say whether a sentence ends at a token. Each looks at a few neighbours only, so that a text can be
// cut at any sentence end and its parts split separately with the same result.

import { type AbbreviationKind, englishLexicon } from "./abbreviations.ts";
import { CASELESS, classAt, DIGIT, LOWER, UPPER } from "./characters.ts";
import {
  CLOSER,
  ELLIPSIS,
  EXCLAMATION,
  FACE,
  FULL_STOP,
  OPENER,
  OPENS_LINE,
  PAUSE,
  PERIOD,
  QUOTE,
  RULE,
  type TokenTable,
  WORD,
} from "./token-table.ts";

/** The longest word that is looked up as an abbreviation. */
const LONGEST_ABBREVIATION = 40;
/** As in `u.s` and `a.m`, which may touch its hour. */
const DOTTED = /^(?:(?:[a-z]{1,2}\.)+[a-z]|\d[\d:.]*[ap]\.m)$/;
const ITEM_NUMBER = /^(?:\d{1,2}(?:\.\d{1,2})*|[a-z]|[ivx]{2,4})$/i;
const BULLETS = "•◦‣●";
/** `[2]`, `[4, 7]`, `[a]`, `[note 1]`, `[citation needed]` or `²`. */
const FOOTNOTE = /\[(?:\d{1,3}(?:[,–-] ?\d{1,3}){0,3}|[a-z]|note \d\d?|[a-z]{1,16} needed)\]|[⁰¹²³⁴-⁹]{1,3}/y;

/** The token after the run of end marks, faces, closing quotes or brackets and footnotes that starts at `mark`. */
export function afterEnding(table: TokenTable, mark: number): number {
  let next = mark + 1;
  if (table.kind(mark) === RULE) return next;
  while (table.continuesParagraph(next)) {
    const after = extendsEnding(table, next) ? next + 1 : afterFootnote(table, next);
    if (after === next) break;
    next = after;
  }
  return next;
}

/** The token after the sign of a footnote, as in `1999.[2]` and `1999.²`, if one starts at `token`; else `token`. */
function afterFootnote(table: TokenTable, token: number): number {
  FOOTNOTE.lastIndex = table.starts[token]!;
  if (!table.isAttached(token) || !FOOTNOTE.test(table.text)) return token;
  let after = token;
  while (after < table.count && table.ends[after]! <= FOOTNOTE.lastIndex) after++;
  return after;
}

function extendsEnding(table: TokenTable, token: number): boolean {
  const kind = table.kind(token);
  if (kind === QUOTE) return closesQuotation(table, token);
  if (kind === FACE) return (table.kinds[token]! & OPENS_LINE) === 0;
  return kind === CLOSER || (kind >= PERIOD && kind !== RULE);
}

function closesQuotation(table: TokenTable, quote: number): boolean {
  const char = table.text[table.starts[quote]!]!;
  if (char === "”" || char === "’") return true;
  const touchesWord = table.isAttached(quote + 1) && table.kind(quote + 1) === WORD;
  if (table.isAttached(quote)) return !(touchesWord && "“‘«".includes(char));
  // With a space on both sides, as in French or in text that is already tokenized, only the shape tells.
  return !touchesWord && (char === "»" || char === "'");
}

/** The class of the first character of the word at `token`, behind any opening quotes or brackets. */
function initialOf(table: TokenTable, token: number): number {
  return classAt(table.text, table.starts[afterOpeners(table, token)]!);
}

function afterOpeners(table: TokenTable, token: number): number {
  const opens = (word: number) => table.kind(word) === OPENER || table.kind(word) === QUOTE;
  let word = token;
  while (word < token + 3 && opens(word) && table.continuesParagraph(word + 1)) word++;
  return word;
}

/** Whether `token` is a word that would not be capitalised in the middle of a sentence. */
function isStarter(table: TokenTable, token: number): boolean {
  const word = afterOpeners(table, token);
  if (classAt(table.text, table.starts[word]!) !== UPPER) return false;
  const isInitial = table.ends[word]! - table.starts[word]! === 1 && followedByPeriod(table, word);
  return !isInitial && englishLexicon().starters.has(table.word(word).toLowerCase());
}

function followedByPeriod(table: TokenTable, token: number): boolean {
  return table.isAttached(token + 1) && table.kind(token + 1) === PERIOD;
}

/**
 * The kind of abbreviation that the period at `period` closes, if it closes one. `first` is the first token of the
 * sentence, and `own` holds the user's abbreviations.
 */
export function abbreviationAt(
  table: TokenTable,
  period: number,
  first: number,
  own: ReadonlySet<string>,
): "leading" | "free" | undefined {
  const token = period - 1;
  if (token < first || !table.isAttached(period) || table.kind(token) !== WORD) return undefined;
  if (table.ends[token]! - table.starts[token]! > LONGEST_ABBREVIATION) return undefined;
  const word = table.word(token).toLowerCase();
  if (own.has(word)) return "free";
  const opensLine = (table.kinds[token]! & OPENS_LINE) !== 0;
  if ((token === first || (opensLine && followsItem(table, token))) && ITEM_NUMBER.test(word)) return "leading";

  const next = period + 1;
  if (table.isAttached(next) && table.kind(next) === PAUSE) return "free";
  const { abbreviations } = englishLexicon();
  const stem = word.slice(word.lastIndexOf("-") + 1);
  const listed = abbreviations.get(word) ?? (stem.length > 1 ? abbreviations.get(stem) : undefined);
  if (listed !== undefined && isInUse(table, token, first, listed)) return listed === "leading" ? listed : "free";
  return DOTTED.test(stem) || isInitial(table, token, word) ? "free" : undefined;
}

/**
 * Whether `token`, the first on its line, is the bullet or number of an item in a list.
 * A number could also be the end of a wrapped sentence, as in `at\n10. The`, which the word before it mostly shows.
 */
export function opensItem(table: TokenTable, token: number): boolean {
  const found = classAt(table.text, table.starts[token]!);
  if (found !== DIGIT) return found > DIGIT && BULLETS.includes(table.word(token));
  if (!followedByPeriod(table, token) || !/^\d\d?$/.test(table.word(token))) return false;
  const next = token + 2;
  if (next >= table.count || (table.kinds[next]! & OPENS_LINE) !== 0 || table.isAttached(next)) return false;
  if (initialOf(table, next) !== UPPER || table.kind(token - 1) === PAUSE) return false;
  return !englishLexicon().beforeNumbers.has(table.word(token - 1).toLowerCase());
}

/** Whether a number that opens a line follows a colon, and so is not just the end of a wrapped sentence. */
function followsItem(table: TokenTable, token: number): boolean {
  return table.kind(token - 1) === PAUSE && table.word(token - 1) !== ",";
}

function isInUse(table: TokenTable, token: number, first: number, kind: AbbreviationKind): boolean {
  if (kind === "numbering") return table.continuesParagraph(token + 2) && initialOf(table, token + 2) === DIGIT;
  if (kind === "capitalised") return initialOf(table, token) === UPPER;
  // In `took 5 ms.` the word is a unit, and no title.
  return !(token > first && initialOf(table, token - 1) === DIGIT && table.word(token) === "ms");
}

function isInitial(table: TokenTable, token: number, word: string): boolean {
  if (word.length !== 1 || initialOf(table, token) > UPPER) return false;
  // The pronoun, as in `So do I.`, follows a word in lower case; the initial follows a name or title.
  return word !== "i" || token === 0 || initialOf(table, token - 1) !== LOWER;
}

/** Whether the sentence ends with the abbreviation of the given kind whose period is `period`. */
export function endsAtAbbreviation(table: TokenTable, period: number, kind: "leading" | "free"): boolean {
  const next = afterEnding(table, period);
  if (!table.continuesParagraph(next)) return true;
  if (kind === "leading" || table.isAttached(next)) return false;
  if (isStarter(table, next)) return table.word(next) !== "I" || table.word(period - 1).length > 1;
  const closesQuote = next > period + 1 && table.kind(next - 1) === QUOTE;
  return initialOf(table, next) === UPPER && (closesQuote || table.word(period - 1) === "etc");
}

/** Whether a sentence ends with the marks from `mark` up to `next`, of which the first closes no abbreviation. */
export function endsAtMarks(table: TokenTable, mark: number, next: number): boolean {
  if (!table.continuesParagraph(next)) return true;
  if (table.kind(next) === PAUSE) return false;
  const kind = table.kind(mark);
  const initial = initialOf(table, next);
  const last = table.kind(next - 1);
  const isEnclosed = last === QUOTE || last === CLOSER;
  if (kind === FULL_STOP) return !(isEnclosed && "とっ".includes(table.text[table.starts[next]!]!));
  if (table.isAttached(next) && initial !== UPPER && initial !== CASELESS) return false;
  if (kind === RULE) return !table.isAttached(next) && initial === UPPER;
  if (kind === FACE) return isStarter(table, next);
  if (kind === ELLIPSIS || isSpacedEllipsis(table, mark, next)) return endsAtEllipsis(table, mark, next);
  if (isEnclosed) return initial !== LOWER && !(kind === EXCLAMATION && isAside(table, mark, next));
  return kind === PERIOD || !isNameWithMark(table, mark, next);
}

function isSpacedEllipsis(table: TokenTable, mark: number, next: number): boolean {
  return next - mark >= 3 && table.kind(mark + 1) === PERIOD && table.kind(mark + 2) === PERIOD;
}

function endsAtEllipsis(table: TokenTable, mark: number, next: number): boolean {
  for (let token = mark + 1; token < next; token++) {
    if (table.kind(token) === EXCLAMATION) return true;
  }
  return initialOf(table, next) === UPPER && table.word(next) !== "I";
}

/** Whether an enclosed question or exclamation lies inside a longer sentence: `(!) Smith`, `"Why?" Ann asked`. */
function isAside(table: TokenTable, mark: number, next: number): boolean {
  if (mark > 0 && table.kind(mark - 1) === OPENER) return true;
  if (table.kind(next) !== WORD || !table.continuesParagraph(next + 1)) return false;
  const isSubject = !isStarter(table, next) || table.word(next) === "I";
  return isSubject && englishLexicon().reporting.has(table.word(next + 1));
}

/** Whether the mark is part of a name, as in `Yahoo! said`. */
function isNameWithMark(table: TokenTable, mark: number, next: number): boolean {
  if (next > mark + 1 || !table.isAttached(mark) || table.word(mark) !== "!") return false;
  return /^(?:Yahoo|Jeopardy|Wham|E)$/.test(table.word(mark - 1)) && !isStarter(table, next);
}
