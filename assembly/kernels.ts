// The inner loops of the network, in AssemblyScript. `src/neural/kernels.ts` says what each does, and
// `src/neural/plain-kernels.ts` must give the same bits, so change all three together.

const VECTOR: u32 = 16;
/** Adding this to a float leaves the nearest integer in its low bits. */
const ROUNDER: f32 = 12582912;
const PACKED_LENGTH: f32 = 32000;
const TANH_LIMIT: f32 = 3.6;

function addTo(at: u32, value: v128): void {
  v128.store(at, f32x4.add(v128.load(at), value));
}

function addSquare(sum: v128, x: v128): v128 {
  return f32x4.add(sum, f32x4.mul(x, x));
}

/** What a unit of a packed vector stands for, given the sum of its squares. */
function unitOf(squares: v128): v128 {
  return f32x4.div(f32x4.sqrt(f32x4.add(squares, f32x4.splat(1e-30))), f32x4.splat(PACKED_LENGTH));
}

function rounded(at: u32, factor: v128): v128 {
  return f32x4.add(f32x4.mul(v128.load(at), factor), f32x4.splat(ROUNDER));
}

/** The low halves of the lanes of `first` and `second`, in turn. */
function paired(first: v128, second: v128): v128 {
  return v128.shuffle<i16>(first, i32x4.shl(second, 16), 0, 9, 2, 11, 4, 13, 6, 15);
}

function evens(a: v128, b: v128): v128 {
  return v128.shuffle<i32>(a, b, 0, 2, 4, 6);
}

function odds(a: v128, b: v128): v128 {
  return v128.shuffle<i32>(a, b, 1, 3, 5, 7);
}

function splatLane(x: v128, lane: i32): v128 {
  return i8x16.swizzle(x, i32x4.splat(0x03020100 + 0x04040404 * lane));
}

export function packRows(to: u32, from: u32, count: u32, depth: u32): void {
  const stride = depth * 4;
  const last = from + (count - 1) * stride;
  for (let row: u32 = 0; row < ((count + 7) & ~7); row += 4) {
    const a = min(from + row * stride, last);
    const b = min(a + stride, last);
    const c = min(b + stride, last);
    const d = min(c + stride, last);
    let sumA = f32x4.splat(0);
    let sumB = sumA;
    let sumC = sumA;
    let sumD = sumA;
    for (let k: u32 = 0; k < stride; k += VECTOR) {
      sumA = addSquare(sumA, v128.load(a + k));
      sumB = addSquare(sumB, v128.load(b + k));
      sumC = addSquare(sumC, v128.load(c + k));
      sumD = addSquare(sumD, v128.load(d + k));
    }
    const sumAB = f32x4.add(evens(sumA, sumB), odds(sumA, sumB));
    const sumCD = f32x4.add(evens(sumC, sumD), odds(sumC, sumD));
    const unit = unitOf(f32x4.add(evens(sumAB, sumCD), odds(sumAB, sumCD)));
    let out = to + (row >> 3) * (32 + 16 * depth) + (row & 4) * 4;
    v128.store(out, unit);
    const factor = f32x4.div(f32x4.splat(1), unit);
    const factorA = splatLane(factor, 0);
    const factorB = splatLane(factor, 1);
    const factorC = splatLane(factor, 2);
    const factorD = splatLane(factor, 3);
    for (let k: u32 = 0; k < stride; k += VECTOR, out += 64) {
      const x = rounded(a + k, factorA);
      const y = rounded(b + k, factorB);
      const z = rounded(c + k, factorC);
      const w = rounded(d + k, factorD);
      const xy = paired(evens(x, y), odds(x, y));
      const zw = paired(evens(z, w), odds(z, w));
      v128.store(out, evens(xy, zw), 32);
      v128.store(out, odds(xy, zw), 64);
    }
  }
}

export function packColumns(to: u32, from: u32, count: u32, depth: u32): void {
  const stride = count * 4;
  const padded = (depth + 7) & ~7;
  const zero = f32x4.splat(0);
  for (let column: u32 = 0; column < count; column += 8) {
    const start = from + column * 4;
    const end = start + depth * stride;
    let sumLeft = zero;
    let sumRight = zero;
    for (let at = start; at < end; at += stride) {
      sumLeft = addSquare(sumLeft, v128.load(at));
      sumRight = addSquare(sumRight, v128.load(at, 16));
    }
    v128.store(to, unitOf(sumLeft));
    v128.store(to, unitOf(sumRight), 16);
    const left = f32x4.div(f32x4.splat(1), v128.load(to));
    const right = f32x4.div(f32x4.splat(1), v128.load(to, 16));
    const next = to + 32 + 16 * padded;
    let at = start;
    for (to += 32; at + stride < end; at += 2 * stride, to += 32) {
      v128.store(to, paired(rounded(at, left), rounded(at + stride, left)));
      v128.store(to, paired(rounded(at + 16, right), rounded(at + stride + 16, right)), 16);
    }
    if (at < end) {
      v128.store(to, paired(rounded(at, left), zero));
      v128.store(to, paired(rounded(at + 16, right), zero), 16);
      to += 32;
    }
    for (; to < next; to += VECTOR) v128.store(to, zero);
  }
}

function finishRow(to: u32, base: u32, rowUnit: u32, columnUnits: u32, left: v128, right: v128): void {
  const unit = v128.load32_splat(rowUnit);
  left = f32x4.mul(f32x4.convert_i32x4_s(left), f32x4.mul(unit, v128.load(columnUnits)));
  right = f32x4.mul(f32x4.convert_i32x4_s(right), f32x4.mul(unit, v128.load(columnUnits, 16)));
  v128.store(to, f32x4.add(v128.load(base), left));
  v128.store(to, f32x4.add(v128.load(base, 16), right), 16);
}

function addProduct(sum: v128, a: v128, b: v128): v128 {
  return i32x4.add(sum, i32x4.dot_i16x8_s(a, b));
}

/** Works on 4 rows by 8 columns at a time, which is as many sums as x86 has registers for. */
export function multiply(
  to: u32,
  base: u32,
  baseStride: u32,
  a: u32,
  b: u32,
  rows: u32,
  columns: u32,
  depth: u32,
): void {
  const panel = 32 + 16 * ((depth + 7) & ~7);
  const used = 32 * ((depth + 1) >> 1);
  const stride = columns * 4;
  baseStride *= 4;
  for (let row: u32 = 0; row < rows; row += 4) {
    const rowUnits = a + (row >> 3) * panel + (row & 4) * 4;
    for (let column: u32 = 0; column < columns; column += 8) {
      const columnUnits = b + (column >> 3) * panel;
      let left0 = i32x4.splat(0);
      let left1 = left0;
      let left2 = left0;
      let left3 = left0;
      let right0 = left0;
      let right1 = left0;
      let right2 = left0;
      let right3 = left0;
      let p = rowUnits;
      let q = columnUnits;
      const end = q + used;
      do {
        const left = v128.load(q, 32);
        const right = v128.load(q, 48);
        let pair = v128.load32_splat(p, 32);
        left0 = addProduct(left0, pair, left);
        right0 = addProduct(right0, pair, right);
        pair = v128.load32_splat(p, 36);
        left1 = addProduct(left1, pair, left);
        right1 = addProduct(right1, pair, right);
        pair = v128.load32_splat(p, 40);
        left2 = addProduct(left2, pair, left);
        right2 = addProduct(right2, pair, right);
        pair = v128.load32_splat(p, 44);
        left3 = addProduct(left3, pair, left);
        right3 = addProduct(right3, pair, right);
        p += 32;
        q += 32;
      } while (q < end);
      const out = to + row * stride + column * 4;
      const old = base + row * baseStride + column * 4;
      finishRow(out, old, rowUnits, columnUnits, left0, right0);
      if (row + 1 < rows) finishRow(out + stride, old + baseStride, rowUnits + 4, columnUnits, left1, right1);
      if (row + 2 < rows) finishRow(out + 2 * stride, old + 2 * baseStride, rowUnits + 8, columnUnits, left2, right2);
      if (row + 3 < rows) finishRow(out + 3 * stride, old + 3 * baseStride, rowUnits + 12, columnUnits, left3, right3);
    }
  }
}

export function add(to: u32, from: u32, length: u32): void {
  for (let k: u32 = 0; k < length * 4; k += VECTOR) addTo(to + k, v128.load(from + k));
}

export function addRows(to: u32, toRows: u32, from: u32, fromRows: u32, count: u32, width: u32): void {
  for (let i: u32 = 0; i < count * 4; i += 4) {
    add(to + load<u32>(toRows + i) * width * 4, from + load<u32>(fromRows + i) * width * 4, width);
  }
}

export function gate(values: u32, signs: u32, length: u32): void {
  const zero = f32x4.splat(0);
  for (let k: u32 = 0; k < length * 4; k += VECTOR) {
    v128.store(values + k, v128.and(v128.load(values + k), f32x4.gt(v128.load(signs + k), zero)));
  }
}

export function addSome(to: u32, from: u32, length: u32, seed: i32, keep: f32): void {
  const factor = f32x4.splat(1 / keep);
  const bound = i32x4.splat(<i32>(keep * 65536));
  let counter = i32x4.add(i32x4.splat(seed), i32x4(0, 1, 2, 3));
  for (let k: u32 = 0; k < length * 4; k += VECTOR) {
    let hash = i32x4.mul(counter, i32x4.splat(0x9e3779b1));
    hash = i32x4.mul(v128.xor(hash, i32x4.shr_u(hash, 15)), i32x4.splat(0x85ebca6b));
    const kept = i32x4.lt_s(i32x4.shr_u(hash, 16), bound);
    addTo(to + k, v128.and(f32x4.mul(v128.load(from + k), factor), kept));
    counter = i32x4.add(counter, i32x4.splat(4));
  }
}

/** The Padé approximant of order 5 over 4, which is within 0.002 of tanh up to the limit. */
function tanh(value: v128): v128 {
  const x = f32x4.pmax(f32x4.pmin(value, f32x4.splat(TANH_LIMIT)), f32x4.splat(-TANH_LIMIT));
  const square = f32x4.mul(x, x);
  const above = f32x4.add(f32x4.mul(f32x4.add(square, f32x4.splat(105)), square), f32x4.splat(945));
  const inner = f32x4.add(f32x4.mul(square, f32x4.splat(15)), f32x4.splat(420));
  return f32x4.div(f32x4.mul(x, above), f32x4.add(f32x4.mul(inner, square), f32x4.splat(945)));
}

function sigmoid(x: v128): v128 {
  const half = f32x4.splat(0.5);
  return f32x4.add(f32x4.mul(tanh(f32x4.mul(x, half)), half), half);
}

function blend(forget: v128, old: v128, fresh: v128): v128 {
  return f32x4.add(f32x4.mul(forget, f32x4.sub(old, fresh)), fresh);
}

export function stepCells(
  rows: u32,
  count: u32,
  width: u32,
  gates: u32,
  recurrent: u32,
  cells: u32,
  states: u32,
  outputs: u32,
): void {
  const size = width * 4;
  for (let i: u32 = 0; i < count; i++, recurrent += 3 * size, cells += size, states += size) {
    const row = load<u32>(rows + i * 4);
    const own = gates + row * 3 * size;
    const output = outputs + row * 2 * size;
    for (let k: u32 = 0; k < 2 * size; k += VECTOR) {
      v128.store(own + k, sigmoid(f32x4.add(v128.load(own + k), v128.load(recurrent + k))));
    }
    for (let k: u32 = 0; k < size; k += VECTOR) {
      const fresh = tanh(f32x4.add(v128.load(own + 2 * size + k), v128.load(recurrent + 2 * size + k)));
      v128.store(own + 2 * size + k, fresh);
      v128.store(cells + k, blend(v128.load(own + k), v128.load(cells + k), fresh));
    }
    for (let k: u32 = 0; k < size; k += VECTOR) {
      const state = f32x4.mul(v128.load(own + size + k), v128.load(cells + k));
      v128.store(states + k, state);
      v128.store(output + k, state);
    }
  }
}

export function stepCellsBack(
  rows: u32,
  count: u32,
  width: u32,
  gates: u32,
  recurrent: u32,
  cells: u32,
  states: u32,
  outputs: u32,
  oldCells: u32,
): void {
  const size = width * 4;
  const one = f32x4.splat(1);
  for (let i: u32 = 0; i < count; i++, recurrent += 3 * size, cells += size, states += size) {
    const row = load<u32>(rows + i * 4);
    for (let k: u32 = 0; k < size; k += VECTOR) {
      const own = gates + row * 3 * size + k;
      const forget = v128.load(own);
      const show = v128.load(own + size);
      const fresh = v128.load(own + 2 * size);
      const old = v128.load(oldCells + row * size + k);
      const shown = f32x4.mul(f32x4.add(v128.load(outputs + row * 2 * size + k), v128.load(states + k)), show);
      const cell = f32x4.add(v128.load(cells + k), shown);
      const carried = f32x4.mul(cell, forget);
      const admitted = f32x4.sub(cell, carried);
      const ofForget = f32x4.mul(f32x4.mul(admitted, forget), f32x4.sub(old, fresh));
      const ofShow = f32x4.mul(f32x4.mul(shown, f32x4.sub(one, show)), blend(forget, old, fresh));
      const ofFresh = f32x4.mul(admitted, f32x4.sub(one, f32x4.mul(fresh, fresh)));
      v128.store(cells + k, carried);
      v128.store(own, ofForget);
      v128.store(own + size, ofShow);
      v128.store(own + 2 * size, ofFresh);
      v128.store(recurrent + k, ofForget);
      v128.store(recurrent + size + k, ofShow);
      v128.store(recurrent + 2 * size + k, ofFresh);
    }
  }
}

export function adam(values: u32, gradients: u32, means: u32, squares: u32, length: u32, rate: f32, shrink: f32): void {
  for (let k: u32 = 0; k < length * 4; k += VECTOR) {
    // A trace of a gradient keeps the averages of idle weights from sinking to subnormal numbers, which are slow.
    const gradient = f32x4.add(v128.load(gradients + k), f32x4.splat(1e-15));
    const mean = blend(f32x4.splat(0.9), v128.load(means + k), gradient);
    const square = blend(f32x4.splat(0.99), v128.load(squares + k), f32x4.mul(gradient, gradient));
    const step = f32x4.div(f32x4.mul(mean, f32x4.splat(rate)), f32x4.add(f32x4.sqrt(square), f32x4.splat(1e-5)));
    v128.store(values + k, f32x4.sub(f32x4.mul(v128.load(values + k), f32x4.splat(shrink)), step));
    v128.store(means + k, mean);
    v128.store(squares + k, square);
    v128.store(gradients + k, f32x4.splat(0));
  }
}
