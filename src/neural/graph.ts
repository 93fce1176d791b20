import type { Random } from "../core/random.ts";
import { padded } from "./kernels.ts";
import { firstRows, Matrix } from "./matrix.ts";
import type { Memory } from "./memory.ts";
import type { Dense } from "./parameters.ts";

/** What a pass needs in order to learn. */
export interface Learning {
  /** The share of values that `dropout` zeroes. */
  readonly dropout: number;
  readonly random: Random;
}

/** One pass through a network. Each operation runs at once and, when learning, notes how to send its gradient back. */
export class Graph {
  readonly memory: Memory;
  readonly learning: Learning | undefined;
  readonly #tape: (() => void)[] = [];

  constructor(memory: Memory, learning?: Learning) {
    this.memory = memory;
    this.learning = learning;
  }

  /** Notes the step that carries the gradient of an operation's result to its operands. */
  onBackward(step: () => void): void {
    if (this.learning !== undefined) this.#tape.push(step);
  }

  /** Carries the gradients that the losses have set back to the inputs and the parameters. */
  backward(): void {
    for (const step of this.#tape.toReversed()) step();
  }

  /** `x` times the layer's weights, plus its bias. A constant `x` is given no gradient. */
  dense(x: Matrix, { weights, bias }: Dense, { isConstant = false }: { isConstant?: boolean } = {}): Matrix {
    const { kernels } = this.memory;
    const y = new Matrix(this.memory, x.rows, weights.columns);
    kernels.multiply(y.at, bias.at, 0, x.byRows, weights.byColumns, y.rows, y.columns, x.columns);
    this.onBackward(() => {
      const { gradient } = y;
      if (!isConstant) x.gradient.addProducts(gradient.byRows, weights.byRows, y.columns);
      weights.gradient.addProducts(x.byColumns, gradient.byColumns, x.rows);
      bias.gradient.addRows(new Int32Array(y.rows), gradient, firstRows(y.rows));
    });
    return y;
  }

  /** Zeroes the negative values of `x`, in place. */
  rectify(x: Matrix): Matrix {
    const { kernels } = this.memory;
    kernels.gate(x.at, x.at, x.length);
    this.onBackward(() => kernels.gate(x.gradient.at, x.at, x.length));
    return x;
  }

  /** Adds `x` to `sum`, in place. */
  add(sum: Matrix, x: Matrix): Matrix {
    sum.add(x);
    this.onBackward(() => x.gradient.add(sum.gradient));
    return sum;
  }

  dropout(x: Matrix): Matrix {
    if (this.learning === undefined || this.learning.dropout === 0) return x;
    const { kernels } = this.memory;
    const keep = 1 - this.learning.dropout;
    const seed = this.learning.random.below(2 ** 30);
    const y = Matrix.zeros(this.memory, x.rows, x.columns);
    kernels.addSome(y.at, x.at, x.length, seed, keep);
    this.onBackward(() => kernels.addSome(x.gradient.at, y.gradient.at, x.length, seed, keep));
    return y;
  }

  /** The given rows of `x`, in their order. */
  pick(x: Matrix, rows: ArrayLike<number>): Matrix {
    const y = Matrix.zeros(this.memory, rows.length, x.columns);
    const own = firstRows(rows.length);
    y.addRows(own, x, rows);
    this.onBackward(() => x.gradient.addRows(rows, y.gradient, own));
    return y;
  }

  /** The dot product of each row of `a` with each row of `b`, among the `count` rows from `start`. */
  products(a: Matrix, b: Matrix, start: number, count: number): Matrix {
    const [left, right] = [a.slice(start, count), b.slice(start, count)];
    const y = Matrix.zeros(this.memory, count, padded(count));
    y.addProducts(left.byRows, right.byRows, a.columns);
    this.onBackward(() => {
      a.gradient.slice(start, count).addProducts(y.gradient.byRows, right.byColumns, count);
      b.gradient.slice(start, count).addProducts(y.gradient.byColumns, left.byColumns, count);
    });
    return y;
  }
}
