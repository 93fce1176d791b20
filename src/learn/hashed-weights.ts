import type { ModelFields, ModelReader } from "../core/model.ts";

/**
 * The weights of a linear model that is asked about only a few labels at a time, as a parser is about its next step.
 *
 * The weight of a feature for a label is `cells[(feature ^ label) & mask]`, and no key is kept (Weinberger et al.
 * 2009). A `WeightTable` would read a whole row behind two unpredictable branches; this reads the cells that are
 * wanted, with no branch, which is several times faster. Weights that share a cell learn to get along.
 */
export class HashedWeights<Cells extends Int8Array | Int16Array = Int8Array | Int16Array> {
  /** Their number is a power of two. */
  readonly cells: Cells;
  /** How many units of a score make one training update. */
  readonly scale: number;

  constructor(cells: Cells, scale: number) {
    this.cells = cells;
    this.scale = scale;
  }

  /** Sets `scores[label]`, for each of `labels`, to the summed weight of the first `count` features. */
  score(labels: Uint16Array, features: Int32Array, count: number, scores: Int32Array): void {
    const { cells } = this;
    const mask = cells.length - 1;
    for (let k = 0; k < labels.length; k += 2) {
      const a = labels[k]!;
      const b = labels[Math.min(k + 1, labels.length - 1)]!;
      let sumOfA = 0;
      let sumOfB = 0;
      for (let i = 0; i < count; i++) {
        const feature = features[i]!;
        sumOfA = (sumOfA + cells[(feature ^ a) & mask]!) | 0;
        sumOfB = (sumOfB + cells[(feature ^ b) & mask]!) | 0;
      }
      scores[a] = sumOfA;
      scores[b] = sumOfB;
    }
  }

  toFields(): ModelFields {
    return { cells: this.cells, scale: this.scale };
  }

  static fromFields(fields: ModelReader): HashedWeights {
    const cells = fields.array("cells", Int8Array);
    const scale = fields.number("scale");
    fields.check(Number.isInteger(Math.log2(cells.length)) && scale > 0, "its table of weights has an impossible size");
    return new HashedWeights(cells, scale);
  }
}
