import { type InspectOptions, inspect } from "node:util";
import { invalidArgument } from "../core/arguments.ts";
import { sliceBounds } from "./slice-bounds.ts";

/** Reads one file from its start, a block of items at a time. */
type Part<T> = () => Iterable<readonly T[]>;

/** A block with the index of its first item. */
interface Block<T> {
  readonly start: number;
  readonly items: readonly T[];
}

/** How many blocks are kept for a caller who jumps back and forth. */
const MAX_KEPT_BLOCKS = 1 << 16;
const SHOWN_ITEMS = 5;

/** The place of the first item that passes a test which all later ones pass too, or else the number of items. */
function firstWhere<T>(items: readonly T[], passes: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The items of several files, numbered throughout. It learns where each file ends, and then never reads one to pass it. */
class Sequence<T> {
  readonly #parts: readonly Part<T>[];
  /** The index after the last item of each of the first files. */
  readonly #ends: number[] = [];
  /** Where `at` has got to, and the latest blocks that it read: one, or many once it has had to go back. */
  #cursor: Iterator<Block<T>> | undefined;
  #kept: Block<T>[] = [];
  #keepsMany = false;
  /** Where the latest range ended. One that begins there or later goes on from it, so batches cost one pass in all. */
  #rest: { readonly index: number; readonly block: Block<T>; readonly cursor: Iterator<Block<T>> } | undefined;

  constructor(parts: readonly Part<T>[]) {
    this.#parts = parts;
  }

  #partOf(index: number): number {
    return firstWhere(this.#ends, (end) => end > index);
  }

  /** The blocks from the start of the file that holds `index`, or of the first file that has not been counted. */
  *#blocksFrom(index: number): Generator<Block<T>> {
    for (let part = this.#partOf(index); part < this.#parts.length; part++) {
      let start = this.#ends[part - 1] ?? 0;
      for (const items of this.#parts[part]!()) {
        yield { start, items };
        start += items.length;
      }
      this.#ends[part] = start;
    }
  }

  /** The items from `from` up to `to`, in blocks. */
  *range(from: number, to: number): Generator<readonly T[]> {
    const rest = this.#rest;
    const resumes = rest !== undefined && rest.index <= from && this.#partOf(from) === this.#partOf(rest.block.start);
    const cursor: Iterator<Block<T>> = resumes ? rest.cursor : this.#blocksFrom(from);
    if (resumes) this.#rest = undefined;
    try {
      for (let block = resumes ? rest.block : cursor.next().value; block; block = cursor.next().value) {
        const { start, items }: Block<T> = block;
        const end = start + items.length;
        yield start >= from && end <= to ? items : items.slice(Math.max(0, from - start), to - start);
        if (end < to) continue;
        this.#rest = { index: to, block, cursor };
        return;
      }
    } finally {
      if (this.#rest?.cursor !== cursor) cursor.return?.();
    }
  }

  /** The number of items, or `limit` if there are more. */
  count(limit: number): number {
    if (limit <= (this.#ends.at(-1) ?? 0)) return limit;
    for (const { start, items } of this.#blocksFrom(limit)) if (start + items.length >= limit) return limit;
    return this.#ends.at(-1) ?? 0;
  }

  at(index: number): T | undefined {
    const [first, last] = [this.#kept[0], this.#kept.at(-1)];
    const isBehind = first !== undefined && index < first.start;
    this.#keepsMany ||= isBehind;
    if (last === undefined || isBehind || this.#partOf(index) > this.#partOf(last.start)) {
      this.#cursor = this.#blocksFrom(index);
      this.#kept = [];
    }
    if (!this.#advanceTo(index)) return undefined;
    const { start, items } = this.#kept[firstWhere(this.#kept, (block) => block.start > index) - 1]!;
    return items[index - start];
  }

  #advanceTo(index: number): boolean {
    const kept = this.#kept;
    // A cursor that throws is spent. With nothing kept, the next call starts another and meets the same fault.
    this.#kept = [];
    for (let last = kept.at(-1); last === undefined || index >= last.start + last.items.length; last = kept.at(-1)) {
      const step = this.#cursor!.next();
      if (step.done) return false;
      if (!this.#keepsMany) kept.length = 0;
      else if (kept.length === MAX_KEPT_BLOCKS) kept.splice(0, MAX_KEPT_BLOCKS / 4);
      kept.push(step.value);
    }
    this.#kept = kept;
    return true;
  }
}

/** A list whose items are read from files when they are asked for. Iterating holds one block of a file at a time. */
export class CorpusView<T> implements Iterable<T> {
  readonly #sequence: Sequence<T>;
  readonly #start: number;
  readonly #end: number;
  #length: number | undefined;

  private constructor(sequence: Sequence<T>, start: number, end: number) {
    this.#sequence = sequence;
    this.#start = start;
    this.#end = end;
  }

  /** @internal The items of each part in turn. */
  static of<T>(parts: readonly (() => Iterable<readonly T[]>)[]): CorpusView<T> {
    return new CorpusView(new Sequence(parts), 0, Infinity);
  }

  /** The number of items. The first use reads through the files. */
  get length(): number {
    this.#length ??= Math.max(0, this.#sequence.count(this.#end) - this.#start);
    return this.#length;
  }

  *[Symbol.iterator](): Generator<T, void, undefined> {
    for (const items of this.#sequence.range(this.#start, this.#end))
      for (let i = 0; i < items.length; i++) yield items[i]!;
  }

  /** The item at an index, or `undefined`. A negative index counts from the end. */
  at(index: number): T | undefined {
    if (!Number.isInteger(index)) throw invalidArgument("index", "a whole number", index);
    const place = this.#start + (index < 0 ? this.length + index : index);
    return place >= this.#start && place < this.#end ? this.#sequence.at(place) : undefined;
  }

  /** A view of the items from `start` up to `end`. Negative bounds count from the end; only they make it read. */
  slice(start = 0, end: number = Infinity): CorpusView<T> {
    const length = start < 0 || end < 0 ? this.length : this.#end - this.#start;
    const [from, to] = sliceBounds({ length }, { start, stop: end });
    return from < to ? new CorpusView(this.#sequence, this.#start + from, this.#start + to) : CorpusView.of<T>([]);
  }

  /** All the items. */
  toArray(): T[] {
    const all: T[] = [];
    for (const items of this.#sequence.range(this.#start, this.#end)) for (const item of items) all.push(item);
    return all;
  }

  /** All the items. */
  toJSON(): T[] {
    return this.toArray();
  }

  /** The first few items. */
  toString(): string {
    return inspect(this);
  }

  /** @internal What `console.log` shows. */
  [inspect.custom](_depth: number, options: InspectOptions): string {
    const first = this.slice(0, SHOWN_ITEMS + 1).toArray();
    return `CorpusView ${inspect(first.slice(0, SHOWN_ITEMS), options)}${first.length > SHOWN_ITEMS ? " …" : ""}`;
  }
}
