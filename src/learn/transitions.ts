import { avalanche } from "../core/hash.ts";
import type { WeightTable } from "./weight-table.ts";

/** Whether the label `next` may follow `previous`. The number of labels stands for the edge of the sentence. */
export type Constraint = (previous: number, next: number) => boolean;

const AFTER_LABEL = 0x7a000000;
const AT_END = 0x7b000000;

/**
 * Transitions are weights like any other. This gives the feature and the label that hold the weight of a pair: the
 * feature is the label before, or "last token" where the edge of the sentence follows.
 */
export function transitionCell(previous: number, next: number, edge: number): [feature: number, label: number] {
  return next === edge ? [avalanche(AT_END), previous] : [avalanche(AFTER_LABEL + previous), next];
}

/** The pairs that `allowed` refuses, as indices into a transition matrix. */
export function forbiddenPairs(labelCount: number, allowed: Constraint | undefined): Int32Array {
  const pairs: number[] = [];
  for (let next = 0; allowed !== undefined && next <= labelCount; next++) {
    for (let previous = 0; previous <= labelCount; previous++) {
      if (!allowed(previous, next)) pairs.push(next * (labelCount + 1) + previous);
    }
  }
  return Int32Array.from(pairs);
}

/** The matrix that a `Lattice` reads. */
export function transitionMatrix(weights: WeightTable, forbidden: Int32Array): Float32Array {
  const edge = weights.labelCount;
  const matrix = new Float32Array((edge + 1) ** 2);
  const scoresOf = (previous: number, next: number): Int32Array => {
    const scores = new Int32Array(edge);
    weights.score(Int32Array.of(transitionCell(previous, next, edge)[0]), 1, scores);
    return scores;
  };
  for (let previous = 0; previous <= edge; previous++) {
    const scores = scoresOf(previous, 0);
    for (let next = 0; next < edge; next++) matrix[next * (edge + 1) + previous] = scores[next]!;
  }
  matrix.set(scoresOf(0, edge), edge * (edge + 1));
  for (const pair of forbidden) matrix[pair] = -Infinity;
  return matrix;
}
