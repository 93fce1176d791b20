import { SyntagmaError, show } from "./errors.ts";

/** The error for an argument that is not what it must be. `expected` completes "`name` must be …". */
export function invalidArgument(name: string, expected: string, value: unknown): SyntagmaError {
  return new SyntagmaError("INVALID_ARGUMENT", `${name} must be ${expected}, but is ${show(value)}.`, { value });
}

/** Returns `value` if it is a string. */
export function checkString(name: string, value: unknown): string {
  if (typeof value !== "string") throw invalidArgument(name, "a string", value);
  return value;
}

/** Returns `value` if it is a whole number of at least `min`. `Infinity`, which means "no limit", passes. */
export function checkInteger(name: string, value: number, min = 0): number {
  if ((Number.isInteger(value) || value === Infinity) && value >= min) return value;
  throw invalidArgument(name, `a whole number of at least ${min}`, value);
}

/** Returns `value` if it lies in [0, 1]. */
export function checkFraction(name: string, value: number): number {
  if (typeof value === "number" && value >= 0 && value <= 1) return value;
  throw invalidArgument(name, "a number from 0 to 1", value);
}

/** Returns `value` if it is one of `choices`. */
export function checkChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw invalidArgument(name, `one of ${choices.map(show).join(", ")}`, value);
}

/** The items of an iterable other than a string. An array is returned as it is, not copied. */
export function checkList<T>(name: string, items: Iterable<T>): readonly T[] {
  if (Array.isArray(items)) return items;
  if (typeof items !== "object" || typeof items?.[Symbol.iterator] !== "function") {
    throw invalidArgument(name, "an array or another iterable", items);
  }
  return Array.from(items);
}

/** Returns `options` if it is an object. A bare value, as NLTK takes in its place, would otherwise be ignored. */
export function checkOptions<T extends object>(options: T, example: string): T {
  if (typeof options === "object" && options !== null && !(Symbol.iterator in options)) return options;
  throw invalidArgument("options", `an object such as { ${example} }`, options);
}
