// The rules that stand in for open categories where a grammar must be closed: in generating from it.
import { type Directives, traitsOf, VALUE } from "../directives.ts";
import { type Entry, matchCategory } from "./lists.ts";
import { categoriesOf, type FeatureRule } from "./rule.ts";
import type { FeatValue } from "./value.ts";

type Sample = readonly [text: string, value: number | string];

/** The first of each kind is always used, and another where a rule asks for its traits. */
const SAMPLES: Record<"number" | "words", readonly Sample[]> = {
  number: [
    ["2", 2],
    ["2.5", 2.5],
    ["1/2", 0.5],
    ["2.0", 2],
  ],
  words: [
    ["something", "something"],
    ["something else", "something else"],
  ],
};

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
    const fitting = uses.flatMap((use) =>
      SAMPLES[kind]
        .filter(([text, value]) => traitsOf(value, text).every(([trait, holds]) => use.get(trait) !== !holds))
        .slice(0, 1),
    );
    const asked = uses
      .map((use) => use.get(VALUE))
      .filter((value): value is number | string => typeof value === (kind === "words" ? "string" : "number"))
      .map((value): Sample => [String(value), value]);
    return Array.from(new Map([SAMPLES[kind][0]!, ...fitting, ...asked]), ([text, value]) =>
      sample(text, [[VALUE, value], ...traitsOf(value, text)]),
    );
  });
}
