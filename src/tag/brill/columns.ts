// Tagged text as numbers: one column for each property that rules look at, with a value for each token.

/** The column of the tags, and that of the words. Users' features come after them. */
export const TAGS = 0;
export const WORDS = 1;

/** A feature in numbers. */
export interface Probe {
  readonly column: number;
  readonly offsets: Int32Array;
}

/** A condition in numbers: one of the offsets must have `value` in the column. */
export interface Test extends Probe {
  readonly value: number;
}

/** Whether all the tests hold for the token `at`, whose sentence runs from `start` to `end`. */
export function allHold(
  tests: readonly Test[],
  columns: readonly Int32Array[],
  at: number,
  start: number,
  end: number,
): boolean {
  for (let t = 0; t < tests.length; t++) {
    const { column, offsets, value } = tests[t]!;
    const values = columns[column]!;
    let found = false;
    for (let i = 0; i < offsets.length && !found; i++) {
      const other = at + offsets[i]!;
      found = other >= start && other < end && values[other] === value;
    }
    if (!found) return false;
  }
  return true;
}
