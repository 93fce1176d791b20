import { invalidArgument } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import type { ModelFields, ModelReader } from "../core/model.ts";
import { lexiconKeys } from "../learn/spelling.ts";
import { padded } from "../neural/kernels.ts";
import { placeOf } from "./keys.ts";

/**
 * Word vectors, commonest word first: the text of a file in GloVe's or fastText's format, its lines, or pairs of a word
 * and its vector, such as a `Map` gives.
 */
export type WordVectors = string | Iterable<string | readonly [word: string, vector: ArrayLike<number>]>;

/** How many words are kept. */
const MOST_VECTORS = 100_000;
const WIDEST = 4096;
/** The spacing of the 16 levels that best fit a standard normal distribution (Max 1960). */
const STEP = 0.3352;
const MIDDLE = 7.5;

type Entry = readonly [word: string, vector: ArrayLike<number>];

function malformed(reason: string, line: number): SyntagmaError {
  const remedy =
    "Each line of word vectors must be a word and then its numbers, as in GloVe's and fastText's text files.";
  return new SyntagmaError("MALFORMED_VECTORS", `${reason} ${remedy}`, { line });
}

/** The word and the numbers of a line. Once their count is known, a word may hold spaces, as a few of GloVe's do. */
function parseLine(text: string, width: number | undefined): Entry {
  const fields = text.replace(/^\uFEFF|[ \t\r\n]+$/g, "").split(/[ \t]+/);
  const isSpaced = width !== undefined && fields.length > width + 1 && Number.isNaN(Number(fields.at(-width - 1)));
  const numbers = fields.splice(isSpaced ? -width : 1);
  return [fields.join(" "), numbers.map(Number)];
}

function* entriesOf(vectors: WordVectors): Generator<Entry> {
  if (typeof vectors !== "string" && typeof vectors?.[Symbol.iterator] !== "function") {
    throw invalidArgument("vectors", "the text of a vector file, its lines, or [word, vector] pairs", vectors);
  }
  let line = 0;
  let width: number | undefined;
  for (const item of typeof vectors === "string" ? vectors.split(/\r\n?|\n/) : vectors) {
    line++;
    const isText = typeof item === "string";
    // fastText's first line gives the number of words and the width.
    if (isText && (item.trim() === "" || (width === undefined && /^\s*\d+\s+\d+\s*$/.test(item)))) continue;
    const [word, vector] = isText ? parseLine(item, width) : Array.isArray(item) ? (item as Entry) : [];
    if (typeof word !== "string" || typeof vector?.length !== "number") {
      throw invalidArgument(`Item ${line - 1} of vectors`, "a line or a [word, vector] pair", item);
    }
    width ??= vector.length;
    if (width === 0) throw malformed(`${show(word)} has no numbers. If it is a path, give the file's text.`, line);
    if (width > WIDEST) throw malformed(`The word ${show(word)} has more than ${WIDEST} numbers.`, line);
    if (vector.length !== width) {
      throw malformed(`The word ${show(word)} has ${vector.length} numbers, but the first has ${width}.`, line);
    }
    if (!Array.prototype.every.call(vector, (value: number) => Number.isFinite(Math.fround(value)))) {
      throw malformed(`The vector of ${show(word)} holds something that is not a number.`, line);
    }
    yield [word, vector];
  }
  if (width === undefined) throw malformed("There are no vectors.", 1);
}

/** Gives each dimension a mean of 0 and a variance of 1, and then each vector a mean square of 1. */
function standardise(vectors: readonly Float32Array[], width: number): void {
  const [sums, squares] = [new Float64Array(width), new Float64Array(width)];
  for (const vector of vectors) {
    for (let k = 0; k < width; k++) {
      sums[k]! += vector[k]!;
      squares[k]! += vector[k]! * vector[k]!;
    }
  }
  const means = sums.map((sum) => sum / vectors.length);
  const deviations = squares.map((sum, k) => Math.sqrt(sum / vectors.length - means[k]! * means[k]!) || 1);
  for (const vector of vectors) {
    let sum = 0;
    for (let k = 0; k < width; k++) {
      vector[k] = (vector[k]! - means[k]!) / deviations[k]!;
      sum += vector[k]! * vector[k]!;
    }
    const size = Math.sqrt(sum / width) || 1;
    for (let k = 0; k < width; k++) vector[k]! /= size;
  }
}

/** Vectors that were learnt elsewhere and stay as they are, at 4 bits a number, by the hash of their word. */
export class VectorTable {
  /** The numbers in a vector, with those that fill it up to a multiple of 8. */
  readonly width: number;
  /** Ascending. A word in lower case has the key of any case, and another that of its own form. */
  readonly keys: Int32Array;
  /** Two numbers a byte, the first in the low half. */
  readonly codes: Uint8Array;

  private constructor(width: number, keys: Int32Array, codes: Uint8Array) {
    this.width = width;
    this.keys = keys;
    this.codes = codes;
  }

  static from(vectors: WordVectors): VectorTable {
    const byKey = new Map<number, Float32Array>();
    let given = 0;
    for (const [word, vector] of entriesOf(vectors)) {
      const key = lexiconKeys(word)[word === word.toLowerCase() ? 1 : 0];
      if (!byKey.has(key)) byKey.set(key, Float32Array.from(vector));
      given = vector.length;
      if (byKey.size === MOST_VECTORS) break;
    }
    standardise([...byKey.values()], given);
    const width = padded(given);
    const keys = Int32Array.from(byKey.keys()).sort();
    const codes = new Uint8Array((keys.length * width) / 2);
    for (const [index, key] of keys.entries()) {
      const vector = byKey.get(key)!;
      for (let k = 0; k < width; k++) {
        const code = Math.max(0, Math.min(15, Math.round((vector[k] ?? 0) / STEP + MIDDLE)));
        codes[(index * width + k) >> 1]! |= code << (4 * (k & 1));
      }
    }
    return new VectorTable(width, keys, codes);
  }

  /** The number of the vector with this key, or -1. */
  indexOf(key: number): number {
    return placeOf(this.keys, key);
  }

  copy(index: number, to: Float32Array, at: number): void {
    const { codes, width } = this;
    for (let k = (index * width) / 2, end = k + width / 2; k < end; k++) {
      to[at++] = ((codes[k]! & 15) - MIDDLE) * STEP;
      to[at++] = ((codes[k]! >> 4) - MIDDLE) * STEP;
    }
  }

  toFields(): ModelFields {
    return { width: this.width, keys: this.keys, codes: this.codes };
  }

  static fromFields(fields: ModelReader): VectorTable {
    const width = fields.integer("width", WIDEST);
    const keys = fields.array("keys", Int32Array);
    const codes = fields.array("codes", Uint8Array);
    fields.check(
      width > 0 && width === padded(width) && 2 * codes.length === keys.length * width,
      "its word vectors are of the wrong size",
    );
    return new VectorTable(width, keys, codes);
  }
}
