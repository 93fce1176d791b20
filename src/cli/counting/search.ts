import type { CorpusSentence } from "../../sentence/sentence.ts";
import { type ConcordanceLine, concordanceLine, contextSize } from "../../text/concordance.ts";

/** An occurrence, with the file and the line on which its sentence starts. */
export interface Match {
  readonly context: ConcordanceLine;
  readonly file: string;
  readonly line: number;
}

/** What to look for, and in what. */
export interface Search {
  /** The ways in which the phrase may be cut into units. */
  readonly phrases: readonly (readonly string[])[];
  readonly findUnits: (sentence: CorpusSentence) => readonly string[];
  readonly width: number;
}

/**
 * The occurrences of a phrase within sentences, in constant memory. A context runs on over the sentences of one file, so
 * a match waits until enough tokens have followed it.
 */
export function* findMatches(
  sentences: Iterable<CorpusSentence>,
  { phrases, findUnits, width }: Search,
): Generator<Match> {
  const reach = contextSize(width);
  const tokens: string[] = [];
  const waiting: { offset: number; length: number; line: number }[] = [];
  let file = "";

  /** Gives out the matches that start before `end`, and forgets the tokens that no later one can show. */
  function* release(end: number): Generator<Match> {
    const ready = waiting.findLastIndex(({ offset }) => offset < end) + 1;
    for (const { offset, length, line } of waiting.splice(0, ready)) {
      yield { context: concordanceLine(tokens, offset, length, width), file, line };
    }
    const forgotten = tokens.splice(0, Math.max(0, end - reach)).length;
    for (const match of waiting) match.offset -= forgotten;
  }

  for (const sentence of sentences) {
    if (sentence.file !== file) yield* release(Infinity);
    file = sentence.file ?? "";
    const units = findUnits(sentence);
    for (let at = 0; at < units.length; at++) {
      const found = phrases.find((phrase) => phrase.every((unit, i) => unit === units[at + i]));
      if (found) waiting.push({ offset: tokens.length, length: found.length, line: sentence.line ?? 1 });
      tokens.push(sentence.words[at]!);
    }
    yield* release(tokens.length - reach);
  }
  yield* release(Infinity);
}
