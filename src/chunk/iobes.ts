// Chunks as numbered labels: 0 outside, and for chunk type `t` the four from `1 + 4 * t`, which mark the first token of
// a chunk, a middle one, the last, and a chunk of one token. Knowing where chunks end lets a first-order model see both
// edges of each (Ratinov and Roth 2009).

import type { SymbolTable } from "../core/symbols.ts";
import type { Constraint } from "../learn/transitions.ts";
import type { ChunkSpan } from "./iob.ts";

const [FIRST, MIDDLE, LAST, SINGLE] = [0, 1, 2, 3];

const roleOf = (label: number): number => (label - 1) & 3;
const typeOf = (label: number): number => (label - 1) >> 2;

export function labelCountFor(typeCount: number): number {
  return 1 + 4 * typeCount;
}

/** The label of each of `length` tokens. New types are added to `types`. */
export function encodeSpans(spans: readonly ChunkSpan[], length: number, types: SymbolTable): number[] {
  const labels = new Array<number>(length).fill(0);
  for (const { label, start, end } of spans) {
    const base = 1 + 4 * types.intern(label);
    labels.fill(base + MIDDLE, start, end);
    labels[start] = base + FIRST;
    labels[end - 1] = base + (end - start === 1 ? SINGLE : LAST);
  }
  return labels;
}

/** The chunks of the first `length` labels. */
export function decodeSpans(labels: ArrayLike<number>, length: number, types: readonly string[]): ChunkSpan[] {
  const spans: ChunkSpan[] = [];
  for (let i = 0, start = 0; i < length; i++) {
    const label = labels[i]!;
    if (label !== 0 && roleOf(label) < LAST) continue;
    if (label !== 0) spans.push({ label: types[typeOf(label)]!, start, end: i + 1 });
    start = i + 1;
  }
  return spans;
}

/** A chunk that has begun must go on, with the same type; one that has not cannot. */
export function validSequence(labelCount: number): Constraint {
  const inChunk = (label: number): boolean => label !== 0 && label !== labelCount;
  return (previous, next) => {
    const isOpen = inChunk(previous) && roleOf(previous) < LAST;
    const continues = inChunk(next) && (roleOf(next) === MIDDLE || roleOf(next) === LAST);
    return isOpen ? continues && typeOf(previous) === typeOf(next) : !continues;
  };
}
