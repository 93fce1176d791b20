import { SyntagmaError } from "../core/errors.ts";

/** A cell is one integer: `weight << LABEL_BITS | label`. */
export const LABEL_BITS = 12;
export const LABEL_MASK: number = (1 << LABEL_BITS) - 1;

/** A slot is `[feature, start, length]`, and `length` is 0 in a free one. */
export const SLOT = 3;

/** Refuses more labels than a cell can tell apart. */
export function checkLabelCount(count: number): number {
  if (count <= LABEL_MASK) return count;
  throw new SyntagmaError(
    "LIMIT_EXCEEDED",
    `The training data has ${count} different labels, and a linear model holds at most ${LABEL_MASK}. ` +
      "Check that the labels come from the right column, or merge rare ones.",
    { value: count },
  );
}

/**
 * The weights of a linear model: for each feature, a row with a whole-number weight for some of the labels.
 *
 * A feature is a well-mixed 32-bit hash and is stored as nothing else, so a model holds none of its training text.
 * `slots` is a hash table with linear probing, never more than half full, that leads from a feature to its row in
 * `cells`. A row that has a cell for every label is in label order.
 */
export class WeightTable {
  readonly labelCount: number;
  protected slots: Int32Array;
  protected mask: number;
  protected cells: Int32Array;

  protected constructor(labelCount: number, featureCount: number, cellCount: number) {
    this.labelCount = checkLabelCount(labelCount);
    this.mask = 2 ** Math.ceil(Math.log2(2 * featureCount + 2)) - 1;
    this.slots = new Int32Array((this.mask + 1) * SLOT);
    this.cells = new Int32Array(cellCount);
  }

  /** The index in `slots` of `feature`, or of the free slot where it belongs. */
  protected find(feature: number): number {
    const { slots, mask } = this;
    for (let probe = feature & mask; ; probe = (probe + 1) & mask) {
      const slot = probe * SLOT;
      if (slots[slot] === feature || slots[slot + 2] === 0) return slot;
    }
  }

  /** Adds the weights of the first `count` features to `scores`, which is indexed by label. */
  score(features: Int32Array, count: number, scores: Int32Array): void {
    const { slots, cells } = this;
    for (let i = 0; i < count; i++) {
      const slot = this.find(features[i]!);
      const start = slots[slot + 1]!;
      for (let at = start, end = start + slots[slot + 2]!; at < end; at++) {
        const cell = cells[at]!;
        scores[cell & LABEL_MASK]! += cell >> LABEL_BITS;
      }
    }
  }

  /** Like `score`, and faster where few labels matter: only the scores of `labels` are meaningful afterwards. */
  scoreOnly(labels: Uint16Array, features: Int32Array, count: number, scores: Int32Array): void {
    const { slots, cells, labelCount } = this;
    for (let i = 0; i < count; i++) {
      const slot = this.find(features[i]!);
      const start = slots[slot + 1]!;
      const length = slots[slot + 2]!;
      if (length === labelCount) {
        for (let k = 0; k < labels.length; k++) {
          const label = labels[k]!;
          scores[label]! += cells[start + label]! >> LABEL_BITS;
        }
      } else {
        for (let at = start, end = start + length; at < end; at++) {
          const cell = cells[at]!;
          scores[cell & LABEL_MASK]! += cell >> LABEL_BITS;
        }
      }
    }
  }
}
