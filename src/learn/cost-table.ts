import { withCapacity } from "../core/buffers.ts";
import { FeatureExtractor, type Template } from "./templates.ts";
import type { WeightTable } from "./weight-table.ts";

const LARGEST_COST = 255;
const CACHE_LINE = 64;
/** Past this many entries the table takes its full size at once. Pages that are never written cost nothing. */
const FEW_ENTRIES = 1024;

/**
 * What each entry of a cache (a word, a run of tags) says about the labels of the tokens near it, summed over its
 * features once and for all.
 *
 * An entry has a side for each place at which it can stand, from `-reach` to `reach` tokens right of the one being
 * labelled. `costs[(entry * sideCount + side) * labelCount + label]` is how far the label trails that side's best, in
 * `unit`s and at most 255. A byte is coarse, but labelling spends its time waiting for this table to come from memory.
 */
export class CostTable {
  costs: Uint8Array = new Uint8Array(0);
  /** The summed weights of the side that was filled last. */
  readonly scores: Int32Array;
  /** The bytes of one entry. */
  readonly stride: number;
  readonly #sides: readonly FeatureExtractor[];
  readonly #weights: WeightTable;
  readonly #unit: number;

  /** `sides` holds each side's templates, and `rowStride` is that of the rows which they will read. */
  constructor(sides: readonly (readonly Template[])[], rowStride: number, weights: WeightTable, unit: number) {
    this.scores = new Int32Array(weights.labelCount);
    this.stride = sides.length * weights.labelCount;
    this.#sides = sides.map((templates) => new FeatureExtractor(templates, rowStride));
    this.#weights = weights;
    this.#unit = unit;
  }

  /** Makes room for `entry`, of about `capacity` at most. */
  reserve(entry: number, capacity: number): void {
    if ((entry + 1) * this.stride <= this.costs.length) return;
    const room = entry < FEW_ENTRIES ? entry + 1 : Math.max(entry + 1, capacity);
    this.costs = withCapacity(this.costs, room * this.stride);
  }

  /** Reads the first `count` of `entries` into the processor's cache, all at once. The result means nothing. */
  prefetch(entries: Int32Array, count: number): number {
    const { costs, stride } = this;
    let read = 0;
    for (let i = 0; i < count; i++) {
      const start = entries[i]! * stride;
      for (let at = 0; at < stride; at += CACHE_LINE) read ^= costs[start + at]!;
    }
    return read;
  }

  /** Fills one side of an entry from the features of the token whose row starts at `rows[at]`. */
  fill(entry: number, side: number, rows: Int32Array, at: number): void {
    const extractor = this.#sides[side]!;
    const { costs, scores } = this;
    for (let label = 0; label < scores.length; label++) scores[label] = 0;
    if (extractor.features.length === 0) return;
    this.#weights.score(extractor.features, extractor.extract(rows, at), scores);
    let best = scores[0]!;
    for (let label = 1; label < scores.length; label++) best = Math.max(best, scores[label]!);
    const start = entry * this.stride + side * scores.length;
    const perUnit = 1 / this.#unit;
    for (let label = 0; label < scores.length; label++) {
      costs[start + label] = Math.min(LARGEST_COST, ((best - scores[label]!) * perUnit + 0.5) | 0);
    }
  }
}
