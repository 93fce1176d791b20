// The kernels in plain TypeScript. They round as `assembly/kernels.ts` does, step for step.
import { type Machine, PAGE_BYTES, packedLength, padded } from "./kernels.ts";

const f = Math.fround;
const ROUNDER = 12582912;
const PACKED_LENGTH = 32000;
const TANH_LIMIT = f(3.6);

function tanh(value: number): number {
  const x = Math.max(Math.min(value, TANH_LIMIT), -TANH_LIMIT);
  const square = f(x * x);
  const above = f(f(f(square + 105) * square) + 945);
  const below = f(f(f(f(square * 15) + 420) * square) + 945);
  return f(f(x * above) / below);
}

const sigmoid = (x: number): number => f(f(tanh(f(x * 0.5)) * 0.5) + 0.5);
const blend = (forget: number, old: number, fresh: number): number => f(f(forget * f(old - fresh)) + fresh);

/** The reference for the compiled kernels, and their stand-in where WebAssembly may not be compiled. */
export class PlainMachine implements Machine {
  #floats = new Float32Array(PAGE_BYTES / 4);
  #integers = new Int32Array(this.#floats.buffer);
  #halves = new Int16Array(this.#floats.buffer);

  get memory(): Machine["memory"] {
    return { buffer: this.#floats.buffer, grow: (pages) => this.#grow(pages) };
  }

  #grow(pages: number): void {
    const integers = new Int32Array(this.#integers.length + (pages * PAGE_BYTES) / 4);
    integers.set(this.#integers);
    this.#integers = integers;
    this.#floats = new Float32Array(integers.buffer);
    this.#halves = new Int16Array(integers.buffer);
  }

  /** The sum of the squares of `count` floats, `step` apart. */
  #squares(start: number, step: number, count: number): number {
    const floats = this.#floats;
    let sum = 0;
    for (let k = 0, at = start; k < count; k++, at += step) sum = f(sum + f(floats[at]! * floats[at]!));
    return sum;
  }

  #pack(to: number, index: number, start: number, step: number, depth: number, squares: number): void {
    const head = to / 4 + (index >> 3) * packedLength(8, depth) + (index & 7);
    const unit = f(f(Math.sqrt(f(squares + f(1e-30)))) / PACKED_LENGTH);
    const factor = f(1 / unit);
    this.#floats[head] = unit;
    for (let k = 0; k < padded(depth); k++) {
      const value = k < depth ? f(f(this.#floats[start + k * step]! * factor) + ROUNDER) - ROUNDER : 0;
      this.#halves[2 * (head + 8 + 8 * (k >> 1)) + (k & 1)] = value;
    }
  }

  packRows(to: number, from: number, count: number, depth: number): void {
    for (let row = 0; row < padded(count); row++) {
      const start = from / 4 + Math.min(row, count - 1) * depth;
      const lane = (offset: number): number => this.#squares(start + offset, 4, depth / 4);
      this.#pack(to, row, start, 1, depth, f(f(lane(0) + lane(1)) + f(lane(2) + lane(3))));
    }
  }

  packColumns(to: number, from: number, count: number, depth: number): void {
    for (let column = 0; column < count; column++) {
      const start = from / 4 + column;
      this.#pack(to, column, start, count, depth, this.#squares(start, count, depth));
    }
  }

  multiply(
    to: number,
    base: number,
    baseStride: number,
    a: number,
    b: number,
    rows: number,
    columns: number,
    depth: number,
  ): void {
    const floats = this.#floats;
    const halves = this.#halves;
    const panel = packedLength(8, depth);
    for (let row = 0; row < rows; row++) {
      const rowHead = a / 4 + (row >> 3) * panel + (row & 7);
      for (let column = 0; column < columns; column++) {
        const columnHead = b / 4 + (column >> 3) * panel + (column & 7);
        let sum = 0;
        for (let k = 0, p = 2 * rowHead + 16, q = 2 * columnHead + 16; k < depth; k += 2, p += 16, q += 16) {
          sum = (sum + Math.imul(halves[p]!, halves[q]!) + Math.imul(halves[p + 1]!, halves[q + 1]!)) | 0;
        }
        const product = f(f(sum) * f(floats[rowHead]! * floats[columnHead]!));
        floats[to / 4 + row * columns + column] = floats[base / 4 + row * baseStride + column]! + product;
      }
    }
  }

  add(to: number, from: number, length: number): void {
    const floats = this.#floats;
    for (let k = 0; k < length; k++) floats[to / 4 + k]! += floats[from / 4 + k]!;
  }

  addRows(to: number, toRows: number, from: number, fromRows: number, count: number, width: number): void {
    const rows = this.#integers;
    for (let i = 0; i < count; i++) {
      this.add(to + 4 * width * rows[toRows / 4 + i]!, from + 4 * width * rows[fromRows / 4 + i]!, width);
    }
  }

  gate(values: number, signs: number, length: number): void {
    const floats = this.#floats;
    for (let k = 0; k < length; k++) if (!(floats[signs / 4 + k]! > 0)) floats[values / 4 + k] = 0;
  }

  addSome(to: number, from: number, length: number, seed: number, keep: number): void {
    const floats = this.#floats;
    const factor = f(1 / f(keep));
    const bound = Math.trunc(f(keep) * 65536);
    for (let k = 0; k < length; k++) {
      const hash = Math.imul(seed + k, 0x9e3779b1);
      const isKept = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 16 < bound;
      floats[to / 4 + k]! += isKept ? f(floats[from / 4 + k]! * factor) : 0;
    }
  }

  stepCells(
    rows: number,
    count: number,
    width: number,
    gates: number,
    recurrent: number,
    cells: number,
    states: number,
    outputs: number,
  ): void {
    const floats = this.#floats;
    for (let i = 0; i < count; i++) {
      const row = this.#integers[rows / 4 + i]!;
      for (let k = 0; k < width; k++) {
        const own = gates / 4 + row * 3 * width + k;
        const other = recurrent / 4 + i * 3 * width + k;
        const forget = sigmoid(f(floats[own]! + floats[other]!));
        const show = sigmoid(f(floats[own + width]! + floats[other + width]!));
        const fresh = tanh(f(floats[own + 2 * width]! + floats[other + 2 * width]!));
        const cell = blend(forget, floats[cells / 4 + i * width + k]!, fresh);
        floats[own] = forget;
        floats[own + width] = show;
        floats[own + 2 * width] = fresh;
        floats[cells / 4 + i * width + k] = cell;
        floats[states / 4 + i * width + k] = floats[outputs / 4 + row * 2 * width + k] = show * cell;
      }
    }
  }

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
  ): void {
    const floats = this.#floats;
    for (let i = 0; i < count; i++) {
      const row = this.#integers[rows / 4 + i]!;
      for (let k = 0; k < width; k++) {
        const own = gates / 4 + row * 3 * width + k;
        const other = recurrent / 4 + i * 3 * width + k;
        const forget = floats[own]!;
        const show = floats[own + width]!;
        const fresh = floats[own + 2 * width]!;
        const old = floats[oldCells / 4 + row * width + k]!;
        const shown = f(f(floats[outputs / 4 + row * 2 * width + k]! + floats[states / 4 + i * width + k]!) * show);
        const cell = f(floats[cells / 4 + i * width + k]! + shown);
        const carried = f(cell * forget);
        const admitted = f(cell - carried);
        floats[cells / 4 + i * width + k] = carried;
        floats[own] = floats[other] = f(admitted * forget) * f(old - fresh);
        floats[own + width] = floats[other + width] = f(shown * f(1 - show)) * blend(forget, old, fresh);
        floats[own + 2 * width] = floats[other + 2 * width] = admitted * f(1 - f(fresh * fresh));
      }
    }
  }

  adam(
    values: number,
    gradients: number,
    means: number,
    squares: number,
    length: number,
    rate: number,
    shrink: number,
  ): void {
    const floats = this.#floats;
    for (let k = 0; k < length; k++) {
      const gradient = f(floats[gradients / 4 + k]! + f(1e-15));
      const mean = blend(f(0.9), floats[means / 4 + k]!, gradient);
      const square = blend(f(0.99), floats[squares / 4 + k]!, f(gradient * gradient));
      const step = f(f(mean * f(rate)) / f(f(Math.sqrt(square)) + f(1e-5)));
      floats[values / 4 + k] = f(floats[values / 4 + k]! * f(shrink)) - step;
      floats[means / 4 + k] = mean;
      floats[squares / 4 + k] = square;
      floats[gradients / 4 + k] = 0;
    }
  }
}
