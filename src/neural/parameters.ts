import type { Random } from "../core/random.ts";
import { Matrix } from "./matrix.ts";
import type { Memory } from "./memory.ts";

/** An affine layer: a row of weights for each input, and one more for the bias. */
export interface Dense {
  readonly weights: Matrix;
  readonly bias: Matrix;
}

/** The size of an affine layer. `gain` is how much it scales its input before it has learnt anything. */
export interface DenseShape {
  readonly name: string;
  readonly inputs: number;
  readonly outputs: number;
  readonly gain: number;
}

/** The affine layers of a network, one after another in one block, with their gradients in another. */
export class Parameters {
  readonly shapes: readonly DenseShape[];
  /** All weights and biases, as one row. After changing them, call `pack`. */
  readonly all: Matrix;
  readonly #isLearning: boolean;
  #packedAt: number | undefined;
  readonly #layers = new Map<string, Dense>();

  constructor(memory: Memory, shapes: readonly DenseShape[], isLearning: boolean) {
    const length = shapes.reduce((sum, { inputs, outputs }) => sum + (inputs + 1) * outputs, 0);
    this.shapes = shapes;
    this.all = Matrix.zeros(memory, 1, length);
    if (isLearning) this.all.gradient = Matrix.zeros(memory, 1, length);
    this.#isLearning = isLearning;
  }

  /** Each layer's weights and bias as one matrix, in the order of `shapes`. `block` is laid out as `all` is. */
  matrices(block: Matrix = this.all): Matrix[] {
    let { at } = block;
    return this.shapes.map(({ inputs, outputs }) => {
      const matrix = new Matrix(block.memory, inputs + 1, outputs, at);
      at += 4 * matrix.length;
      return matrix;
    });
  }

  randomise(random: Random): void {
    for (const [i, { values }] of this.matrices().entries()) {
      const { inputs, outputs, gain } = this.shapes[i]!;
      const bound = gain * Math.sqrt(3 / inputs);
      for (let k = 0; k < inputs * outputs; k++) values[k] = bound * (2 * random.next() - 1);
    }
  }

  /** Readies the layers for passes. It frees whatever was allocated since it was first called. */
  pack(): void {
    this.#packedAt ??= this.all.memory.top;
    this.all.memory.top = this.#packedAt;
    const gradients = this.#isLearning ? this.matrices(this.all.gradient) : undefined;
    for (const [i, matrix] of this.matrices().entries()) {
      const { name, inputs } = this.shapes[i]!;
      const [weights, bias] = [matrix.slice(0, inputs), matrix.slice(inputs, 1)];
      // Packed now, they lie below the memory that each pass frees.
      void weights.byColumns;
      if (gradients !== undefined) {
        void weights.byRows;
        weights.gradient = gradients[i]!.slice(0, inputs);
        bias.gradient = gradients[i]!.slice(inputs, 1);
      }
      this.#layers.set(name, { weights, bias });
    }
  }

  layer(name: string): Dense {
    return this.#layers.get(name)!;
  }
}
