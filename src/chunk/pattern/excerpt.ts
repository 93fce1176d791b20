import { SyntagmaError } from "../../core/errors.ts";
import { excerptAt, positionAt } from "../../core/position.ts";
import type { GrammarSpan } from "../../grammar/problems.ts";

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

/** A fault in a grammar, rule or pattern. The message has a caret under the place. */
export class GrammarFault extends SyntagmaError {
  /** The offset of the fault in the text. */
  readonly position: number;

  constructor(source: string, position: number, reason: string, code = "CHUNK_GRAMMAR_SYNTAX") {
    super(code, `${reason}\n${excerptAt(source, position)}`, {
      value: source[position],
      ...positionAt(source, position),
    });
    this.position = position;
  }
}

export function placeOf({ source, start, end }: Excerpt): GrammarSpan {
  return { start, end, ...positionAt(source, start) };
}
