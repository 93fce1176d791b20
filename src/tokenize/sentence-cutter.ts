import { isAlphanumericAt, isSpaceAt } from "./characters.ts";
import { type Passage, PassageCutter } from "./passages.ts";
import { Segmenter } from "./segmenter.ts";
import type { Span } from "./tokenizer.ts";

/** The default number of tokens past which a sentence that has not ended is cut short. */
export const MAX_SENTENCE_TOKENS = 100_000;

/** How much of the end of the text is searched first for a place to cut. */
const TAIL_LENGTH = 1 << 11;
/** How many characters other than white space a rule for the end of a sentence may look at, on either side of it. */
const LOOK_AHEAD = 96;
const LOOK_BEHIND = 32;

/** What finds sentences. A blank line must always end one. */
export interface SentenceFinder {
  sentenceSpans(text: string): readonly Span[];
}

/**
 * Cuts text where a sentence starts. It mostly looks only at the tail of what it holds, so that one thread can cut text
 * for many others.
 */
export class SentenceCutter extends PassageCutter {
  readonly #finder: SentenceFinder;
  readonly #maxTokens: number;
  readonly #firstWindow: number;
  /** How much is held before all of it is searched. It doubles while one sentence fills it. */
  #window: number;

  constructor(finder: SentenceFinder, maxTokens: number = MAX_SENTENCE_TOKENS) {
    super();
    this.#finder = finder;
    this.#maxTokens = maxTokens;
    this.#firstWindow = maxTokens + LOOK_AHEAD;
    this.#window = this.#firstWindow;
  }

  protected *cut(): Generator<Passage> {
    while (this.held.length > this.#window) {
      const passage = this.#cutWindow(this.held.slice(0, this.#window));
      this.#window = passage === undefined ? 2 * this.#window : this.#firstWindow;
      if (passage !== undefined) yield passage;
    }
    const length = this.#window === this.#firstWindow ? lastSureStart(this.#finder, this.held) : 0;
    if (length > 0) yield this.take(length);
  }

  /** Windows are measured from the first token of a sentence, so where a long one is cut depends on the text alone. */
  #cutWindow(front: string): Passage | undefined {
    let first = 0;
    while (first < front.length && isSpaceAt(front, first)) first++;
    const sure = sureUpTo(front);
    const length = first || (this.#finder.sentenceSpans(front).findLast(isCut(front, sure))?.[0] ?? 0);
    if (length > 0) return this.take(length);

    const table = new Segmenter().segment(front);
    if (table.count <= this.#maxTokens) return undefined;
    const starts = table.starts.subarray(this.#maxTokens, table.count).filter((start) => start <= sure);
    const start = starts.findLast((start) => isSpaceAt(front, start - 1)) ?? starts.at(-1);
    return start === undefined ? undefined : this.take(start, true);
  }
}

/** The start of a sentence near the end of `text`, which no text before or after could move; else 0. */
function lastSureStart(finder: SentenceFinder, text: string): number {
  if (/\n\r?\n$/.test(text.slice(-3))) return text.length;
  let from = Math.max(0, text.length - TAIL_LENGTH);
  while (!isSpaceAt(text, from - 1)) from++;
  const tail = text.slice(from);
  const spans = finder.sentenceSpans(tail);
  const canCut = isCut(tail, sureUpTo(tail));
  const found = spans.findLast(
    (span, i) => i > 0 && canCut(span) && (from === 0 || sureUpTo(tail.slice(...spans[i - 1]!), LOOK_BEHIND) > 0),
  );
  const afterBlankLine = /^.*\n\r?\n/s.exec(tail)?.[0].length ?? 0;
  const start = Math.max(found?.[0] ?? 0, afterBlankLine);
  return start === 0 ? 0 : from + start;
}

/**
 * Where the first sentence of a passage starts at or after `offset`, or the passage's end if none does. It looks only
 * near `offset`, and gives `undefined` if the passage cannot surely be cut at that place.
 */
export function sentenceStartFrom(finder: SentenceFinder, text: string, offset: number): number | undefined {
  const from = lastSureStart(finder, text.slice(0, offset));
  const near = text.slice(from, offset + TAIL_LENGTH);
  const reachesEnd = from + near.length === text.length;
  const span = finder.sentenceSpans(near).find(([start]) => from + start >= offset);
  if (span === undefined) return reachesEnd ? text.length : undefined;
  return isCut(near, reachesEnd ? near.length : sureUpTo(near))(span) ? from + span[0] : undefined;
}

/** The last offset that has `margin` characters other than white space after it; 0 if there is none. */
function sureUpTo(text: string, margin = LOOK_AHEAD): number {
  let index = text.length;
  for (let seen = 0; seen < margin && index > 0; ) if (!isSpaceAt(text, --index)) seen++;
  return index;
}

/** A test for a sentence that starts by `limit`, and whose first token reads the same without what is before it. */
function isCut(text: string, limit: number): (span: Span) => boolean {
  return ([start]) => start <= limit && (isSpaceAt(text, start - 1) || isAlphanumericAt(text, start));
}
