import { withCapacity } from "../core/buffers.ts";
import { HashedWeights } from "./hashed-weights.ts";

/** The size of a weight's first update. Later ones shrink with the root of their number, so 16 bits are ample. */
const SCALE = 128;
/** As if each weight had had this many updates already, which keeps its first few from being much larger than the next. */
const HEAD_START = 4;
/** Packed weights resolve this fraction of one update, unless the largest would then not fit 8 bits. */
const FINEST_SCALE = 4;
const LARGEST_PACKED = 127;

/** What is noted of each cell: the change that waits for `commit`, the sum of squared changes, and its lag. */
const [PENDING, SQUARES, LAG, NOTE] = [0, 1, 2, 3];

/**
 * Hashed weights under training. Each learns the more slowly the more it has been changed (AdaGrad; Duchi et al. 2011),
 * and the result is their average over all steps, kept by lags as in `AveragedWeights`.
 */
export class AdaptiveWeights extends HashedWeights<Int16Array> {
  readonly #notes: Float32Array;
  #touched = new Int32Array(0);
  #touchedCount = 0;
  #steps = 0;

  /** There are `2 ** bits` cells. */
  constructor(bits: number) {
    super(new Int16Array(2 ** bits), SCALE);
    this.#notes = new Float32Array(NOTE * 2 ** bits);
  }

  /** Ends one training example, whether or not it caused updates. */
  step(): void {
    this.#steps++;
  }

  /** Proposes to add `delta` to the weight for `label` of each of the first `count` features. */
  propose(features: Int32Array, count: number, label: number, delta: number): void {
    const mask = this.cells.length - 1;
    this.#touched = withCapacity(this.#touched, this.#touchedCount + count);
    for (let i = 0; i < count; i++) {
      const at = (features[i]! ^ label) & mask;
      this.#notes[at * NOTE + PENDING]! += delta;
      this.#touched[this.#touchedCount++] = at;
    }
  }

  /** Makes one update of all that was proposed. Proposals that cancel out do not count as a change. */
  commit(): void {
    const notes = this.#notes;
    for (let i = 0; i < this.#touchedCount; i++) {
      const at = this.#touched[i]!;
      const delta = notes[at * NOTE + PENDING]!;
      if (delta === 0) continue;
      notes[at * NOTE + PENDING] = 0;
      notes[at * NOTE + SQUARES]! += delta * delta;
      const change = Math.round(
        SCALE * delta * Math.sqrt((HEAD_START + 1) / (HEAD_START + notes[at * NOTE + SQUARES]!)),
      );
      this.cells[at]! += change;
      notes[at * NOTE + LAG]! += change * this.#steps;
    }
    this.#touchedCount = 0;
  }

  #average(at: number): number {
    return (this.cells[at]! - this.#notes[at * NOTE + LAG]! / Math.max(1, this.#steps)) / SCALE;
  }

  /** The averages so far, in a byte each. Training can go on afterwards. */
  pack(): HashedWeights {
    const packed = new Int8Array(this.cells.length);
    let largest = 1;
    for (let at = 0; at < packed.length; at++) largest = Math.max(largest, Math.abs(this.#average(at)));
    const scale = Math.min(FINEST_SCALE, LARGEST_PACKED / largest);
    for (let at = 0; at < packed.length; at++) packed[at] = Math.round(this.#average(at) * scale);
    return new HashedWeights(packed, scale);
  }
}
