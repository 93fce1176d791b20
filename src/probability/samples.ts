import { checkList, checkOptions, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import { compareStrings, formatFloat, formatString } from "../core/python.ts";

/** Any iterable except a string, which would be read letter by letter. */
export type Samples<Sample> = Iterable<Sample> & object;

/** The samples as an array. An array is returned as it is, not copied. */
export function checkSamples<Sample>(name: string, samples: Samples<Sample>): readonly Sample[] {
  if (typeof samples !== "string") return checkList(name, samples);
  throw new SyntagmaError(
    "INVALID_ARGUMENT",
    `Expected a list, but got the string ${show(samples)}. For its words give wordTokenize(text), for its letters [...text].`,
    { value: samples },
  );
}

/** An option that is a number, which as the only option of a call may be given bare: `mostCommon(5)`. */
export type LoneNumber<Name extends string> = number | { readonly [key in Name]?: number | undefined };

/** The value of such an option, if it was given. */
export function loneNumber<Name extends string>(name: Name, given: LoneNumber<Name> | undefined): number | undefined {
  if (given === undefined || typeof given === "number") return given;
  if (typeof given === "object" && !Array.isArray(given))
    return checkOptions<Record<string, number | undefined>, string>(given ?? undefined, [name])[name];
  throw invalidArgument(name, "a number", given);
}

/** Python's `repr` of a sample. An array prints as a tuple. */
export function quoteSample(sample: unknown): string {
  if (typeof sample === "string") return formatString(sample);
  if (typeof sample === "boolean") return sample ? "True" : "False";
  if (typeof sample === "number" && !Number.isInteger(sample)) return formatFloat(sample);
  if (Array.isArray(sample)) return `(${sample.map(quoteSample).join(", ")}${sample.length === 1 ? "," : ""})`;
  return sample === null ? "None" : String(sample);
}

/** Python's `str` of a sample. */
export function formatSample(sample: unknown): string {
  return typeof sample === "string" ? sample : quoteSample(sample);
}

/** Orders samples as Python does: numbers by value, tuples item by item, and all else by its text. */
export function compareSamples(a: unknown, b: unknown): number {
  if (typeof a === "string" && typeof b === "string") return compareStrings(a, b);
  if (typeof a === "number" && typeof b === "number") return a - b;
  if (!Array.isArray(a) || !Array.isArray(b)) {
    return compareStrings(typeof a, typeof b) || compareStrings(formatSample(a), formatSample(b));
  }
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareSamples(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}
