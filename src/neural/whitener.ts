// The inputs of a layer are correlated, so a few directions dominate its gradient and hold back the learning rate of all
// the others. Dividing the gradient by its own smoothed covariance evens them out (Povey, Zhang and Khudanpur 2015).
import { padded } from "./kernels.ts";
import { Matrix } from "./matrix.ts";

/** How much of the mean variance is added to that of each direction. The more, the less is changed. */
const SMOOTHING = 1;
/** The covariance is sampled, and inverted, only this often, but more often at first. */
const [SAMPLE_EVERY, INVERT_EVERY] = [8, 256];

/** Inverts a positive definite matrix in place, by Gauss and Jordan's elimination, which then needs no pivoting. */
function invert(values: Float64Array, size: number, stride: number): void {
  for (let k = 0; k < size; k++) {
    const pivotRow = k * stride;
    const factor = 1 / values[pivotRow + k]!;
    values[pivotRow + k] = 1;
    for (let j = 0; j < size; j++) values[pivotRow + j]! *= factor;
    for (let row = 0; row < size * stride; row += stride) {
      if (row === pivotRow) continue;
      const share = values[row + k]!;
      values[row + k] = 0;
      for (let j = 0; j < size; j++) values[row + j]! -= share * values[pivotRow + j]!;
    }
  }
}

/** Decorrelates the rows of one layer's gradient. */
export class Whitener {
  /** The covariance so far, and the inverse that is in use: all that a checkpoint needs. */
  readonly state: readonly [covariance: Matrix, inverse: Matrix];
  readonly #gradient: Matrix;

  constructor(gradient: Matrix) {
    const { memory, rows } = gradient;
    const inverse = Matrix.zeros(memory, rows, padded(rows));
    for (let i = 0; i < rows; i++) inverse.values[i * inverse.columns + i] = 1;
    this.state = [Matrix.zeros(memory, rows, padded(rows)), inverse];
    this.#gradient = gradient;
  }

  /** Replaces the gradient of the step with this number, from 1. */
  apply(step: number): void {
    const [covariance, inverse] = this.state;
    const { memory, rows, columns } = this.#gradient;
    memory.scoped(() => {
      // A slice is packed afresh.
      const gradient = this.#gradient.slice(0, rows);
      if (step % SAMPLE_EVERY === 0) {
        covariance.addProducts(gradient.byRows, gradient.byRows, columns);
        if (step % INVERT_EVERY === 0 || (step < INVERT_EVERY && (step & (step - 1)) === 0)) this.#refresh();
      }
      const { byColumns } = gradient;
      gradient.values.fill(0);
      gradient.addProducts(inverse.slice(0, rows).byRows, byColumns, rows);
    });
  }

  #refresh(): void {
    const [{ values, rows, columns }, inverse] = this.state;
    let trace = 0;
    for (let i = 0; i < rows; i++) trace += values[i * columns + i]!;
    if (trace === 0) return;
    const smoothed = new Float64Array(values.length);
    for (let i = 0; i < rows; i++) {
      for (let k = i * columns; k < i * columns + rows; k++) smoothed[k] = (values[k]! * rows) / (trace * SMOOTHING);
      smoothed[i * columns + i]! += 1;
    }
    invert(smoothed, rows, columns);
    inverse.values.set(smoothed);
    for (let k = 0; k < values.length; k++) values[k]! *= 0.5;
  }
}
