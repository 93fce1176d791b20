import { Matrix } from "./matrix.ts";

/** The optimiser of one matrix. It has no correction for its first steps, so warm the rate up. */
export class Adam {
  /** What the next step follows, and then clears. */
  readonly gradient: Matrix;
  /** The values, and the running means of their gradients and of the squares of those: all that a checkpoint needs. */
  readonly state: readonly [values: Matrix, means: Matrix, squares: Matrix];

  constructor(values: Matrix) {
    const zeros = (): Matrix => Matrix.zeros(values.memory, values.rows, values.columns);
    this.gradient = zeros();
    this.state = [values, zeros(), zeros()];
  }

  /** Moves the given rows, and leaves the others and their means as they are. */
  step(rows: Iterable<number>, rate: number, decay: number): void {
    const [{ at, columns, memory }, means, squares] = this.state;
    const shrink = 1 - rate * decay;
    for (const row of rows) {
      const k = 4 * row * columns;
      memory.kernels.adam(at + k, this.gradient.at + k, means.at + k, squares.at + k, columns, rate, shrink);
    }
  }
}
