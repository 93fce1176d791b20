// Every gradient, against the slope of the loss itself.
import { expect, test } from "vitest";
import { Random } from "../../src/core/random.ts";
import { Corpus } from "../../src/network/corpus.ts";
import { shapesOf } from "../../src/network/design.ts";
import { learn } from "../../src/network/learner.ts";
import { Training } from "../../src/network/training.ts";
import { VectorTable } from "../../src/network/vectors.ts";
import { Memory } from "../../src/neural/memory.ts";
import { Parameters } from "../../src/neural/parameters.ts";
import { PlainMachine } from "../../src/neural/plain-kernels.ts";
import { sentences } from "./sentences.ts";

/** Kernels whose loss has a slope to measure: products are not rounded, and each rectifier stays as it first was. */
class SmoothMachine extends PlainMachine {
  readonly #packed = new Map<number, Float32Array>();
  readonly #signs = new Map<number, Float32Array>();

  #at(address: number, length: number): Float32Array {
    return new Float32Array(this.memory.buffer, address, length);
  }

  override packRows(to: number, from: number, count: number, depth: number): void {
    this.#packed.set(to, Float32Array.of(depth, 1, ...this.#at(from, count * depth)));
  }

  override packColumns(to: number, from: number, count: number, depth: number): void {
    this.#packed.set(to, Float32Array.of(1, count, ...this.#at(from, count * depth)));
  }

  override multiply(to, base, baseStride, a, b, rows, columns, depth): void {
    // Each starts with the distance between its vectors, and that between the numbers of one.
    const [left, right] = [this.#packed.get(a)!, this.#packed.get(b)!];
    const [sums, old] = [this.#at(to, rows * columns), this.#at(base, (rows - 1) * baseStride + columns)];
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) {
        let sum = old[i * baseStride + j];
        for (let k = 0; k < depth; k++) {
          sum += left[2 + i * left[0] + k * left[1]] * (right[2 + j * right[0] + k * right[1]] ?? 0);
        }
        sums[i * columns + j] = sum;
      }
    }
  }

  override gate(values: number, signs: number, length: number): void {
    if (!this.#signs.has(signs)) this.#signs.set(signs, this.#at(signs, length).slice());
    const first = this.#signs.get(signs)!;
    this.#at(values, length).set(this.#at(values, length).map((value, k) => (first[k] > 0 ? value : 0)));
  }
}

const training = new Training(new Corpus(sentences(4), undefined), {
  dimensions: { wordWidth: 8, cellWidth: 8, depth: 2, pairWidth: 8 },
  vectors: VectorTable.from("the 1 0 2\nowl 0 1 -1\ncat 3 1 0\nsees 0 0 1\n. 1 1 1"),
  knowledge: undefined,
  epochs: 1,
  seed: 0,
});
const { design } = training;
const [lesson] = training.lessons();
const parameters = new Parameters(new Memory(new SmoothMachine()), shapesOf(design), true);
parameters.all.values.set(training.parameters.all.values);

function learnNow() {
  parameters.pack();
  return learn(parameters, design, lesson);
}

/** The measured slope over the one that the gradient promises, in a random direction that is uphill for every value. */
function slopeOver(values: () => Float32Array, gradient: Float32Array): number {
  const random = new Random(0);
  const original = values().slice();
  const step = gradient.map((value) => (value < 0 ? -0.004 : 0.004) * random.next());
  const lossAt = (side: number): number => {
    values().set(original.map((value, i) => value + side * step[i]));
    return learnNow().loss;
  };
  const rise = (lossAt(1) - lossAt(-1)) / 2;
  values().set(original);
  return rise / step.reduce((sum, value, i) => sum + value * gradient[i], 0);
}

const { ofEmbedded } = learnNow();
const gradients = parameters.matrices(parameters.all.gradient).map(({ values }) => values.slice());

test.each(shapesOf(design).map((shape, index) => ({ ...shape, index })))(
  "of $name",
  ({ name, inputs, outputs, index }) => {
    const own = parameters.matrices()[index];
    const [ofWeights, ofBias] = [gradients[index].subarray(0, inputs * outputs), gradients[index].subarray(-outputs)];
    expect(slopeOver(() => own.slice(0, inputs).values, ofWeights)).toBeCloseTo(1, 2);
    if (name.endsWith("recurrent")) expect(ofBias.some(Boolean)).toBe(false);
    else expect(slopeOver(() => own.slice(inputs, 1).values, ofBias)).toBeCloseTo(1, 2);
  },
);

test("of the embeddings", () => {
  expect(slopeOver(() => lesson.batch.embedded, ofEmbedded)).toBeCloseTo(1, 2);
});

test("the compiled kernels give nearly the same", () => {
  learn(training.parameters, design, lesson);
  const exact = gradients.flatMap((values) => [...values]);
  const errors = training.parameters.all.gradient.values.map((value, i) => value - exact[i]);
  expect(Math.hypot(...errors) / Math.hypot(...exact)).toBeLessThan(0.01);
});
