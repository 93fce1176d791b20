import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../src/core/random.ts";
import { probability } from "../../src/neural/losses.ts";
import { firstRows, Matrix } from "../../src/neural/matrix.ts";
import { Memory } from "../../src/neural/memory.ts";
import { PlainMachine } from "../../src/neural/plain-kernels.ts";

const width = fc.integer({ min: 1, max: 4 }).map((n) => 8 * n);
const height = fc.integer({ min: 1, max: 19 });
const spread = fc.constantFrom(0, 1e-12, 1, 30);

function randomMatrix(memory: Memory, rows: number, columns: number, random: Random, size = 1): Matrix {
  const values = Float32Array.from({ length: rows * columns }, () => size * (2 * random.next() - 1));
  return Matrix.of(memory, values, columns);
}

test("the kernels are compiled", () => {
  expect(new Memory().kernels).not.toBeInstanceOf(PlainMachine);
});

test("the compiled kernels and the plain ones leave the same bits", () => {
  fc.assert(
    fc.property(height, width, width, spread, fc.nat(), (rows, depth, columns, size, seed) => {
      const [compiled, plain] = [new Memory(), new Memory(new PlainMachine())].map((memory) => {
        const { kernels } = memory;
        const random = new Random(seed);
        const make = (across: number) => randomMatrix(memory, rows, across, random, size);
        const [x, y, gates, recurrent] = [make(depth), make(columns), make(3 * depth), make(3 * depth)];
        const [cells, states, outputs, old] = [make(depth), make(depth), make(2 * depth), make(depth)];
        const weights = randomMatrix(memory, depth, columns, random);
        const order = memory.indices(firstRows(rows).reverse());
        y.addProducts(x.byRows, weights.byColumns, depth);
        weights.addProducts(x.byColumns, y.byColumns, rows);
        kernels.addRows(x.at, order, old.at, memory.indices(new Int32Array(rows)), rows, depth);
        kernels.addSome(old.at, x.at, x.length, seed, 0.7);
        kernels.gate(x.at, cells.at, x.length);
        kernels.stepCells(order, rows, depth, gates.at, recurrent.at, cells.at, states.at, outputs.at);
        kernels.stepCellsBack(order, rows, depth, gates.at, recurrent.at, cells.at, states.at, outputs.at, old.at);
        kernels.adam(x.at, cells.at, states.at, memory.zeros(x.length), x.length, 0.003, 0.999);
        return Buffer.from(memory.floats(0, memory.top / 4).buffer, 0, memory.top);
      });
      expect(compiled.equals(plain)).toBe(true);
    }),
  );
});

test("a product in integers is close to the true one, at any scale and depth", () => {
  fc.assert(
    fc.property(height, fc.constantFrom(8, 40, 2048), fc.constantFrom(1e-9, 1, 1e6), (rows, depth, size) => {
      const memory = new Memory();
      const a = randomMatrix(memory, rows, depth, new Random(rows), size);
      // A row with itself is the largest product that there can be.
      const y = Matrix.zeros(memory, rows, 8 * Math.ceil(rows / 8));
      y.addProducts(a.byRows, a.byRows, depth);
      const { values } = a;
      for (let i = 0; i < rows; i++) {
        let sum = 0;
        for (let k = 0; k < depth; k++) sum += values[k] * values[i * depth + k];
        expect(Math.abs(y.values[i] - sum)).toBeLessThan(1e-4 * depth * size * size);
      }
    }),
    { numRuns: 30 },
  );
});

test("dropout keeps the share that it is told to, and the mean", () => {
  const memory = new Memory();
  const ones = Matrix.of(memory, new Float32Array(80_000).fill(1), 8);
  const kept = Matrix.zeros(memory, ones.rows, 8);
  memory.kernels.addSome(kept.at, ones.at, ones.length, 7, 0.8);
  expect(kept.values.filter(Boolean).length / ones.length).toBeCloseTo(0.8, 2);
  expect(kept.values.reduce((sum, value) => sum + value) / ones.length).toBeCloseTo(1, 2);
});

test("the softmax agrees with one by Math.exp", () => {
  const scores = Float32Array.of(2, -1, 0.5, -6, -40);
  const sum = scores.reduce((total, score) => total + Math.exp(score), 0);
  for (const [label, score] of scores.entries()) {
    expect(probability(scores, 0, scores.length, label)).toBeCloseTo(Math.exp(score) / sum, 5);
  }
});
