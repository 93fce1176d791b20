import type { ModelFields, ModelReader } from "../core/model.ts";

/** Keys in a bucket, at most, on average. A key that was never added is taken for another about once in 10,000 times. */
const BUCKET_SIZE = 8;

/**
 * Numbers a fixed set of well-mixed hashes, in little more than two bytes each. A key's high bits choose its bucket, and
 * only its low 16 are stored. The keys of bucket `b` are `prints[starts[b]]` up to `prints[starts[b + 1]]`.
 */
export class FingerprintTable {
  readonly #sizes: Uint8Array;
  readonly #prints: Uint16Array;
  readonly #starts: Int32Array;
  readonly #shift: number;

  private constructor(sizes: Uint8Array, prints: Uint16Array) {
    this.#sizes = sizes;
    this.#prints = prints;
    this.#shift = Math.clz32(sizes.length - 1);
    this.#starts = new Int32Array(sizes.length + 1);
    for (let bucket = 0; bucket < sizes.length; bucket++) {
      this.#starts[bucket + 1] = this.#starts[bucket]! + sizes[bucket]!;
    }
  }

  static of(keys: Iterable<number>): FingerprintTable {
    const sorted = Uint32Array.from(keys).sort();
    const sizes = new Uint8Array(2 ** Math.ceil(Math.log2(2 + sorted.length / BUCKET_SIZE)));
    for (const key of sorted) sizes[key >>> Math.clz32(sizes.length - 1)]!++;
    return new FingerprintTable(sizes, Uint16Array.from(sorted));
  }

  get size(): number {
    return this.#prints.length;
  }

  /** The number of `key`, below `size`, or -1. */
  indexOf(key: number): number {
    const bucket = key >>> this.#shift;
    for (let at = this.#starts[bucket]!, end = this.#starts[bucket + 1]!; at < end; at++) {
      if (this.#prints[at] === (key & 0xffff)) return at;
    }
    return -1;
  }

  toFields(): ModelFields {
    return { sizes: this.#sizes, prints: this.#prints };
  }

  static fromFields(fields: ModelReader): FingerprintTable {
    const sizes = fields.array("sizes", Uint8Array);
    const table = new FingerprintTable(sizes, fields.array("prints", Uint16Array));
    const isWhole =
      sizes.length > 1 && (sizes.length & (sizes.length - 1)) === 0 && table.#starts.at(-1) === table.size;
    fields.check(isWhole, "its table of words does not fit together");
    return table;
  }
}
