import { NEURAL_LAYERS, type NeuralLayer } from "./labels.ts";

/** A sentence to learn from, or a piece of one, as numbers. There are millions of tokens, so it is one array. */
export interface Example {
  readonly length: number;
  /** A bit for each of `NEURAL_LAYERS` that it has. */
  readonly layers: number;
  /**
   * Each of `COLUMNS` in turn, with a number for each token, and then the start, end and label of each phrase. What is not
   * known is `UNKNOWN`. The root is its own head.
   */
  readonly cells: Int32Array;
}

export const COLUMNS = [
  "words",
  "nameLists",
  "tags",
  "upos",
  "features",
  "chunks",
  "entities",
  "heads",
  "relations",
] as const;
export type ColumnName = (typeof COLUMNS)[number];

export const bitOf = (layer: NeuralLayer): number => 1 << NEURAL_LAYERS.indexOf(layer);

export function columnOf({ cells, length }: Example, name: ColumnName): Int32Array {
  const start = COLUMNS.indexOf(name) * length;
  return cells.subarray(start, start + length);
}

export function phrasesOf({ cells, length }: Example): Int32Array {
  return cells.subarray(COLUMNS.length * length);
}
