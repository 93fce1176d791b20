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

/** The names of all the options of `T`. A list that lacks one does not compile. */
type OptionNames<T, Name> = readonly Name[] &
  (string extends Name
    ? unknown
    : [Exclude<keyof T, Name>] extends [never]
      ? unknown
      : { lacks: Exclude<keyof T, Name> });

const NO_OPTIONS = Object.freeze({});

/**
 * Returns `options` if it is an object in which none of `names` is misspelt, as in snake_case or in the wrong case.
 * Such a key would be ignored, as would the bare value that NLTK takes in this place. Other keys are harmless.
 */
export function checkOptions<T extends object, const Name extends string>(
  options: T | undefined,
  names: OptionNames<T, Name>,
  example: string | undefined = names[0],
): T {
  if (options === undefined) return NO_OPTIONS as T;
  if (typeof options !== "object" || options === null || Symbol.iterator in options) {
    throw invalidArgument("options", `an object such as { ${example} }`, options);
  }
  for (const key in options) {
    if (names.includes(key as string as Name)) continue;
    const meant = names.find((name) => lettersOf(name) === lettersOf(key));
    if (meant !== undefined && !(meant in options)) {
      throw new SyntagmaError("INVALID_ARGUMENT", `There is no option ${show(key)}. Write ${show(meant)}.`, {
        value: key,
      });
    }
  }
  return options;
}

/** A leading underscore marks a key as private, so it stays. */
const lettersOf = (name: string): string => name.replace(/(?<=.)[-_ ]/g, "").toLowerCase();

/** An optional second argument, or the index that `map` passes in its place. */
export type OrIndex<T> = T | number;

/** Drops that index, so that `texts.map(wordTokenize)` works. Not for a place where NLTK gives a number a meaning. */
export function ignoreIndex<T>(argument: OrIndex<T>): T | undefined {
  return typeof argument === "number" ? undefined : argument;
}

/** Refuses NLTK's `lang` and `language` on a function that knows only English. `remedy` says what serves the others. */
export function checkEnglish(options: object, remedy: string): void {
  const given = options as { lang?: unknown; language?: unknown };
  const language = given.lang ?? given.language ?? "english";
  if (/^(en([-_]\w+)?|eng|english)$/i.test(String(language))) return;
  const reason = `This is for English only, but the language given is ${show(language)}. ${remedy}`;
  throw new SyntagmaError("INVALID_ARGUMENT", reason, { value: language });
}
