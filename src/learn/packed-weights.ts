import type { ModelFields, ModelReader } from "../core/model.ts";
import { LABEL_BITS, LABEL_MASK, WeightTable } from "./weight-table.ts";

/** Weights as a file holds them: row `i` belongs to `features[i]` and is the next `lengths[i]` labels and weights. */
export type WeightRows = {
  readonly labelCount: number;
  /** How many units of these weights make one training update. */
  readonly scale: number;
  readonly features: Int32Array;
  readonly lengths: Uint8Array | Uint16Array;
  readonly labels: Uint8Array | Uint16Array;
  readonly weights: Int16Array;
};

/** The narrowest array that holds labels, and counts of them. */
export function labelArrayFor(labelCount: number): new (length: number) => Uint8Array | Uint16Array {
  return labelCount < 256 ? Uint8Array : Uint16Array;
}

/** Finished weights: immutable, quantised to 16 bits, and savable. */
export class PackedWeights extends WeightTable {
  readonly #rows: WeightRows;

  constructor(rows: WeightRows) {
    super(rows.labelCount, rows.features.length, rows.weights.length);
    this.#rows = rows;
    this.#indexRows();
    this.#fillCells();
  }

  #indexRows(): void {
    const { features, lengths } = this.#rows;
    const { slots } = this;
    for (let row = 0, start = 0; row < features.length; start += lengths[row++]!) {
      const slot = this.find(features[row]!);
      slots[slot] = features[row]!;
      slots[slot + 1] = start;
      slots[slot + 2] = lengths[row]!;
    }
  }

  #fillCells(): void {
    const { labels, weights } = this.#rows;
    const { cells, labelCount } = this;
    for (let at = 0; at < cells.length; at++) {
      // A label out of range, which only a forged file has, counts for nothing.
      if (labels[at]! < labelCount) cells[at] = (weights[at]! << LABEL_BITS) | labels[at]!;
    }
  }

  /** How many units of a score make one training update. */
  get scale(): number {
    return this.#rows.scale;
  }

  get featureCount(): number {
    return this.#rows.features.length;
  }

  toFields(): ModelFields {
    return this.#rows;
  }

  static fromFields(fields: ModelReader): PackedWeights {
    const labelCount = fields.integer("labelCount", LABEL_MASK);
    const rows = {
      labelCount,
      scale: fields.number("scale"),
      features: fields.array("features", Int32Array),
      lengths: fields.array("lengths", labelArrayFor(labelCount)),
      labels: fields.array("labels", labelArrayFor(labelCount)),
      weights: fields.array("weights", Int16Array),
    };
    let cellCount = 0;
    for (let row = 0; row < rows.lengths.length; row++) cellCount += rows.lengths[row]!;
    fields.check(
      rows.scale > 0 &&
        rows.lengths.length === rows.features.length &&
        rows.labels.length === cellCount &&
        rows.weights.length === cellCount,
      "its tables of weights do not fit together",
    );
    return new PackedWeights(rows);
  }
}
