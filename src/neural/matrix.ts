import { packedLength } from "./kernels.ts";
import type { Memory } from "./memory.ts";

/** Floats in a `Memory`, row after row. The number of columns is a multiple of 8. */
export class Matrix {
  readonly memory: Memory;
  readonly at: number;
  readonly rows: number;
  readonly columns: number;
  #gradient: Matrix | undefined;
  #byRows = 0;
  #byColumns = 0;

  constructor(memory: Memory, rows: number, columns: number, at: number = memory.allocate(rows * columns)) {
    this.memory = memory;
    this.at = at;
    this.rows = rows;
    this.columns = columns;
  }

  static zeros(memory: Memory, rows: number, columns: number): Matrix {
    return new Matrix(memory, rows, columns, memory.zeros(rows * columns));
  }

  static of(memory: Memory, values: Float32Array, columns: number): Matrix {
    const matrix = new Matrix(memory, values.length / columns, columns);
    matrix.values.set(values);
    return matrix;
  }

  get length(): number {
    return this.rows * this.columns;
  }

  /** A view, which is good until the next allocation. */
  get values(): Float32Array {
    return this.memory.floats(this.at, this.length);
  }

  /** The gradient of the loss with respect to this matrix. It is allocated, as zeros, when first asked for. */
  get gradient(): Matrix {
    this.#gradient ??= Matrix.zeros(this.memory, this.rows, this.columns);
    return this.#gradient;
  }

  set gradient(gradient: Matrix) {
    this.#gradient = gradient;
  }

  /** The address of the packed rows. They are packed once, so the values must be final. */
  get byRows(): number {
    if (this.#byRows === 0) {
      this.#byRows = this.memory.allocate(packedLength(this.rows, this.columns));
      this.memory.kernels.packRows(this.#byRows, this.at, this.rows, this.columns);
    }
    return this.#byRows;
  }

  /** The address of the packed columns, likewise. */
  get byColumns(): number {
    if (this.#byColumns === 0) {
      this.#byColumns = this.memory.allocate(packedLength(this.columns, this.rows));
      this.memory.kernels.packColumns(this.#byColumns, this.at, this.columns, this.rows);
    }
    return this.#byColumns;
  }

  /** Some of the rows, not copied. */
  slice(start: number, count: number): Matrix {
    return new Matrix(this.memory, count, this.columns, this.at + 4 * start * this.columns);
  }

  add(other: Matrix): void {
    this.memory.kernels.add(this.at, other.at, this.length);
  }

  /** Adds the dot product of the packed vectors `a[i]` and `b[j]` at row `i` and column `j`. */
  addProducts(a: number, b: number, depth: number): void {
    this.memory.kernels.multiply(this.at, this.at, this.columns, a, b, this.rows, this.columns, depth);
  }

  /** Adds row `otherRows[i]` of `other` to row `rows[i]`, for each `i`. */
  addRows(rows: ArrayLike<number>, other: Matrix, otherRows: ArrayLike<number>): void {
    const { memory } = this;
    memory.scoped(() => {
      const [to, from] = [memory.indices(rows), memory.indices(otherRows)];
      memory.kernels.addRows(this.at, to, other.at, from, rows.length, this.columns);
    });
  }
}

/** The row numbers from 0 up to `count`. */
export function firstRows(count: number): Int32Array {
  const rows = new Int32Array(count);
  for (let i = 0; i < count; i++) rows[i] = i;
  return rows;
}
