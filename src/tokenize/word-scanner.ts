import {
  afterCharacter,
  afterWordCharacters,
  CASELESS,
  classAt,
  DIGIT,
  FLAG_HALF,
  FULL_STOPS,
  flagEnd,
  GLUE,
  graphemeEnd,
  isAlphanumericAt,
  isSpaceAt,
  LINE_BREAK,
  MARK,
  PICTOGRAPH,
  SPACE,
  SUPERSCRIPTS,
  UPPER,
} from "./characters.ts";
import { cliticStart, elisionEnd, fusedSplit, mayBeFused } from "./clitics.ts";
import {
  ADDRESS,
  CLOSER,
  ELLIPSIS,
  EXCLAMATION,
  FACE,
  FULL_STOP,
  OPENER,
  OPENS_LINE,
  OPENS_PARAGRAPH,
  OTHER,
  PAUSE,
  PERIOD,
  QUOTE,
  RULE,
  type TokenTable,
  WORD,
} from "./token-table.ts";
import { emoticonEnd, startsUrl, urlEnd } from "./web-tokens.ts";

const BLANK = 0x20;
const SHORTEST_RULE = 5;
/** As in `should|n't|'ve`. */
const MOST_CLITICS = 3;

/**
 * Adds the tokens of `table.text` to the table. A period after a word is
 * always a token here: the sentence splitter gives it back to an abbreviation.
 *
 * Every step consumes what it looks at, but for a look ahead of bounded length, so the time is linear.
 */
export function scanWords(table: TokenTable): void {
  const { text } = table;
  let index = 0;
  let lineBreaks = 0;
  while (index < text.length) {
    if (text.charCodeAt(index) === BLANK) {
      index++;
      continue;
    }
    const found = classAt(text, index);
    if (found === SPACE || found === LINE_BREAK) {
      if (found === LINE_BREAK) lineBreaks += lineBreaksAt(text, index);
      index++;
      continue;
    }
    const first = table.count;
    index = found <= DIGIT ? scanWord(table, index, index) : scanSign(table, index, found);
    if (lineBreaks > 0) table.kinds[first]! |= lineBreaks > 1 ? OPENS_LINE | OPENS_PARAGRAPH : OPENS_LINE;
    lineBreaks = 0;
  }
}

/** CR LF is one line break, and Unicode's paragraph separator is as good as two. */
function lineBreaksAt(text: string, index: number): number {
  if (text[index] === "\u2029") return 2;
  return text[index] === "\r" && text[index + 1] === "\n" ? 0 : 1;
}

/** Adds a token, lengthened to the end of its last grapheme, and returns its end. */
function emit(table: TokenTable, start: number, end: number, kind: number): number {
  const whole = graphemeEnd(table.text, end);
  table.add(start, whole, kind);
  return whole;
}

/** Scans the word at `start`, whose characters up to `from` are already accepted, and returns its end. */
function scanWord(table: TokenTable, start: number, from: number): number {
  const { text } = table;
  let end = afterWordCharacters(text, from);
  let hasApostrophe = false;
  let mayBeUrl = true;
  while (end < text.length && text.charCodeAt(end) !== BLANK) {
    const char = text[end];
    if (mayBeUrl && (char === "." || char === ":") && !isSpaceAt(text, end + 1)) {
      if (startsUrl(text, start)) return emit(table, start, urlEnd(text, start), ADDRESS);
      mayBeUrl = false;
    }
    if (!continuesWord(text, end)) {
      end = graphemeEnd(text, end);
      break;
    }
    hasApostrophe ||= char === "'" || char === "’";
    end = afterWordCharacters(text, end + 1);
  }
  if (hasApostrophe) addWithClitics(table, start, end, MOST_CLITICS);
  else if (mayBeFused(text, start, end)) addFused(table, start, end);
  else table.add(start, end, WORD);
  return end;
}

/** Whether the sign at `index`, which follows part of a word, belongs to that word. */
function continuesWord(text: string, index: number): boolean {
  switch (text[index]) {
    case "-":
      return text[index + 1] !== "-";
    case ".":
      if (SUPERSCRIPTS.includes(text.charAt(index + 1))) return false;
      // Besides `3.5` and `a.m`, an abbreviation inside a compound: `U.S.-made`, `Calif./Nev`.
      return (
        isAlphanumericAt(text, index + 1) || (isCompoundSign(text[index + 1]) && isAlphanumericAt(text, index + 2))
      );
    case "'":
    case "’":
    case "@":
      return isAlphanumericAt(text, index + 1);
    case ",":
    case ":":
      return classAt(text, index + 1) === DIGIT && classAt(text, index - 1) === DIGIT;
    case "&":
      return classAt(text, index + 1) === UPPER && classAt(text, index - 1) === UPPER;
    default:
      return false;
  }
}

function isCompoundSign(char: string | undefined): boolean {
  return char === "-" || char === "/";
}

function addWithClitics(table: TokenTable, start: number, end: number, most: number): void {
  const split = most === 0 ? end : cliticStart(table.text, start, end);
  if (split === end || graphemeEnd(table.text, split) !== split) {
    addFused(table, start, end);
  } else {
    addWithClitics(table, start, split, most - 1);
    table.add(split, end, WORD);
  }
}

function addFused(table: TokenTable, start: number, end: number): void {
  const split = fusedSplit(table.text, start, end);
  table.add(start, split, WORD);
  if (split < end) table.add(split, end, WORD);
}

/** Scans the token at `start`, whose first character is of the class `found` and no letter or digit. */
function scanSign(table: TokenTable, start: number, found: number): number {
  const { text } = table;
  const char = text[start]!;
  switch (char) {
    case ",":
      return emit(table, start, start + 1, PAUSE);
    case ".":
      return scanPeriods(table, start);
    case "'":
    case "’":
      return scanApostrophe(table, start);
    case "`":
      return emit(table, start, text[start + 1] === "`" ? start + 2 : start + 1, OPENER);
    case "-":
    case "_":
    case "~":
    case "=":
    case "*":
      return scanStroke(table, start);
    case "@":
    case "#":
      if (classAt(text, start + 1) > CASELESS || followsWord(text, start)) break;
      return scanWord(table, start, start + 1);
    case ":":
    case ";":
    case "<":
    case "^": {
      const end = emoticonEnd(text, start);
      if (end > start) return emit(table, start, end, FACE);
    }
  }
  if (found === GLUE || found === MARK) return scanWord(table, start, start);
  const end = afterCharacter(text, start);
  if (found === FLAG_HALF) return emit(table, start, flagEnd(text, start, end), FACE);
  return emit(table, start, end, kindOfSign(char, found));
}

function followsWord(text: string, index: number): boolean {
  return index > 0 && isAlphanumericAt(text, index - 1);
}

function kindOfSign(char: string, found: number): number {
  if ('"“”‘«»‹›＂'.includes(char)) return QUOTE;
  if (")]}）］｝」』】〉》〕".includes(char)) return CLOSER;
  if ("([{（［｛「『【〈《〔„‚¿¡".includes(char)) return OPENER;
  if ("?!‼⁇⁈⁉‽".includes(char)) return EXCLAMATION;
  if (":;，、；：،؛".includes(char)) return PAUSE;
  if (FULL_STOPS.includes(char)) return FULL_STOP;
  if (char === "…") return ELLIPSIS;
  return found === PICTOGRAPH && !"©®™".includes(char) ? FACE : OTHER;
}

function runEnd(text: string, start: number): number {
  const code = text.charCodeAt(start);
  let end = start + 1;
  while (end < text.length && text.charCodeAt(end) === code) end++;
  return end;
}

function scanPeriods(table: TokenTable, start: number): number {
  const { text } = table;
  const end = runEnd(text, start);
  if (end > start + 1) return emit(table, start, end, ELLIPSIS);
  const opensWord = isAlphanumericAt(text, end) && (isSpaceAt(text, start - 1) || "($".includes(text[start - 1]!));
  return opensWord ? scanWord(table, start, end) : emit(table, start, end, PERIOD);
}

function scanApostrophe(table: TokenTable, start: number): number {
  const { text } = table;
  if (text[start] === "'" && text[start + 1] === "'") return emit(table, start, start + 2, QUOTE);
  const elided = elisionEnd(text, start);
  if (elided < 0) return emit(table, start, start + 1, QUOTE);
  const end = graphemeEnd(text, elided);
  addFused(table, start, end);
  return end;
}

/** Scans a token that starts with a sign that is also used, repeated, to draw a dash or a line. */
function scanStroke(table: TokenTable, start: number): number {
  const { text } = table;
  const end = runEnd(text, start);
  if (end - start >= SHORTEST_RULE) return emit(table, start, end, RULE);
  if (text[start] === "*") return emit(table, start, start + 1, OTHER);
  if (text[start] === "-" && end > start + 1) return emit(table, start, end, OTHER);
  const faceEnd = text[start] === "=" ? emoticonEnd(text, start) : start;
  return faceEnd > start ? emit(table, start, faceEnd, FACE) : scanWord(table, start, end);
}
