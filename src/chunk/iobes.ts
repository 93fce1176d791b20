// Chunks as numbered labels: 0 outside, and for chunk type `t` the four from `1 + 4 * t`, which mark the first token of
// a chunk, a middle one, the last, and a chunk of one token. Knowing where chunks end lets a first-order model see both
// edges of each (Ratinov and Roth 2009).

import type { SymbolTable } from "../core/symbols.ts";
import type { Constraint } from "../learn/transitions.ts";
import type { ChunkSpan } from "./iob.ts";

const [FIRST, MIDDLE, LAST, SINGLE] = [0, 1, 2, 3];

const roleOf = (label: number): number => (label - 1) & 3;
const typeOf = (label: number): number => (label - 1) >> 2;
const isOpen = (label: number): boolean => label !== 0 && roleOf(label) < LAST;

export function labelCountFor(typeCount: number): number {
  return 1 + 4 * typeCount;
}

/** The label of a token of a chunk. */
export function encodeLabel(type: number, isFirst: boolean, isLast: boolean): number {
  return 1 + 4 * type + (isFirst ? (isLast ? SINGLE : FIRST) : isLast ? LAST : MIDDLE);
}

/** Where in its chunk a token with this label stands. */
export function spanEdges(label: number): [isFirst: boolean, isLast: boolean] {
  return [roleOf(label) === FIRST || roleOf(label) === SINGLE, !isOpen(label)];
}

/** The label of each of `length` tokens. New types are added to `types`. */
export function encodeSpans(spans: readonly ChunkSpan[], length: number, types: SymbolTable): number[] {
  const labels = new Array<number>(length).fill(0);
  for (const { label, start, end } of spans) {
    labelsOfChunk(types.intern(label), end - start).forEach((own, i) => {
      labels[start + i] = own;
    });
  }
  return labels;
}

/** The labels of one chunk. Those of the type -1, which a model lacks, are all outside. */
export function labelsOfChunk(type: number, length: number): number[] {
  const roleAt = (i: number): number => (length === 1 ? SINGLE : i === 0 ? FIRST : i === length - 1 ? LAST : MIDDLE);
  return Array.from({ length }, (_, i) => (type < 0 ? 0 : 1 + 4 * type + roleAt(i)));
}

/** The chunks of the first `length` labels, or `undefined` if those are not whole chunks. */
export function decodeSpans(labels: Uint16Array, length: number, types: readonly string[]): ChunkSpan[] | undefined {
  const spans: ChunkSpan[] = [];
  let previous = 0;
  for (let i = 0, start = 0; i < length; i++) {
    const label = labels[i]!;
    if (!canFollow(previous, label)) return undefined;
    previous = label;
    if (isOpen(label)) continue;
    if (label !== 0) spans.push({ label: types[typeOf(label)]!, start, end: i + 1 });
    start = i + 1;
  }
  return isOpen(previous) ? undefined : spans;
}

/** A chunk that has begun must go on, with the same type; one that has not cannot. */
function canFollow(previous: number, next: number): boolean {
  const continues = next !== 0 && (roleOf(next) === MIDDLE || roleOf(next) === LAST);
  return isOpen(previous) ? continues && typeOf(previous) === typeOf(next) : !continues;
}

/** Allows whole chunks only. The edge of the sentence is like a token outside them. */
export function validSequence(labelCount: number): Constraint {
  return (previous, next) => canFollow(previous % labelCount, next % labelCount);
}
