// Text that arrives in pieces, cut into passages that can each be worked on alone, in any thread. The sentences of the
// passages are those of the whole text, wherever the pieces happened to end.

import { SyntagmaError } from "../core/errors.ts";

/** A stretch of a longer text. */
export interface Passage {
  readonly text: string;
  /** The offset in the whole text at which it starts. */
  readonly origin: number;
  /** The line of the whole text on which it starts. */
  readonly line: number;
  /** Whether it is the front of a sentence that was too long to hold. */
  readonly isCutShort: boolean;
}

/** Half of the longest string that V8 can make. */
const MAX_HELD = 2 ** 28;
const PIECE_LENGTH = 1 << 16;

/** The number of line ends from `start` up to `end`: LF, CR LF or a lone CR. */
export function countLineEnds(text: string, start: number, end: number): number {
  const part = text.slice(start, end);
  let count = 0;
  for (let i = part.indexOf("\n"); i >= 0; i = part.indexOf("\n", i + 1)) count++;
  for (let i = part.indexOf("\r"); i >= 0; i = part.indexOf("\r", i + 1)) if (text[start + i + 1] !== "\n") count++;
  return count;
}

/** Holds the text that is not yet part of a passage. */
export abstract class PassageCutter {
  protected held = "";
  #origin = 0;
  #line = 1;

  /** The passages that `text` completes. */
  *push(text: string): Generator<Passage> {
    for (let start = 0; start < text.length; start += PIECE_LENGTH) {
      if (this.held.length > MAX_HELD) {
        const reason = `A line or token is over ${MAX_HELD} characters long. Divide it.`;
        throw new SyntagmaError("LIMIT_EXCEEDED", reason, { line: this.#line });
      }
      const piece = text.slice(start, start + PIECE_LENGTH);
      this.held += piece;
      yield* this.cut(piece);
    }
  }

  /** The last passage, which is empty if no text is left. */
  end(): Passage {
    return this.take(this.held.length);
  }

  /** The passages that can be taken now that `piece` has been added to what is held. */
  protected abstract cut(piece: string): Iterable<Passage>;

  protected take(length: number, isCutShort = false): Passage {
    const passage = { text: this.held.slice(0, length), origin: this.#origin, line: this.#line, isCutShort };
    this.#origin += length;
    this.#line += countLineEnds(this.held, 0, length);
    this.held = this.held.slice(length);
    return passage;
  }
}

/** Cuts text after whole lines. */
export class LineCutter extends PassageCutter {
  protected *cut(piece: string): Generator<Passage> {
    // A CR that ends the piece may be the first half of a CR LF.
    const last = Math.max(piece.lastIndexOf("\n"), piece.slice(0, -1).lastIndexOf("\r"));
    if (last >= 0) yield this.take(this.held.length - piece.length + last + 1);
  }
}
