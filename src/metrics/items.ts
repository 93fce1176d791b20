import { checkList } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";

/** Arrays nested deeper than this are compared by identity, so that a cyclic one ends. */
const TUPLE_DEPTH = 4;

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

/** Numbers items so that equal ones share a number. Arrays, such as tagged tokens, are equal if their items are. */
export class ItemNumbers {
  readonly #plain = new Map<unknown, number>();
  readonly #tuples = new Map<unknown, number>();

  /** How many distinct numbers have been given out. */
  get size(): number {
    return this.#plain.size + this.#tuples.size;
  }

  of(item: unknown, depth = 0): number {
    const isTuple = Array.isArray(item) && depth < TUPLE_DEPTH;
    const key = isTuple ? item.map((part) => this.of(part, depth + 1)).join() : item;
    const numbers = isTuple ? this.#tuples : this.#plain;
    let number = numbers.get(key);
    if (number === undefined) {
      number = this.size;
      numbers.set(key, number);
    }
    return number;
  }

  /** The number of each item of a list, or of each code point of a string. */
  all(name: string, items: Iterable<unknown>): number[] {
    return sequence(name, items).map((item) => this.of(item));
  }
}
