import { CLAUSE_COLUMNS, Clauses } from "./clauses.ts";
import type { RunCache } from "./run-cache.ts";
import { WORD_COLUMNS } from "./spelling.ts";
import { FIRST_GIVEN, OUTSIDE, REACH, type Template } from "./templates.ts";
import type { WordCache, Words } from "./word-cache.ts";

/** Values known for each token beside its word, such as its tag: one array a column, of hashes or other non-zero integers. */
export type GivenColumns = readonly ArrayLike<number>[];

/** Tokens in view at a time. It bounds the caches and the working table, however long a sentence is. */
export const BLOCK = 512;

const PLACES = BLOCK + 2 * REACH;

/** A block of a sentence as templates read it. Place `REACH` is its first token. */
export class TokenWindow {
  /** The entry in the cache of the word at each place. */
  readonly wordEntries: Int32Array = new Int32Array(PLACES);
  /** The same for the run of three tags that begins at each place. */
  readonly runEntries: Int32Array = new Int32Array(PLACES);
  /** A row of `stride` values for each place. Only what the joint templates read is filled, and only on request. */
  readonly rows: Int32Array;
  readonly stride: number;
  readonly #words: WordCache;
  readonly #runs: RunCache | undefined;
  readonly #tags = new Int32Array(PLACES);
  readonly #wordColumns: Int32Array;
  readonly #givenColumns: Int32Array;
  /** The first clause column, and the clauses if a template reads them. They are bounded by the block. */
  readonly #firstClause: number;
  readonly #clauses: Clauses | undefined;
  readonly #rowReach: number;
  #given: GivenColumns = [];
  /** The number in the sentence of the token at place 0, and the sentence's length. */
  #origin = 0;
  #length = 0;
  /** The place from which on the rows are not yet filled. */
  #nextRow = 0;

  constructor(words: WordCache, runs: RunCache | undefined, joint: readonly Template[], givenCount: number) {
    const parts = joint.flatMap((template) => template.parts);
    const columns = Int32Array.from(new Set(parts.map(({ column }) => column)));
    this.#firstClause = FIRST_GIVEN + givenCount;
    this.#clauses = columns.some((column) => column >= this.#firstClause) ? new Clauses() : undefined;
    this.stride = this.#firstClause + CLAUSE_COLUMNS.length;
    this.rows = new Int32Array(PLACES * this.stride);
    this.#words = words;
    this.#runs = runs;
    this.#wordColumns = columns.filter((column) => column < FIRST_GIVEN);
    this.#givenColumns = columns.filter((column) => column >= FIRST_GIVEN && column < this.#firstClause);
    this.#rowReach = Math.max(0, ...parts.map(({ offset }) => Math.abs(offset)));
  }

  /** Moves to the `count` tokens from number `start` on. */
  open(sentence: Words, given: GivenColumns, start: number, count: number): void {
    const places = count + 2 * REACH;
    this.#given = given;
    this.#origin = start - REACH;
    this.#length = sentence.words.length;
    this.#nextRow = 0;
    this.#words.lookUp(sentence, this.#origin, places, this.wordEntries);
    this.#clauses?.mark(this.#words.verbs, this.wordEntries, places);
    if (this.#runs === undefined) return;
    for (let place = 0; place < places; place++) this.#tags[place] = this.#givenAt(0, place);
    this.#runs.lookUp(this.#tags, places - 2, this.runEntries);
  }

  #givenAt(column: number, place: number): number {
    const token = this.#origin + place;
    return token >= 0 && token < this.#length ? this.#given[column]![token]! : OUTSIDE;
  }

  /** Fills the rows around `place`. Places must be asked for from left to right. */
  fillRows(place: number): void {
    const { rows } = this;
    const cached = this.#words.rows;
    const wordColumns = this.#wordColumns;
    const givenColumns = this.#givenColumns;
    const end = place + this.#rowReach + 1;
    for (let at = Math.max(this.#nextRow, place - this.#rowReach); at < end; at++) {
      const row = at * this.stride;
      const from = this.wordEntries[at]! * WORD_COLUMNS.length;
      for (let k = 0; k < wordColumns.length; k++) rows[row + wordColumns[k]!] = cached[from + wordColumns[k]!]!;
      for (let k = 0; k < givenColumns.length; k++) {
        rows[row + givenColumns[k]!] = this.#givenAt(givenColumns[k]! - FIRST_GIVEN, at);
      }
    }
    this.#nextRow = end;
    if (this.#clauses === undefined) return;
    rows[place * this.stride + this.#firstClause] = this.#clauses.columns[0][place]!;
    rows[place * this.stride + this.#firstClause + 1] = this.#clauses.columns[1][place]!;
  }
}
