import type { Span } from "./phrases.ts";

/** The most tokens that are read at once. The cost of a token grows with this, since it is paired with all the others. */
export const LONGEST_PIECE = 160;

/** Where a long sentence is best cut: after one of the first of these, else of the second. */
const BREAKS = [/^[.!?。！？…]+$/, /^[;:；·]$|^--$|^—$/, /^[,，、]$/];

/** The stretches in which a sentence is read: just one, unless it is very long. A cut avoids the spans in `whole`. */
export function piecesOf(words: readonly string[], whole: readonly Span[] = []): Span[] {
  if (words.length <= LONGEST_PIECE) return words.length === 0 ? [] : [{ start: 0, end: words.length }];
  const isInside = new Uint8Array(words.length);
  for (const { start, end } of whole) isInside.fill(1, start + 1, end);
  const faultOf = (cut: number): number => {
    const rank = BREAKS.findIndex((pattern) => pattern.test(words[cut - 1]!));
    return isInside[cut] ? BREAKS.length + 1 : rank < 0 ? BREAKS.length : rank;
  };
  const pieces: Span[] = [];
  let start = 0;
  while (words.length - start > LONGEST_PIECE) {
    let end = start + LONGEST_PIECE;
    for (let cut = end - 1, least = faultOf(end); cut >= start + LONGEST_PIECE / 4 && least > 0; cut--) {
      if (faultOf(cut) < least) [end, least] = [cut, faultOf(cut)];
    }
    pieces.push({ start, end });
    start = end;
  }
  return [...pieces, { start, end: words.length }];
}
