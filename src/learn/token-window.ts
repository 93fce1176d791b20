import { WORD_COLUMNS } from "./spelling.ts";
import { OUTSIDE, REACH, soleOffset, type Template } from "./templates.ts";
import { OUTSIDE_ENTRY, type WordCache } from "./word-cache.ts";

/** Values known for each token beside its word, such as its tag: one array a column, of hashes or other non-zero integers. */
export type GivenColumns = readonly ArrayLike<number>[];

/** Tokens in view at a time. It bounds the cache and the working table, however long a sentence is. */
export const BLOCK = 512;

const NOTHING: readonly never[] = [];

const reachOf = (templates: readonly Template[]): number =>
  Math.max(0, ...templates.flatMap(({ parts }) => parts.map(({ offset }) => Math.abs(offset))));

/**
 * A block of a sentence as templates read it. Place `REACH` is its first token. Many tokens need no scoring, so the
 * entries and rows are filled only around those that do, which must be asked for from left to right.
 */
export class TokenWindow {
  /** The entry in the cache of the word at each place. */
  readonly entries: Int32Array = new Int32Array(BLOCK + 2 * REACH);
  /** A row of `stride` values for each place. Only the columns that the joint templates read are filled. */
  readonly rows: Int32Array;
  readonly stride: number;
  readonly #cache: WordCache;
  readonly #wordColumns: Int32Array;
  readonly #givenColumns: Int32Array;
  readonly #entryReach: number;
  readonly #rowReach: number;
  #words: readonly string[] = [];
  #given: GivenColumns = [];
  /** The number in the sentence of the token at place 0. */
  #origin = 0;
  /** The places from which on the entries and the rows are not yet filled. */
  #nextEntry = 0;
  #nextRow = 0;

  constructor(cache: WordCache, templates: readonly Template[], givenCount: number) {
    const joint = templates.filter((template) => soleOffset(template) === undefined);
    const columns = Int32Array.from(new Set(joint.flatMap(({ parts }) => parts.map(({ column }) => column))));
    this.stride = WORD_COLUMNS.length + givenCount;
    this.rows = new Int32Array(this.entries.length * this.stride);
    this.#cache = cache;
    this.#wordColumns = columns.filter((column) => column < WORD_COLUMNS.length);
    this.#givenColumns = columns.filter((column) => column >= WORD_COLUMNS.length);
    this.#entryReach = reachOf(templates);
    this.#rowReach = reachOf(joint);
  }

  /** Moves to the block that begins with token `start`. */
  open(words: readonly string[], given: GivenColumns, start: number): void {
    this.#cache.trim();
    this.#words = words;
    this.#given = given;
    this.#origin = start - REACH;
    this.#nextEntry = this.#nextRow = 0;
  }

  /** Lets go of the sentence, whose words may hold a whole text in memory. */
  close(): void {
    this.#words = this.#given = NOTHING;
  }

  fillEntries(place: number): void {
    const words = this.#words;
    const end = place + this.#entryReach + 1;
    for (let at = Math.max(this.#nextEntry, place - this.#entryReach); at < end; at++) {
      const token = this.#origin + at;
      this.entries[at] = token >= 0 && token < words.length ? this.#cache.entryOf(words[token]!) : OUTSIDE_ENTRY;
    }
    this.#nextEntry = end;
  }

  /** The entries around `place` must have been filled. */
  fillRows(place: number): void {
    const { rows } = this;
    const cached = this.#cache.rows;
    const wordColumns = this.#wordColumns;
    const givenColumns = this.#givenColumns;
    const end = place + this.#rowReach + 1;
    for (let at = Math.max(this.#nextRow, place - this.#rowReach); at < end; at++) {
      const row = at * this.stride;
      const entry = this.entries[at]!;
      for (let k = 0; k < wordColumns.length; k++) {
        rows[row + wordColumns[k]!] = cached[entry * WORD_COLUMNS.length + wordColumns[k]!]!;
      }
      for (let k = 0; k < givenColumns.length; k++) {
        const column = givenColumns[k]!;
        rows[row + column] =
          entry === OUTSIDE_ENTRY ? OUTSIDE : this.#given[column - WORD_COLUMNS.length]![this.#origin + at]!;
      }
    }
    this.#nextRow = end;
  }
}
