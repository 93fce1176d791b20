/**
 * The inner loops of a network. All work on one block of memory, in which an address counts bytes, and a length or a
 * width counts floats and is a multiple of 8. They use only operations that IEEE 754 defines to the last bit, in a fixed
 * order, so every machine gives the same results.
 *
 * Products are taken in integers. To *pack* a vector is to scale it to a length of 32,000 and round it to 16 bits: by
 * the Cauchy-Schwarz inequality no dot product of two such vectors overflows 32 bits, however deep they are. Packed
 * vectors lie in panels of 8: first the 8 floats that their units stand for, then for each pair of places, the 8 pairs.
 */
export interface Kernels {
  /** Packs the rows of a matrix of `count` by `depth`. The last row also fills up the last panel. */
  packRows(to: number, from: number, count: number, depth: number): void;
  /** Packs the columns of a matrix of `depth` by `count`. Zeros fill up the depth to a multiple of 8. */
  packColumns(to: number, from: number, count: number, depth: number): void;
  /** Sets `to[i][j]` to `base[i * baseStride + j]` plus the dot product of the packed vectors `a[i]` and `b[j]`. */
  multiply(
    to: number,
    base: number,
    baseStride: number,
    a: number,
    b: number,
    rows: number,
    columns: number,
    depth: number,
  ): void;
  add(to: number, from: number, length: number): void;
  /** Adds row `fromRows[i]` of `from` to row `toRows[i]` of `to`, for each `i` below `count`. */
  addRows(to: number, toRows: number, from: number, fromRows: number, count: number, width: number): void;
  /** Zeroes each value whose counterpart in `signs` is not positive. */
  gate(values: number, signs: number, length: number): void;
  /** Dropout: adds a share `keep` of the values, which `seed` picks, each divided by `keep`. */
  addSome(to: number, from: number, length: number, seed: number, keep: number): void;
  /**
   * One step of `count` recurrent cells, of which the i-th reads the token `rows[i]`. The rows of `recurrent`, `cells` and
   * `states` go by cell, and those of `gates` and `outputs` by token; the latter are twice `width` apart. The inputs in
   * `gates` and `recurrent` are those of the forget gate, the output gate and the fresh value. `gates` is left activated.
   */
  stepCells(
    rows: number,
    count: number,
    width: number,
    gates: number,
    recurrent: number,
    cells: number,
    states: number,
    outputs: number,
  ): void;
  /**
   * The gradient of `stepCells`. `cells`, `states` and `outputs` hold gradients, and `oldCells` what each token found in
   * its cell. The gradient of the inputs is written to both `gates` and `recurrent`.
   */
  stepCellsBack(
    rows: number,
    count: number,
    width: number,
    gates: number,
    recurrent: number,
    cells: number,
    states: number,
    outputs: number,
    oldCells: number,
  ): void;
  /** A step of AdamW (Loshchilov and Hutter 2019), which first multiplies the values by `shrink`. Clears the gradients. */
  adam(
    values: number,
    gradients: number,
    means: number,
    squares: number,
    length: number,
    rate: number,
    shrink: number,
  ): void;
}

/** Kernels and the memory that they work on, which grows by pages of 64 kB. */
export interface Machine extends Kernels {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): unknown };
}

export const PAGE_BYTES = 65536;

/** `size`, rounded up to the multiple of 8 that kernels need. */
export function padded(size: number): number {
  return (size + 7) & ~7;
}

/** How many floats' room `count` packed vectors take. */
export function packedLength(count: number, depth: number): number {
  return padded(count) * (1 + padded(depth) / 2);
}
