import { withCapacity } from "./buffers.ts";

const GOLDEN_RATIO = 0x9e3779b1;

/** Numbers distinct tuples of integers 0, 1, 2, … in order of first sight, without making an object for any. */
export class TupleTable {
  readonly width: number;
  /** The tuple to look up. Callers fill it in and then call `find` or `intern`, which leave it as it is. */
  readonly key: Int32Array;
  #size = 0;
  /** Tuple `id` starts at `id * width`. */
  #tuples = new Int32Array(0);
  /** Open addressing with linear probing, at most half full. A slot holds a tuple's number plus 1, or 0 if it is free. */
  #slots = new Int32Array(16);

  constructor(width: number) {
    this.width = width;
    this.key = new Int32Array(width);
  }

  get size(): number {
    return this.#size;
  }

  /** All the tuples, end to end. */
  get tuples(): Int32Array {
    return this.#tuples.subarray(0, this.#size * this.width);
  }

  /** Item `index` of the tuple numbered `id`. */
  at(id: number, index: number): number {
    return this.#tuples[id * this.width + index]!;
  }

  /** Fills `key` from `source`, starting at `start`. */
  load(source: Int32Array, start: number): this {
    for (let i = 0; i < this.width; i++) this.key[i] = source[start + i]!;
    return this;
  }

  /** The number of `key`, or -1 if it has none. */
  find(): number {
    return this.#slots[this.#slotOfKey()]! - 1;
  }

  /** The number of `key`, which is given the next one if it is new. */
  intern(): number {
    const slot = this.#slotOfKey();
    if (this.#slots[slot] !== 0) return this.#slots[slot]! - 1;
    const { key, width } = this;
    const id = this.#size++;
    if (this.#size * width > this.#tuples.length) this.#tuples = withCapacity(this.#tuples, this.#size * width);
    for (let i = 0; i < width; i++) this.#tuples[id * width + i] = key[i]!;
    this.#slots[slot] = id + 1;
    if (2 * this.#size > this.#slots.length) this.#rehash(2 * this.#slots.length);
    return id;
  }

  /** Makes room for `size` tuples in all, which spares the table from growing step by step. */
  reserve(size: number): void {
    this.#tuples = withCapacity(this.#tuples, size * this.width);
    if (2 * size > this.#slots.length) this.#rehash(2 ** Math.ceil(Math.log2(2 * size)));
  }

  /** The slot where the search for a tuple starts: the top bits of a multiplicative hash. */
  #homeSlot(source: Int32Array, start: number): number {
    let hash = 0;
    for (let i = 0; i < this.width; i++) hash = Math.imul((hash ^ (hash >>> 15)) + source[start + i]!, GOLDEN_RATIO);
    return hash >>> (Math.clz32(this.#slots.length) + 1);
  }

  #slotOfKey(): number {
    const { key, width } = this;
    const slots = this.#slots;
    const tuples = this.#tuples;
    for (let slot = this.#homeSlot(key, 0); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] === 0) return slot;
      const start = (slots[slot]! - 1) * width;
      let i = 0;
      while (i < width && tuples[start + i] === key[i]) i++;
      if (i === width) return slot;
    }
  }

  #rehash(slotCount: number): void {
    const slots = new Int32Array(slotCount);
    this.#slots = slots;
    for (let id = 0; id < this.#size; id++) {
      let slot = this.#homeSlot(this.#tuples, id * this.width);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = id + 1;
    }
  }
}

/** A `TupleTable` that also counts how often each tuple was added. */
export class TupleCounts extends TupleTable {
  #counts = new Int32Array(0);

  /** The count of each tuple, by its number. */
  get counts(): Int32Array {
    return this.#counts.subarray(0, this.size);
  }

  /** The count of the tuple numbered `id`; 0 for -1. */
  countOf(id: number): number {
    return id < 0 ? 0 : this.#counts[id]!;
  }

  override reserve(size: number): void {
    super.reserve(size);
    this.#counts = withCapacity(this.#counts, size);
  }

  /** Counts `key` and returns its number. */
  add(count = 1): number {
    const id = this.intern();
    if (id === this.#counts.length) this.#counts = withCapacity(this.#counts, id + 1);
    this.#counts[id]! += count;
    return id;
  }
}
