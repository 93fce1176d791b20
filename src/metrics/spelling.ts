import { editDistance } from "./edit-distance.ts";

/** Nobody mistypes a name this long, and comparing it would take quadratic time. */
const LONGEST_NAME = 100;

/**
 * The candidates that `word` is most likely a slip for, for a "did you mean": those fewest edits away, ignoring case,
 * if that is at most a third of its length (one edit is always allowed). Ties keep the order given.
 */
export function nearSpellings(word: string, candidates: Iterable<string>, limit = 3): string[] {
  if (word.length > LONGEST_NAME) return [];
  const lower = word.toLowerCase();
  let least = Math.max(1, Math.floor(word.length / 3));
  let nearest: string[] = [];
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > least) continue;
    const distance = editDistance(lower, candidate.toLowerCase(), { transpositions: true });
    const sharesNothing = distance >= Math.max(word.length, candidate.length);
    if (distance > least || sharesNothing) continue;
    if (distance < least) nearest = [];
    least = distance;
    if (nearest.length < limit && !nearest.includes(candidate)) nearest.push(candidate);
  }
  return nearest;
}

/** A sentence to append to a message, with its leading space: ` Did you mean "V" or "VP"?`; or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const near = nearSpellings(word, candidates).map((candidate) => JSON.stringify(candidate));
  return near.length === 0 ? "" : ` Did you mean ${near.join(" or ")}?`;
}
