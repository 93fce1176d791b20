import { checkFraction, checkInteger, checkOptions } from "../core/arguments.ts";
import { numberItems } from "./items.ts";

/** Options of `jaroWinklerSimilarity`. */
export interface JaroWinklerOptions {
  /** The share of the gap to 1 that each item of a common prefix closes. Default 0.1. */
  readonly p?: number;
  /** The longest prefix that counts. Default 4. */
  readonly maxL?: number;
}

/** Jaro's (1989) similarity of two strings, by code point, or of any two sequences: 1 if equal, 0 if nothing matches. */
export function jaroSimilarity<T>(s1: Iterable<T>, s2: Iterable<T>): number {
  const [first, second] = numberItems(["s1", "s2"], s1, s2);
  return jaro(first, second);
}

/** Jaro's similarity, raised for a common prefix (Winkler 1990). It never exceeds 1. */
export function jaroWinklerSimilarity<T>(s1: Iterable<T>, s2: Iterable<T>, options: JaroWinklerOptions = {}): number {
  const { p = 0.1, maxL = 4 } = checkOptions(options, ["p", "maxL"]);
  checkFraction("p", p);
  checkInteger("maxL", maxL);
  const [first, second] = numberItems(["s1", "s2"], s1, s2);
  let prefix = 0;
  while (prefix < Math.min(maxL, first.length) && first[prefix] === second[prefix]) prefix++;
  const similarity = jaro(first, second);
  return Math.min(1, similarity + prefix * p * (1 - similarity));
}

function jaro(first: readonly number[], second: readonly number[]): number {
  if (first.length === 0 && second.length === 0) return 1;
  const reach = Math.max(0, (Math.max(first.length, second.length) >> 1) - 1);

  // Each item takes the earliest free equal within reach, so the places of one item are used up in order.
  const freePlaces: number[][] = [];
  for (let j = second.length - 1; j >= 0; j--) {
    freePlaces[second[j]!] ??= [];
    freePlaces[second[j]!]!.push(j);
  }
  const taken = new Uint8Array(second.length);
  const matched = first.filter((item, i) => {
    const places = freePlaces[item] ?? [];
    while (places.length > 0 && places.at(-1)! < i - reach) places.pop();
    if (places.length === 0 || places.at(-1)! > i + reach) return false;
    taken[places.pop()!] = 1;
    return true;
  });

  const m = matched.length;
  if (m === 0) return 0;
  const outOfOrder = second.filter((_, j) => taken[j]).filter((item, k) => item !== matched[k]).length;
  return (1 / 3) * (m / first.length + m / second.length + (m - (outOfOrder >> 1)) / m);
}
