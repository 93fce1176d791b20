import { withCapacity } from "../core/buffers.ts";
import { SyntagmaError } from "../core/errors.ts";
import type { ModelFields, ModelReader } from "../core/model.ts";
import { SymbolTable } from "../core/symbols.ts";
import { TupleTable } from "../core/tuple-table.ts";
import { type FeatureSet, type FeatureValue, forEachFeature, isFeatureValue } from "./feature-set.ts";

/** The numbers of the three values that most features have, which need no look-up. */
const FIXED_VALUES: readonly FeatureValue[] = [false, true, null];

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
  readonly #values = new SymbolTable(FIXED_VALUES);
  /** A row is the number of a name and the number of a value. */
  readonly #rows = new TupleTable(2);

  private constructor(totals: Int32Array) {
    this.totals = totals;
  }

  /** Counts examples, given the numbers of their labels. At most `maxCounts` counts are kept. */
  static of(
    featureSets: readonly FeatureSet[],
    answers: readonly number[],
    labelCount: number,
    maxCounts: number,
  ): FeatureCounts {
    const table = new FeatureCounts(new Int32Array(labelCount));
    const nameId = table.nameFinder(true);
    let label = 0;
    const count = (name: string, value: FeatureValue): void => table.#add(nameId(name), value, label, 1, maxCounts);
    featureSets.forEach((features, i) => {
      label = answers[i]!;
      table.totals[label]!++;
      forEachFeature(features, count);
    });
    table.#countAbsences(maxCounts);
    return table;
  }

  /**
   * A function that gives the number of a feature's name, or -1 for a new one unless it `adds` that. Feature sets mostly
   * list the same names in the same order, so the name after the last one is tried before any is looked up.
   */
  nameFinder(adds: boolean): (name: string) => number {
    const { names } = this;
    const { symbols } = names;
    let last = -1;
    return (name) => {
      if (last + 1 < symbols.length && symbols[last + 1] === name) return ++last;
      last = adds ? names.intern(name) : names.idOf(name);
      return last;
    };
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
    return this.#key(name, typeof value === "boolean" ? Number(value) : this.#values.idOf(value)).find();
  }

  #key(name: number, value: number): TupleTable {
    this.#rows.key[0] = name;
    this.#rows.key[1] = value;
    return this.#rows;
  }

  #add(name: number, value: FeatureValue, label: number, count: number, maxCounts: number): void {
    const row = this.#key(name, typeof value === "boolean" ? Number(value) : this.#values.intern(value)).intern();
    const end = (row + 1) * this.totals.length;
    if (end > maxCounts) throw tooManyCounts(this.totals.length, maxCounts);
    if (end > this.counts.length) this.counts = withCapacity(this.counts, end);
    this.counts[end - this.totals.length + label]! += count;
  }

  #countAbsences(maxCounts: number): void {
    const { totals } = this;
    const present = new Int32Array(this.names.size * totals.length);
    for (let row = 0; row < this.rowCount; row++) {
      const start = this.nameAt(row) * totals.length;
      for (let label = 0; label < totals.length; label++)
        present[start + label]! += this.counts[row * totals.length + label]!;
    }
    present.forEach((count, at) => {
      const label = at % totals.length;
      if (count < totals[label]!)
        this.#add((at - label) / totals.length, null, label, totals[label]! - count, maxCounts);
    });
  }

  toFields(): ModelFields {
    return {
      totals: this.totals,
      names: this.names.symbols,
      values: this.#values.symbols.slice(FIXED_VALUES.length),
      rows: this.#rows.tuples,
      counts: this.counts.subarray(0, this.rowCount * this.totals.length),
    };
  }

  static fromFields(fields: ModelReader): FeatureCounts {
    const table = new FeatureCounts(fields.array("totals", Int32Array));
    for (const name of fields.strings("names")) table.names.intern(name);
    for (const value of fields.list("values", isFeatureValue)) table.#values.intern(value);
    const rows = fields.array("rows", Int32Array);
    for (let at = 0; at + 1 < rows.length; at += 2) table.#rows.load(rows, at).intern();
    table.counts = fields.array("counts", Int32Array);
    fields.check(
      rows.every((id, at) => id >= 0 && id < (at % 2 === 0 ? table.names : table.#values).size) &&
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
