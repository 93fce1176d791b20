import { withCapacity } from "../core/buffers.ts";
import { CLAUSE_COLUMNS, Clauses } from "./clauses.ts";
import { VERB } from "./spelling.ts";
import { FIRST_GIVEN, OUTSIDE, REACH } from "./templates.ts";
import type { GivenColumns } from "./token-window.ts";

/** Every column of every token of one sentence, with `REACH` outside rows at either end. No cache stands in between. */
export class SentenceRows {
  rows: Int32Array = new Int32Array(0);
  readonly stride: number;
  readonly #clauses: Clauses | undefined;
  /** Where the column `verb` of each token is. */
  #verbCells = new Int32Array(0);

  constructor(givenCount: number, hasFacts: boolean) {
    this.stride = FIRST_GIVEN + givenCount + CLAUSE_COLUMNS.length;
    this.#clauses = hasFacts ? new Clauses() : undefined;
  }

  /** Where the row of a token starts. */
  startOf(token: number): number {
    return (REACH + token) * this.stride;
  }

  /** Makes room for `length` tokens. The caller fills their word columns, and then calls `complete`. */
  open(length: number): Int32Array {
    this.rows = withCapacity(this.rows, this.startOf(length + REACH));
    return this.rows
      .fill(OUTSIDE, 0, this.startOf(0))
      .fill(OUTSIDE, this.startOf(length), this.startOf(length + REACH));
  }

  complete(length: number, given: GivenColumns): void {
    this.#fill(FIRST_GIVEN, given, length);
    if (this.#clauses === undefined) return;
    this.#verbCells = withCapacity(this.#verbCells, length);
    for (let i = 0; i < length; i++) this.#verbCells[i] = this.startOf(i) + VERB;
    this.#clauses.mark(this.rows, this.#verbCells, length);
    this.#fill(this.stride - CLAUSE_COLUMNS.length, this.#clauses.columns, length);
  }

  #fill(first: number, columns: GivenColumns, length: number): void {
    const { rows, stride } = this;
    for (let column = 0; column < columns.length; column++) {
      const values = columns[column]!;
      for (let i = 0, at = this.startOf(0) + first + column; i < length; i++, at += stride) rows[at] = values[i]!;
    }
  }
}
