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

/** A long row is given a cell for every label, so that the few labels that are wanted can be read without the rest. */
function roomFor(length: number, labelCount: number): number {
  return length >= 6 && 7 * length >= labelCount ? labelCount : length;
}

function cellCountOf({ lengths, labelCount }: WeightRows): number {
  let count = 0;
  for (let row = 0; row < lengths.length; row++) count += roomFor(lengths[row]!, labelCount);
  return count;
}

/** Finished weights: immutable, quantised to 16 bits, and savable. */
export class PackedWeights extends WeightTable {
  readonly #rows: WeightRows;

  constructor(rows: WeightRows) {
    super(rows.labelCount, rows.features.length, cellCountOf(rows));
    this.#rows = rows;
    this.#layOut();
  }

  #layOut(): void {
    const { features, lengths, labels, weights } = this.#rows;
    const { slots, cells, labelCount } = this;
    for (let row = 0, from = 0, start = 0; row < features.length; row++) {
      const room = roomFor(lengths[row]!, labelCount);
      const slot = this.find(features[row]!);
      slots[slot] = features[row]!;
      slots[slot + 1] = start;
      slots[slot + 2] = room;
      for (let k = 0; k < lengths[row]!; k++, from++) {
        const label = labels[from]!;
        // A label out of range, which only a forged file has, counts for nothing.
        if (label < labelCount)
          cells[start + (room === labelCount ? label : k)] = (weights[from]! << LABEL_BITS) | label;
      }
      start += room;
    }
  }

  /** How many units of a score make one training update. */
  get scale(): number {
    return this.#rows.scale;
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
