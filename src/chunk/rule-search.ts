// The two ways in which the built-in rules search a sentence: inside each run of tokens, and where two runs meet.

import { checkInteger, checkOptions } from "../core/arguments.ts";
import type { ChunkString } from "./chunk-string.ts";
import { DEFAULT_MAX_STATES } from "./pattern/automaton.ts";
import { whole } from "./pattern/excerpt.ts";
import { type Matcher, NO_MATCH } from "./pattern/matcher.ts";
import { type Pattern, readTagPattern, type TokenTest } from "./pattern/syntax.ts";
import { TagPattern } from "./pattern/tag-pattern.ts";

/** Limits on compiling a tag pattern. */
export interface TagPatternOptions {
  /** The largest automaton that one pattern may become. Only counted repeats make a large one. By default, 100,000. */
  readonly maxStates?: number | undefined;
}

export function read(pattern: string): Pattern<TokenTest> {
  return readTagPattern(whole(pattern));
}

/** The pattern that matches `parts` one after another. */
export function compileSequence(options: TagPatternOptions, ...parts: Pattern<TokenTest>[]): TagPattern {
  return new TagPattern(
    { kind: "sequence", parts },
    checkInteger("maxStates", checkOptions(options, ["maxStates"]).maxStates ?? DEFAULT_MAX_STATES),
  );
}

/** Holds at the end of the chunk, or run of unchunked tokens, that is being searched. */
export const LIMIT: Pattern<TokenTest> = { kind: "assert", assertion: "limit" };

/** What a rule does with a match. */
export type Action = (chunks: ChunkString, start: number, end: number, matcher: Matcher) => void;

/** Acts on each match, leftmost first and without overlaps, in every chunk or in every run of tokens between chunks. */
export function scan(
  chunks: ChunkString,
  pattern: TagPattern,
  inChunks: boolean,
  onMatch: Action,
  onEmpty?: Action,
): void {
  const matcher = pattern.over(chunks);
  for (let position = 0, limit = 0; position < chunks.length; position = limit) {
    limit = chunks.runEnd(position);
    if (chunks.inChunk(position) !== inChunks) continue;
    matcher.focus(position, limit);
    while (position < limit) {
      if (onEmpty === undefined || !pattern.mayBeEmpty) position = pattern.skip(position, limit);
      else if (matcher.match(position) === position) onEmpty(chunks, position, position, matcher);
      if (position === limit) break;
      const end = matcher.matchNonEmpty(position);
      if (end !== NO_MATCH) onMatch(chunks, position, end, matcher);
      position = end === NO_MATCH ? position + 1 : end;
    }
  }
}

/** Two patterns that meet at a brace: one must end the run of tokens before it, the other begin the run after. */
export class Seam {
  readonly #left: TagPattern;
  readonly #right: TagPattern;

  constructor(left: string, right: string, options: TagPatternOptions) {
    this.#left = compileSequence(options, read(left), LIMIT);
    this.#right = compileSequence(options, read(right));
  }

  /** Finds every seam in the chunking as it stands, and then acts on each, from left to right. */
  find(
    chunks: ChunkString,
    chunkOnLeft: boolean,
    chunkOnRight: boolean,
    act: (start: number, seam: number, end: number) => void,
  ): void {
    const left = this.#left.over(chunks);
    const right = this.#right.over(chunks);
    const found: Parameters<typeof act>[] = [];
    for (let start = 0, seam = 0; start < chunks.length; start = seam) {
      seam = chunks.runEnd(start);
      if (seam === chunks.length || chunks.inChunk(start) !== chunkOnLeft || chunks.inChunk(seam) !== chunkOnRight)
        continue;
      right.focus(seam, chunks.runEnd(seam));
      const end = right.match(seam);
      if (end === NO_MATCH) continue;
      left.focus(start, seam);
      while (start <= seam && left.match(start) === NO_MATCH) start++;
      if (start <= seam) found.push([start, seam, end]);
    }
    for (const match of found) act(...match);
  }
}
