import { checkInteger, checkString } from "./arguments.ts";
import { SyntagmaError } from "./errors.ts";
import { excerptAt, positionAt } from "./position.ts";

/** Text that does not hold what its reader expected at some position. */
export class ReadError extends SyntagmaError {
  override readonly name: string = "ReadError";
  /** What should have stood there, such as "a closing quote". */
  readonly expected: string;
  /** The offset of the fault in the text. */
  readonly position: number;

  constructor(expected: string, position: number, text: string) {
    super("READ_ERROR", `Expected ${expected}.\n${excerptAt(text, position)}`, {
      value: text.slice(position, position + 20),
      ...positionAt(text, position),
    });
    this.expected = expected;
    this.position = position;
  }
}

const OPENING_QUOTE = /([uU]?[rR]?)("""|'''|"|')/y;
const NUMERIC_ESCAPE = /[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}/y;
const INTEGER = /-?\d+/y;
const NUMBER = /-?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y;
const ESCAPE_LETTERS = "\\'\"abfnrtv";
const ESCAPE_VALUES = "\\'\"\x07\b\f\n\r\t\v";

/** The match of a sticky pattern at exactly `position`. */
export function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(text);
}

function expectMatch(pattern: RegExp, expected: string, text: string, start: number): RegExpExecArray {
  const match = matchAt(pattern, checkString("text", text), checkInteger("start", start));
  if (match === null) throw new ReadError(expected, start, text);
  return match;
}

/** Reads the escape whose backslash is at `start`. As in Python, an unknown one such as `\d` keeps its backslash. */
function readEscape(text: string, start: number): [value: string, end: number] {
  const letter = text.charAt(start + 1);
  if (letter === "\n") return ["", start + 2];
  if (letter !== "" && ESCAPE_LETTERS.includes(letter))
    return [ESCAPE_VALUES[ESCAPE_LETTERS.indexOf(letter)]!, start + 2];
  if (!/[0-7xuUN]/.test(letter)) return ["\\", start + 1];
  const digits = matchAt(NUMERIC_ESCAPE, text, start + 1)?.[0] ?? "";
  const code = /\d/.test(letter) ? Number.parseInt(digits, 8) : Number.parseInt(digits.slice(1), 16);
  if (Number.isNaN(code) || code > 0x10ffff) {
    throw new ReadError("an escape of the form \\xhh, \\uhhhh or \\Uhhhhhhhh", start, text);
  }
  return [String.fromCodePoint(code), start + 1 + digits.length];
}

/** Reads the Python string literal that begins at `start`, and gives its value and the offset after it. */
export function readString(text: string, start: number): [value: string, end: number] {
  const [opening, prefix = "", quote = ""] = expectMatch(OPENING_QUOTE, "an opening quote", text, start);
  const raw = /r/i.test(prefix);
  let value = "";
  let at = start + opening.length;
  while (!text.startsWith(quote, at)) {
    const char = text[at];
    if (char === undefined || (quote.length === 1 && (char === "\n" || char === "\r"))) {
      throw new ReadError("a closing quote", start + opening.length, text);
    }
    const [piece, end] = char !== "\\" ? [char, at + 1] : raw ? [text.slice(at, at + 2), at + 2] : readEscape(text, at);
    value += piece;
    at = end;
  }
  return [value, at + quote.length];
}

/** Reads the integer that begins at `start`, and gives its value and the offset after it. */
export function readInt(text: string, start: number): [value: number, end: number] {
  const [digits] = expectMatch(INTEGER, "an integer", text, start);
  const value = Number(digits);
  if (!Number.isSafeInteger(value)) throw new ReadError("an integer of a size below 2^53", start, text);
  return [value, start + digits.length];
}

/** Reads the integer or decimal number that begins at `start`, and gives its value and the offset after it. */
export function readNumber(text: string, start: number): [value: number, end: number] {
  const [digits] = expectMatch(NUMBER, "a number", text, start);
  const value = Number(digits);
  if (!Number.isFinite(value)) throw new ReadError("a number of a size below 1e308", start, text);
  return [value, start + digits.length];
}
