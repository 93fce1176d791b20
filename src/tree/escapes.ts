// How a label or leaf that holds a bracket or white space is written in bracket notation.
//
// A backslash goes before each such character, and backslashes that would then stand before one, or at the end, are
// doubled. Any other backslash is itself, so the Penn Treebank's `1\/2` reads and prints unchanged. The empty string
// is `\ε`, and a text that looks like that gets one more backslash.

import { invalidArgument } from "../core/arguments.ts";

export const BACKSLASH = 0x5c;
const EMPTY = "\\ε";
const LIKE_EMPTY = /^\\+ε$/;
const SPACE = /\s/;

/** Whether a UTF-16 code unit is white space. */
export function isSpace(code: number): boolean {
  if (code < 0xa0) return code === 32 || (code >= 9 && code <= 13);
  return SPACE.test(String.fromCharCode(code));
}

/** A pair of brackets, and the escapes that go with them. */
export class Brackets {
  readonly open: number;
  readonly close: number;

  constructor(pair: string) {
    if (typeof pair !== "string" || pair.length !== 2 || pair[0] === pair[1] || /[\s\\]/.test(pair)) {
      throw invalidArgument("brackets", 'two different characters, such as "[]"', pair);
    }
    this.open = pair.charCodeAt(0);
    this.close = pair.charCodeAt(1);
  }

  /** Whether a code unit ends a label or leaf, unless it is escaped. */
  delimits(code: number): boolean {
    return code === this.open || code === this.close || isSpace(code);
  }

  /** `text` as one token that `unescape` reads back. */
  escape(text: string): string {
    if (text === "") return EMPTY;
    let escaped = "";
    let copied = 0;
    let backslashes = 0;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (this.delimits(code)) {
        escaped += text.slice(copied, i) + "\\".repeat(backslashes + 1);
        copied = i;
      }
      backslashes = code === BACKSLASH ? backslashes + 1 : 0;
    }
    if (text.charCodeAt(0) === BACKSLASH && LIKE_EMPTY.test(text)) return `\\${text}`;
    return escaped + text.slice(copied) + "\\".repeat(backslashes);
  }

  /** The text that a token stands for. */
  unescape(token: string): string {
    if (LIKE_EMPTY.test(token)) return token === EMPTY ? "" : token.slice(1);
    return token.replace(/\\+/g, (run: string, at: number) => {
      const end = at + run.length;
      if (end === token.length) return run.slice(run.length >> 1);
      return this.delimits(token.charCodeAt(end)) ? run.slice(0, run.length >> 1) : run;
    });
  }

  /** The end of the token that begins at `start`. With `escapes` off, a backslash protects nothing. */
  tokenEnd(text: string, start: number, escapes: boolean): number {
    let escaped = false;
    let at = start;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (!escaped && this.delimits(code)) break;
      escaped = code === BACKSLASH && escapes && !escaped;
    }
    return at;
  }
}
