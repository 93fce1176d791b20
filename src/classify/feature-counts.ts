import { withCapacity } from "../core/buffers.ts";
import { SyntagmaError } from "../core/errors.ts";
import type { ModelFields, ModelReader } from "../core/model.ts";
import { SymbolTable } from "../core/symbols.ts";
import { TupleTable } from "../core/tuple-table.ts";
import { type FeatureSet, type FeatureValue, isFeatureValue, listFeatures } from "./feature-set.ts";

/**
 * How many examples of each label have each value of each feature. An example that lacks a feature has the value `null`.
 *
 * A row stands for a feature with one value, and `counts[row * labelCount + label]` is its count.
 */
export class FeatureCounts {
  /** The number of examples of each label. */
  readonly totals: Int32Array;
  readonly names: SymbolTable = new SymbolTable();
  counts: Int32Array = new Int32Array(0);
  readonly #values = new SymbolTable<FeatureValue>();
  /** A row is the number of a name and the number of a value. */
  readonly #rows = new TupleTable(2);
  /** Most features are flags, whose rows are found without hashing: one more than each is at `2 * name + Number(value)`. */
  #flagRows = new Int32Array(0);
  readonly #maxCounts: number;

  private constructor(totals: Int32Array, maxCounts = Infinity) {
    this.totals = totals;
    this.#maxCounts = maxCounts;
  }

  /** Counts examples, given the numbers of their labels. At most `maxCounts` counts are kept. */
  static of(
    featureSets: readonly FeatureSet[],
    answers: readonly number[],
    labelCount: number,
    maxCounts: number,
  ): FeatureCounts {
    const table = new FeatureCounts(new Int32Array(labelCount), maxCounts);
    for (const [i, features] of featureSets.entries()) table.#countExample(features, answers[i]!);
    table.#countAbsences();
    return table;
  }

  #countExample(features: FeatureSet, label: number): void {
    const { names, values } = listFeatures(features);
    this.totals[label]!++;
    for (let i = 0, id = -1; i < names.length; i++) {
      id = this.findName(names[i]!, id);
      if (id < 0) id = this.names.intern(names[i]!);
      this.#add(id, values[i]!, label, 1);
    }
  }

  /**
   * The number of a feature's name, or -1. Feature sets mostly list the same names in the same order, so the one after
   * the `previous` is tried before any is looked up.
   */
  findName(name: string, previous: number): number {
    const { symbols } = this.names;
    return previous + 1 < symbols.length && symbols[previous + 1] === name ? previous + 1 : this.names.idOf(name);
  }

  get rowCount(): number {
    return this.#rows.size;
  }

  /** The number of the name of a row's feature. */
  nameAt(row: number): number {
    return this.#rows.at(row, 0);
  }

  valueAt(row: number): FeatureValue {
    return this.#values.symbolOf(this.#rows.at(row, 1));
  }

  /** The row of a feature with a value, or -1. */
  rowOf(name: number, value: FeatureValue): number {
    if (typeof value !== "boolean") return this.#key(name, this.#values.idOf(value)).find();
    const at = 2 * name + (value ? 1 : 0);
    return at < this.#flagRows.length ? this.#flagRows[at]! - 1 : -1;
  }

  #key(name: number, value: number): TupleTable {
    this.#rows.key[0] = name;
    this.#rows.key[1] = value;
    return this.#rows;
  }

  #newRow(name: number, value: FeatureValue): number {
    const row = this.#key(name, this.#values.intern(value)).intern();
    if (typeof value === "boolean") {
      this.#flagRows = withCapacity(this.#flagRows, 2 * name + 2);
      this.#flagRows[2 * name + Number(value)] = row + 1;
    }
    return row;
  }

  #add(name: number, value: FeatureValue, label: number, count: number): void {
    const labelCount = this.totals.length;
    let row = this.rowOf(name, value);
    if (row < 0) {
      row = this.#newRow(name, value);
      if (this.rowCount * labelCount > this.#maxCounts) throw tooManyCounts(labelCount, this.#maxCounts);
      this.counts = withCapacity(this.counts, this.rowCount * labelCount);
    }
    this.counts[row * labelCount + label]! += count;
  }

  #countAbsences(): void {
    const { totals } = this;
    const present = new Int32Array(this.names.size * totals.length);
    for (let row = 0; row < this.rowCount; row++) {
      const start = this.nameAt(row) * totals.length;
      for (let label = 0; label < totals.length; label++)
        present[start + label]! += this.counts[row * totals.length + label]!;
    }
    present.forEach((count, at) => {
      const label = at % totals.length;
      if (count < totals[label]!) this.#add((at - label) / totals.length, null, label, totals[label]! - count);
    });
  }

  toFields(): ModelFields {
    return {
      totals: this.totals,
      names: this.names.symbols,
      values: this.#values.symbols,
      rows: this.#rows.tuples,
      counts: this.counts.subarray(0, this.rowCount * this.totals.length),
    };
  }

  static fromFields(fields: ModelReader): FeatureCounts {
    const table = new FeatureCounts(fields.array("totals", Int32Array));
    for (const name of fields.strings("names")) table.names.intern(name);
    const values = fields.list("values", isFeatureValue);
    const rows = fields.array("rows", Int32Array);
    const fits = (id: number, at: number): boolean => id >= 0 && id < (at % 2 === 0 ? table.names.size : values.length);
    fields.check(rows.every(fits), "it counts a feature that it does not name");
    for (let at = 0; at + 1 < rows.length; at += 2) table.#newRow(rows[at]!, values[rows[at + 1]!]!);
    table.counts = fields.array("counts", Int32Array);
    fields.check(
      table.totals.every((total) => total > 0) &&
        table.counts.every((count) => count >= 0) &&
        table.counts.length === table.rowCount * table.totals.length,
      "its tables of counts do not fit together",
    );
    return table;
  }
}

function tooManyCounts(labelCount: number, maxCounts: number): SyntagmaError {
  return new SyntagmaError(
    "LIMIT_EXCEEDED",
    `The ${labelCount} labels and the values of the features need over ${maxCounts} counts. ` +
      "Check that the labels are not all different, use fewer features, or raise maxCounts.",
    { value: labelCount },
  );
}
