import type { ModelReader } from "../core/model.ts";
import type { Matrix } from "./matrix.ts";

/** A matrix as a file holds it: a byte for each value, and for each row what its bytes are multiples of. */
export type Quantised = { readonly units: Float32Array; readonly multiples: Int8Array };

/** Rounds each row to multiples of a unit, of which its largest value is `levels`. Fewer levels compress better. */
export function quantise({ values, rows, columns }: Matrix, levels: number): Quantised {
  const units = new Float32Array(rows);
  const multiples = new Int8Array(values.length);
  for (let row = 0, at = 0; row < rows; row++, at += columns) {
    let largest = 0;
    for (let k = at; k < at + columns; k++) largest = Math.max(largest, Math.abs(values[k]!));
    units[row] = largest / levels;
    if (largest > 0) for (let k = at; k < at + columns; k++) multiples[k] = Math.round((values[k]! * levels) / largest);
  }
  return { units, multiples };
}

/** Sets a matrix to the values that were quantised. */
export function restore({ values, rows, columns }: Matrix, { units, multiples }: Quantised): void {
  for (let row = 0, k = 0; row < rows; row++) {
    const unit = units[row]!;
    for (const end = k + columns; k < end; k++) values[k] = unit * multiples[k]!;
  }
}

/** No weight comes near this, and sums of squares of much larger ones would overflow. */
const LARGEST_UNIT = 1000;

/** Reads a quantised matrix of a known size from a model file. */
export function readQuantised(fields: ModelReader, rows: number, columns: number): Quantised {
  const units = fields.array("units", Float32Array);
  const multiples = fields.array("multiples", Int8Array);
  fields.check(units.length === rows && multiples.length === rows * columns, "a matrix is of the wrong size");
  fields.check(
    units.every((unit) => unit >= 0 && unit < LARGEST_UNIT),
    "a weight is out of range",
  );
  return { units, multiples };
}
