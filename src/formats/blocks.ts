// Text that arrives in pieces, cut into the blocks that formats are made of. Only the current block is held.

import { SyntagmaError } from "../core/errors.ts";

/** A whole text, or its pieces in order, cut anywhere. */
export type TextPieces = string | Iterable<string>;

/** A stretch of text whose line ends are LF, with the number of its first line. */
export interface TextBlock {
  readonly text: string;
  readonly line: number;
}

/** Half of the longest string that V8 can make. */
const MAX_BLOCK_LENGTH = 2 ** 28;
/** A sample grows until it has this much besides comments, or is this long. */
const MIN_SAMPLE_LENGTH = 256;
const MAX_SAMPLE_LENGTH = 2 ** 18;

/** Refuses a block before it outgrows what a string can hold. */
export function checkBlockLength(length: number, line: number): void {
  if (length <= MAX_BLOCK_LENGTH) return;
  throw new SyntagmaError("LIMIT_EXCEEDED", `A line or block is over ${MAX_BLOCK_LENGTH} characters long. Divide it.`, {
    line,
  });
}

/** The same text as runs of whole lines, each ended by LF whatever ended it before, without a byte-order mark. */
export function* wholeLines(pieces: TextPieces): Generator<string> {
  let rest = "";
  let atStart = true;
  let afterReturn = false;
  for (let piece of typeof pieces === "string" ? [pieces] : pieces) {
    if (piece === "") continue;
    if ((atStart && piece[0] === "\ufeff") || (afterReturn && piece[0] === "\n")) piece = piece.slice(1);
    atStart = false;
    afterReturn = piece.endsWith("\r");
    if (piece.includes("\r")) piece = piece.replace(/\r\n?/g, "\n");
    const end = piece.lastIndexOf("\n") + 1;
    if (end > 0) yield rest + piece.slice(0, end);
    rest = end > 0 ? piece.slice(end) : rest + piece;
    checkBlockLength(rest.length, 1);
  }
  if (rest !== "") yield `${rest}\n`;
}

/** Whether the line from `start` to `end` holds only white space. Most lines answer at their first character. */
export function isBlank(text: string, start: number, end: number): boolean {
  const first = text.charCodeAt(start);
  return start === end || ((first <= 32 || first >= 127) && text.slice(start, end).trim() === "");
}

/** Each line that is not blank, without its line end. */
export function* lineBlocks(pieces: TextPieces): Generator<TextBlock> {
  let line = 1;
  for (const lines of wholeLines(pieces)) {
    for (let start = 0; start < lines.length; line++) {
      const end = lines.indexOf("\n", start);
      if (!isBlank(lines, start, end)) yield { text: lines.slice(start, end), line };
      start = end + 1;
    }
  }
}

/** Each run of lines between blank ones, without its last line end. */
export function* blankLineBlocks(pieces: TextPieces): Generator<TextBlock> {
  let held = "";
  let line = 1;
  let firstLine = 1;
  for (const lines of wholeLines(pieces)) {
    let blockStart = 0;
    for (let start = 0; start < lines.length; line++) {
      const end = lines.indexOf("\n", start);
      if (isBlank(lines, start, end)) {
        if (line > firstLine) yield { text: (held + lines.slice(blockStart, start)).slice(0, -1), line: firstLine };
        held = "";
        blockStart = end + 1;
        firstLine = line + 1;
      }
      start = end + 1;
    }
    held += lines.slice(blockStart);
    checkBlockLength(held.length, firstLine);
  }
  if (held !== "") yield { text: held.slice(0, -1), line: firstLine };
}

/** The first items of a sequence, up to the one that is `enough`, and the whole sequence to read from its start. */
export function lookAhead<T>(items: Iterable<T>, enough: (item: T) => boolean): { head: T[]; all: Iterable<T> } {
  const iterator = items[Symbol.iterator]();
  const head: T[] = [];
  let step = iterator.next();
  for (; !step.done; step = iterator.next()) {
    head.push(step.value);
    if (enough(step.value)) break;
  }
  function* replay(): Generator<T> {
    try {
      yield* head;
      if (!step.done) yield* { [Symbol.iterator]: () => iterator };
    } finally {
      iterator.return?.();
    }
  }
  return { head, all: replay() };
}

/**
 * The lines at the top of a text, about `length` characters of them, and the whole text to read from its start. Where
 * blank lines and comments leave too few others to go by, it takes more.
 */
export function peekLines(pieces: TextPieces, length: number): { lines: string[]; all: Iterable<string> } {
  let seen = 0;
  const { head, all } = lookAhead(typeof pieces === "string" ? [pieces] : pieces, (piece) => {
    seen += piece.length;
    return seen > 2 * length;
  });
  // The sample does not depend on how the text was divided into pieces, and ends inside a line only if that is long.
  const text = [...wholeLines(head.join("").slice(0, 2 * length))].join("");
  const lines = text.slice(0, text.indexOf("\n", length) + 1 || text.length).split("\n");
  const others = lines.filter((line) => !/^\s*(?:#|$)/.test(line));
  const needsMore = seen > length && length < MAX_SAMPLE_LENGTH && others.join("").length < MIN_SAMPLE_LENGTH;
  return needsMore ? peekLines(all, 4 * length) : { lines, all };
}

/** The text with its first `count` lines emptied, so that the others keep their numbers. */
export function* withoutFirstLines(pieces: TextPieces, count: number): Generator<string> {
  let left = count;
  for (const lines of wholeLines(pieces)) {
    let start = 0;
    let emptied = 0;
    for (; emptied < left && start < lines.length; emptied++) start = lines.indexOf("\n", start) + 1;
    left -= emptied;
    yield "\n".repeat(emptied) + lines.slice(start);
  }
}
