// What the scanner needs to know of a character, as one small number. The order matters: ranges are tested with `<=`.

export const LOWER = 1;
export const UPPER = 2;
/** A letter of a script without case. */
export const CASELESS = 3;
export const DIGIT = 4;
/** A sign that the Penn conventions leave inside a word: `and/or`, `a+b`, `snake_case`. */
export const GLUE = 5;
/** What belongs to the character before it: accents, variation selectors, joiners, skin tones, format controls. */
export const MARK = 6;
export const SPACE = 7;
export const LINE_BREAK = 8;
export const PICTOGRAPH = 9;
/** A regional indicator: two make a flag. */
export const FLAG_HALF = 10;
const SIGN = 11;

/** The end marks of scripts that have no other use for them. */
export const FULL_STOPS = "。｡！？।॥؟۔։።፧။។";

/** After a period, these are the number of a footnote. */
export const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

const ZERO_WIDTH_JOINER = 0x200d;
const FIRST_MARK = 0xad;
const FIRST_PREFIX = 0x600;

/** The signs that Unicode joins to the character after them, such as the Arabic number sign. */
const PREFIX =
  /[\u0600-\u0605\u06dd\u070f\u0890\u0891\u08e2\u0d4e\u{110bd}\u{110cd}\u{111c2}\u{111c3}\u{113d1}\u{1193f}\u{11941}\u{11a3a}\u{11a84}-\u{11a89}\u{11d46}\u{11f02}]$/u;

function classifyAscii(char: string): number {
  if (/[a-z]/.test(char)) return LOWER;
  if (/[A-Z]/.test(char)) return UPPER;
  if (/\d/.test(char)) return DIGIT;
  if (/[\n\r]/.test(char)) return LINE_BREAK;
  if (/\s/.test(char) || (char >= "\x1c" && char <= "\x1f")) return SPACE;
  return /[/=+_~|^\\]/.test(char) ? GLUE : SIGN;
}

function classifyUnicode(char: string): number {
  if (/[\x85\u2028\u2029]/.test(char)) return LINE_BREAK;
  if (/[\s\u200b]/.test(char)) return SPACE;
  if (/[\p{M}\p{Cf}\p{Emoji_Modifier}\p{Grapheme_Extend}\u0e33\u0eb3]/u.test(char)) return MARK;
  if (/\p{Extended_Pictographic}/u.test(char)) return PICTOGRAPH;
  if (/\p{Ll}/u.test(char)) return LOWER;
  if (/[\p{Lu}\p{Lt}]/u.test(char)) return UPPER;
  if (/\p{L}/u.test(char)) return CASELESS;
  if (/\p{N}/u.test(char)) return DIGIT;
  if (/\p{Regional_Indicator}/u.test(char)) return FLAG_HALF;
  // Hyphens, minus and degree signs, the accent that is typed for an apostrophe, and what Catalan and Hebrew put in words.
  return /[\u2010\u2011\u2212\u2044°·´\u05be\u05f3\u05f4\p{Pc}]/u.test(char) ? GLUE : SIGN;
}

/** The class of each code point met so far; 0 for the others. Pages that are never written cost no memory. */
const classes = /* @__PURE__ */ new Uint8Array(0x110000);

function learnClass(point: number): number {
  const char = String.fromCodePoint(point);
  const found = point < 0x80 ? classifyAscii(char) : classifyUnicode(char);
  // A leading surrogate stays unknown, so that `classAt` goes on to look at the whole pair.
  if (point < 0xd800 || point > 0xdbff) classes[point] = found;
  return found;
}

/** The class of the character that starts at `index`. Past the end of the text there is only space. */
export function classAt(text: string, index: number): number {
  if (index >= text.length) return SPACE;
  const known = classes[text.charCodeAt(index)]!;
  if (known !== 0) return known;
  const point = text.codePointAt(index)!;
  return classes[point] || learnClass(point);
}

/** The offset after the character that starts at `index`. */
export function afterCharacter(text: string, index: number): number {
  return text.codePointAt(index)! > 0xffff ? index + 2 : index + 1;
}

/** The end of the run of letters, digits and glue that starts at `index`. */
export function afterWordCharacters(text: string, index: number): number {
  let end = index;
  for (;;) {
    // The inner loop is where the scanner spends its time. An unknown class, 0, wraps round and ends it.
    while (end < text.length && (classes[text.charCodeAt(end)]! - 1) >>> 0 < MARK) end++;
    if (classAt(text, end) > MARK) return end;
    end = afterCharacter(text, end);
  }
}

/** Whether a letter or digit starts at `index`. */
export function isAlphanumericAt(text: string, index: number): boolean {
  return classAt(text, index) <= DIGIT;
}

/** Whether white space, or either end of the text, lies at `index`. */
export function isSpaceAt(text: string, index: number): boolean {
  if (index < 0) return true;
  const found = classAt(text, index);
  return found === SPACE || found === LINE_BREAK;
}

/** The first offset from `index` on at which a token may end without cutting a grapheme (Unicode Annex 29). */
export function graphemeEnd(text: string, index: number): number {
  let end = index;
  while (end > 0 && end < text.length) {
    const before = text.charCodeAt(end - 1);
    if (before < FIRST_PREFIX && text.charCodeAt(end) < FIRST_MARK) break;
    const next = classAt(text, end);
    const joined =
      (next === MARK && !isSpaceAt(text, end - 1)) ||
      (before === ZERO_WIDTH_JOINER && next === PICTOGRAPH) ||
      (before >= FIRST_PREFIX && !isSpaceAt(text, end) && PREFIX.test(text.slice(Math.max(0, end - 2), end)));
    if (!joined) break;
    end = afterCharacter(text, end);
  }
  return end;
}

/** The end of a token that would run from `start` to `end`, moved on if that is in the middle of a flag. */
export function flagEnd(text: string, start: number, end: number): number {
  if (classAt(text, end) !== FLAG_HALF) return end;
  let first = end;
  while (first - 2 >= start && classAt(text, first - 2) === FLAG_HALF) first -= 2;
  return end + ((end - first) % 4);
}
