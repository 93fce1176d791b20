import { withCapacity } from "../core/buffers.ts";
import { labelArrayFor, PackedWeights } from "./packed-weights.ts";
import { LABEL_BITS, LABEL_MASK, SLOT, WeightTable } from "./weight-table.ts";

/** By default, packed weights resolve this fraction of one update, unless the largest would then not fit 16 bits. */
const FINEST_SCALE = 32;
const LARGEST_PACKED = 2 ** 15 - 1;

/**
 * Weights under training by the averaged perceptron (Collins 2002). A feature takes room only once it is updated.
 *
 * The average over all steps needs no pass over the weights (Daumé 2006): `lags[i]` sums each change of `cells[i]`
 * times the step at which it came, and the average is `weight - lag / steps`.
 *
 * A row has room for a power of two of cells, and moves to the end of `cells` when it is full. One that would take
 * half the labels is given all of them.
 */
export class AveragedWeights extends WeightTable {
  #lags = new Float64Array(0);
  #featureCount = 0;
  #cellCount = 0;
  #steps = 0;

  constructor(labelCount: number) {
    super(labelCount, 1024, 0);
  }

  /** Ends one training example, whether or not it caused updates. */
  step(): void {
    this.#steps++;
  }

  /** Adds the whole number `delta` to the weight for `label` of each of the first `count` features. */
  update(features: Int32Array, count: number, label: number, delta: number): void {
    for (let i = 0; i < count; i++) {
      const at = this.#cellOf(features[i]!, label);
      this.cells[at]! += delta << LABEL_BITS;
      this.#lags[at]! += delta * this.#steps;
    }
  }

  /** The index of the cell for a feature and a label, which is made if there is none. */
  #cellOf(feature: number, label: number): number {
    let slot = this.find(feature);
    const length = this.slots[slot + 2]!;
    const start = this.slots[slot + 1]!;
    if (length === this.labelCount) return start + label;
    for (let at = start; at < start + length; at++) {
      if ((this.cells[at]! & LABEL_MASK) === label) return at;
    }
    if (length === 0) slot = this.#addFeature(feature);
    if ((length & (length - 1)) === 0) {
      if (4 * length >= this.labelCount) return this.#makeDense(slot) + label;
      this.#move(slot, Math.max(1, 2 * length));
    }
    const at = this.slots[slot + 1]! + this.slots[slot + 2]!++;
    this.cells[at] = label;
    return at;
  }

  #addFeature(feature: number): number {
    if (2 * ++this.#featureCount > this.mask) {
      const old = this.slots;
      this.mask = 2 * this.mask + 1;
      this.slots = new Int32Array(2 * old.length);
      for (let from = 0; from < old.length; from += SLOT) {
        if (old[from + 2] === 0) continue;
        const to = this.find(old[from]!);
        for (let field = 0; field < SLOT; field++) this.slots[to + field] = old[from + field]!;
      }
    }
    const slot = this.find(feature);
    this.slots[slot] = feature;
    return slot;
  }

  #allocate(size: number): number {
    const start = this.#cellCount;
    this.#cellCount += size;
    this.cells = withCapacity(this.cells, this.#cellCount);
    this.#lags = withCapacity(this.#lags, this.#cellCount);
    return start;
  }

  #move(slot: number, size: number): void {
    const from = this.slots[slot + 1]!;
    const to = this.#allocate(size);
    for (let i = 0; i < this.slots[slot + 2]!; i++) {
      this.cells[to + i] = this.cells[from + i]!;
      this.#lags[to + i] = this.#lags[from + i]!;
    }
    this.slots[slot + 1] = to;
  }

  /** Gives a row a cell for every label, and returns its new start. */
  #makeDense(slot: number): number {
    const from = this.slots[slot + 1]!;
    const to = this.#allocate(this.labelCount);
    for (let label = 0; label < this.labelCount; label++) this.cells[to + label] = label;
    for (let at = from; at < from + this.slots[slot + 2]!; at++) {
      const label = this.cells[at]! & LABEL_MASK;
      this.cells[to + label] = this.cells[at]!;
      this.#lags[to + label] = this.#lags[at]!;
    }
    this.slots[slot + 1] = to;
    this.slots[slot + 2] = this.labelCount;
    return to;
  }

  #average(at: number): number {
    return (this.cells[at]! >> LABEL_BITS) - this.#lags[at]! / Math.max(1, this.#steps);
  }

  /**
   * The averages so far. Those smaller than `prune`, in units of one update, are left out, which shrinks a model a
   * great deal for little accuracy. Training can go on afterwards.
   */
  pack(prune = 0, finest: number = FINEST_SCALE): PackedWeights {
    const { slots, cells, labelCount } = this;
    let largest = 1;
    for (let at = 0; at < this.#cellCount; at++) largest = Math.max(largest, Math.abs(this.#average(at)));
    const scale = Math.min(finest, LARGEST_PACKED / largest);
    const smallest = Math.max(1, prune * scale);

    const LabelArray = labelArrayFor(labelCount);
    const features = new Int32Array(this.#featureCount);
    const lengths = new LabelArray(this.#featureCount);
    const labels = new LabelArray(this.#cellCount);
    const weights = new Int16Array(this.#cellCount);
    let rowCount = 0;
    let cellCount = 0;
    for (let slot = 0; slot < slots.length; slot += SLOT) {
      const rowStart = cellCount;
      for (let at = slots[slot + 1]!, end = at + slots[slot + 2]!; at < end; at++) {
        const weight = Math.round(this.#average(at) * scale);
        if (Math.abs(weight) < smallest) continue;
        labels[cellCount] = cells[at]! & LABEL_MASK;
        weights[cellCount++] = weight;
      }
      if (cellCount === rowStart) continue;
      features[rowCount] = slots[slot]!;
      lengths[rowCount++] = cellCount - rowStart;
    }
    return new PackedWeights({
      labelCount,
      scale,
      features: features.slice(0, rowCount),
      lengths: lengths.slice(0, rowCount),
      labels: labels.slice(0, cellCount),
      weights: weights.slice(0, cellCount),
    });
  }
}
