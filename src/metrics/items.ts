import { checkList } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { SampleTable } from "../core/sample-table.ts";

/** The items of a list, or the code points of a string. */
export function sequence<T>(name: string, items: Iterable<T>): readonly T[] {
  return typeof items === "string" ? Array.from(items) : checkList(name, items);
}

/** Refuses two lists whose items cannot be paired. */
export function checkPaired(names: readonly [string, string], first: number, second: number): void {
  if (first === second) return;
  throw new SyntagmaError(
    "LENGTH_MISMATCH",
    `${names[0]} and ${names[1]} must have the same length, but have ${first} and ${second} items.`,
    { value: [first, second] },
  );
}

/** The items of two sequences as numbers below `distinct`, which equal items share, as equal tagged tokens do. */
export function numberItems(
  names: readonly [string, string],
  first: Iterable<unknown>,
  second: Iterable<unknown>,
): [first: number[], second: number[], distinct: number] {
  const table = new SampleTable();
  const numberOf = (item: unknown): number => table.intern(item);
  return [sequence(names[0], first).map(numberOf), sequence(names[1], second).map(numberOf), table.samples.length];
}
