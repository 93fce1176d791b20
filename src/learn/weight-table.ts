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
  /** 0, 1, 2, … */
  readonly allLabels: Uint16Array;
  protected slots: Int32Array;
  protected mask: number;
  protected cells: Int32Array;
  #fullRows = new Int32Array(0);

  protected constructor(labelCount: number, featureCount: number, cellCount: number) {
    this.labelCount = checkLabelCount(labelCount);
    this.allLabels = new Uint16Array(labelCount).map((_, label) => label);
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
    this.scoreOnly(this.allLabels, features, count, scores);
  }

  /** Like `score`, and faster where few labels matter: only the scores of the first `wanted` `labels` are meaningful afterwards. */
  scoreOnly(
    labels: Uint16Array,
    features: Int32Array,
    count: number,
    scores: Int32Array,
    wanted: number = labels.length,
  ): void {
    const { slots, cells, labelCount } = this;
    if (count >= this.#fullRows.length) this.#fullRows = new Int32Array(2 * count + 1);
    const fullRows = this.#fullRows;
    let fullCount = 0;
    fullRows[count] = this.#prefetch(features, count);
    for (let i = 0; i < count; i++) {
      const slot = this.find(features[i]!);
      const start = slots[slot + 1]!;
      const length = slots[slot + 2]!;
      if (length === labelCount) {
        fullRows[fullCount++] = start;
        continue;
      }
      for (let at = start, end = start + length; at < end; at++) {
        const cell = cells[at]!;
        scores[cell & LABEL_MASK]! += cell >> LABEL_BITS;
      }
    }
    this.#addFullRows(fullCount, labels, wanted, scores);
  }

  /**
   * Reads where each feature's slot and row probably are. With no branch between them, the processor waits for all
   * these reads at once, not for each in turn. The result means nothing, but must be stored or they would be left out.
   */
  #prefetch(features: Int32Array, count: number): number {
    const { slots, cells, mask } = this;
    let read = 0;
    for (let i = 0; i < count; i++) read ^= cells[slots[(features[i]! & mask) * SLOT + 1]!]!;
    return read;
  }

  /** Full rows are most of the work. Taken four at a time, they cost a quarter of the loads and stores of `scores`. */
  #addFullRows(count: number, labels: Uint16Array, wanted: number, scores: Int32Array): void {
    const { cells } = this;
    const rows = this.#fullRows;
    let row = 0;
    for (; row + 4 <= count; row += 4) {
      const a = rows[row]!;
      const b = rows[row + 1]!;
      const c = rows[row + 2]!;
      const d = rows[row + 3]!;
      for (let k = 0; k < wanted; k++) {
        const label = labels[k]!;
        scores[label]! +=
          (cells[(a + label) | 0]! >> LABEL_BITS) +
          (cells[(b + label) | 0]! >> LABEL_BITS) +
          (cells[(c + label) | 0]! >> LABEL_BITS) +
          (cells[(d + label) | 0]! >> LABEL_BITS);
      }
    }
    for (; row < count; row++) {
      const start = rows[row]!;
      for (let k = 0; k < wanted; k++) scores[labels[k]!]! += cells[start + labels[k]!]! >> LABEL_BITS;
    }
  }
}
