// A long short-term memory whose input gate is one minus its forget gate (Greff and others 2017). That saves a quarter
// of the products, and keeps each cell between -1 and 1, so that the output needs no second tanh.
import type { Graph } from "./graph.ts";
import { packedLength } from "./kernels.ts";
import { firstRows, Matrix } from "./matrix.ts";
import type { Dense } from "./parameters.ts";

/** How many values each cell takes from the input and from the state. */
export const GATES = 3;

/** The weights of one direction. The bias of `recurrent` is never learnt, and stays zero. */
export interface Direction {
  readonly input: Dense;
  readonly recurrent: Dense;
}

/** For each step, the rows of the tokens that are read: one of each sentence that is long enough. */
function stepsOf(lengths: readonly number[], isReversed: boolean): number[][] {
  const steps = Array.from({ length: lengths[0]! }, (): number[] => []);
  let start = 0;
  for (const length of lengths) {
    for (let i = 0; i < length; i++) steps[i]!.push(start + (isReversed ? length - 1 - i : i));
    start += length;
  }
  return steps;
}

/** Reads the sentences in one direction, and fills that direction's half of each row of `y`. */
function read(graph: Graph, x: Matrix, y: Matrix, lengths: readonly number[], direction: Direction, side: 0 | 1): void {
  const { memory } = graph;
  const { kernels } = memory;
  const { weights, bias } = direction.recurrent;
  const width = weights.rows;
  const half = 4 * side * width;
  const steps = stepsOf(lengths, side === 1).map((rows) => ({ rows: memory.indices(rows), count: rows.length }));
  const gates = graph.dense(x, direction.input);
  const recurrent = Matrix.zeros(memory, lengths.length, GATES * width);
  const cells = Matrix.zeros(memory, lengths.length, width);
  const states = Matrix.zeros(memory, lengths.length, width);
  const packed = memory.allocate(packedLength(lengths.length, GATES * width));
  const own = memory.indices(firstRows(lengths.length));
  const old = graph.learning && {
    cells: Matrix.zeros(memory, x.rows, width),
    states: Matrix.zeros(memory, x.rows, width),
  };

  for (const [step, { rows, count }] of steps.entries()) {
    if (step > 0) {
      kernels.packRows(packed, states.at, count, width);
      kernels.multiply(recurrent.at, bias.at, 0, packed, weights.byColumns, count, GATES * width, width);
    }
    if (old !== undefined) {
      kernels.addRows(old.cells.at, rows, cells.at, own, count, width);
      kernels.addRows(old.states.at, rows, states.at, own, count, width);
    }
    kernels.stepCells(rows, count, width, gates.at, recurrent.at, cells.at, states.at, y.at + half);
  }

  if (old === undefined) return;
  graph.onBackward(() => {
    const [ofCells, ofStates, ofOutputs] = [cells.gradient.at, states.gradient.at, y.gradient.at + half];
    for (let step = steps.length - 1; step >= 0; step--) {
      const { rows, count } = steps[step]!;
      kernels.stepCellsBack(rows, count, width, gates.at, recurrent.at, ofCells, ofStates, ofOutputs, old.cells.at);
      if (step === 0) break;
      kernels.packRows(packed, recurrent.at, count, GATES * width);
      kernels.multiply(ofStates, bias.at, 0, packed, weights.byRows, count, width, GATES * width);
    }
    // The steps have overwritten the gates with their gradient.
    gates.gradient = gates;
    weights.gradient.addProducts(old.states.byColumns, gates.byColumns, x.rows);
  });
}

/**
 * For each token, the state of a cell that has read its sentence up to it, and then of one that has read back to it. The
 * rows of `x` are the tokens of sentences of the given lengths, which must not increase.
 */
export function readBothWays(
  graph: Graph,
  x: Matrix,
  lengths: readonly number[],
  [forward, backward]: readonly [Direction, Direction],
): Matrix {
  const y = new Matrix(graph.memory, x.rows, 2 * forward.recurrent.weights.rows);
  read(graph, x, y, lengths, forward, 0);
  read(graph, x, y, lengths, backward, 1);
  return y;
}
