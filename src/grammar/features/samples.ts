// The rules that stand in for open categories where a grammar must be closed: in generating from it.
import { type Directives, VALUE, WHOLE } from "../directives.ts";
import { type Entry, matchCategory } from "./lists.ts";
import { categoriesOf, type FeatureRule } from "./rule.ts";
import type { FeatValue } from "./value.ts";

const SAMPLE_NUMBER = 2;
const SAMPLE_FRACTION = 2.5;
const SAMPLE_WORD = "something";

/**
 * A rule for a sample of each open category, and for each value that a right side asks of it. A list has one for each
 * entry, or if it is not given, one for its name in angle brackets.
 */
export function sampleRules(
  { open }: Directives,
  rules: readonly FeatureRule[],
  lists: ReadonlyMap<string, readonly Entry[]>,
): FeatureRule[] {
  return [...open].flatMap(([name, kind]) => {
    const sample = (text: string, features: [string, FeatValue][]) => ({
      lhs: matchCategory(name, features),
      rhs: [text],
    });
    if (kind === "list") {
      const entries = lists.get(name);
      return (
        entries?.map(({ text, value, features }) => sample(text, [[VALUE, value], ...features])) ??
        sample(`<${name}>`, [])
      );
    }
    const uses = rules.flatMap(categoriesOf).filter(({ type }) => type === name);
    const asked = uses.map((category) => category.get(VALUE));
    if (kind === "words") {
      const texts = new Set([SAMPLE_WORD, ...asked.filter((value) => typeof value === "string")]);
      return Array.from(texts, (text) => sample(text, [[VALUE, text]]));
    }
    const fractions = uses.some((category) => category.get(WHOLE) === false) ? [SAMPLE_FRACTION] : [];
    const numbers = new Set([SAMPLE_NUMBER, ...fractions, ...asked.filter((value) => typeof value === "number")]);
    return Array.from(numbers, (value) =>
      sample(String(value), [
        [VALUE, value],
        [WHOLE, Number.isInteger(value)],
      ]),
    );
  });
}
