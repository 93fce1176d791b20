import { SyntagmaError } from "../../core/errors.ts";
import { excerptAt, positionAt } from "../../core/position.ts";

/** A stretch of a grammar. It keeps the whole text, so that a fault in it can be shown in its place. */
export interface Excerpt {
  readonly source: string;
  readonly start: number;
  readonly end: number;
}

/** The excerpt that is all of `source`. */
export function whole(source: string): Excerpt {
  return { source, start: 0, end: source.length };
}

export function textOf({ source, start, end }: Excerpt): string {
  return source.slice(start, end);
}

/** The error for a fault at `offset` of a grammar, rule or pattern, with a caret under the place. */
export function faultAt(source: string, offset: number, reason: string, code = "CHUNK_GRAMMAR_SYNTAX"): SyntagmaError {
  return new SyntagmaError(code, `${reason}\n${excerptAt(source, offset)}`, {
    value: source[offset],
    ...positionAt(source, offset),
  });
}

/** A stretch of a grammar's text: `grammar.slice(start, end)`, which begins at `line` and `column`, counted from 1. */
export interface GrammarPlace {
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
}

export function placeOf({ source, start, end }: Excerpt): GrammarPlace {
  return { start, end, ...positionAt(source, start) };
}
