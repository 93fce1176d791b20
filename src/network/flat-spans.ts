import { encodeLabel, labelCountFor } from "../chunk/iobes.ts";
import { probability } from "../neural/losses.ts";
import type { ChunkSpan } from "../sentence/spans.ts";

/** The scores of a sentence's tokens for the labels of `chunk/iobes.ts`. Those of token `i` start at `at + i * stride`. */
export interface TokenScores {
  readonly scores: Float32Array;
  readonly at: number;
  readonly stride: number;
  readonly length: number;
}

/** The best whole spans, by Viterbi's algorithm. None has a token that `isTaken` marks. */
export function bestFlatSpans(
  { scores, at, stride, length }: TokenScores,
  types: readonly string[],
  isTaken: Int32Array | undefined,
): ChunkSpan[] {
  // For each type, the best score of the tokens so far if a span of that type is open, and where that span starts.
  const open = new Array<number>(types.length).fill(-Infinity);
  const openedAt = new Array<number>(types.length).fill(0);
  // For each token, the span that it ends on the best path that has none open after it.
  const ended = new Array<ChunkSpan | undefined>(length);
  let closed = 0;
  for (let i = 0, row = at; i < length; i++, row += stride) {
    const before = closed;
    closed += scores[row]!;
    if (isTaken?.[i]) {
      open.fill(-Infinity);
      continue;
    }
    for (let type = 0; type < types.length; type++) {
      const alone = before + scores[row + encodeLabel(type, true, true)]!;
      const last = open[type]! + scores[row + encodeLabel(type, false, true)]!;
      if (alone > closed || last > closed) {
        closed = Math.max(alone, last);
        ended[i] = { label: types[type]!, start: alone >= last ? i : openedAt[type]!, end: i + 1 };
      }
      const first = before + scores[row + encodeLabel(type, true, false)]!;
      const middle = open[type]! + scores[row + encodeLabel(type, false, false)]!;
      if (first >= middle) openedAt[type] = i;
      open[type] = Math.max(first, middle);
    }
  }
  const spans: ChunkSpan[] = [];
  for (let end = length; end > 0; end = ended[end - 1]?.start ?? end - 1) {
    if (ended[end - 1] !== undefined) spans.push(ended[end - 1]!);
  }
  return spans.reverse();
}

/** The probability of a span's least likely label. */
export function confidenceOf(
  { label, start, end }: ChunkSpan,
  { scores, at, stride }: TokenScores,
  types: readonly string[],
): number {
  let least = 1;
  for (let i = start; i < end; i++) {
    const own = encodeLabel(types.indexOf(label), i === start, i === end - 1);
    least = Math.min(least, probability(scores, at + i * stride, labelCountFor(types.length), own));
  }
  return least;
}
