// From the rules as they are written to plain rules, each with its place in the text.
import { helperName } from "./helpers.ts";
import type { GrammarProblem, GrammarSpan } from "./problems.ts";
import { type Item, MOST_STATES, type Pattern, plainRules } from "./right-sides.ts";

/** One alternative of a rule, as written. `place` is that of its right side. */
export interface WrittenRule<Category> {
  readonly lhs: Category;
  readonly parts: readonly Pattern<Category>[];
  readonly prob: number | undefined;
  readonly place: GrammarSpan;
  readonly lhsPlace: GrammarSpan;
}

/** A plain rule. Several may come from one that is written, and share its places. */
export interface SourceRule<Category> extends Omit<WrittenRule<Category>, "parts"> {
  readonly rhs: readonly (Category | string)[];
  readonly rhsPlaces: readonly GrammarSpan[];
}

/** What a kind of grammar must say for its rules to get helpers. */
export interface HelperSyntax<Category> {
  nameOf(category: Category): string;
  /** A category that hands on whatever those `before` its end have in common with those `after`. */
  makeHelper(name: string, before: readonly Category[], after: readonly Category[]): Category;
}

const isItem = <Category>(part: Pattern<Category>): part is Item<Category> => part.kind === "item";

function sourceRule<Category>(
  { prob, place, lhsPlace }: WrittenRule<Category>,
  lhs: Category,
  items: readonly Item<Category>[],
): SourceRule<Category> {
  return {
    lhs,
    rhs: items.map(({ value }) => value),
    prob,
    place,
    lhsPlace,
    rhsPlaces: items.map((item) => item.place),
  };
}

/** The numbers of the rules of each left side that has an optional part, a repetition or a bracket in any of them. */
function groupsWithPatterns<Category>(
  written: readonly WrittenRule<Category>[],
  syntax: HelperSyntax<Category>,
): number[][] {
  const patterned = written.filter(({ parts }) => !parts.every(isItem));
  if (patterned.length === 0) return [];
  const names = new Set(patterned.map(({ lhs }) => syntax.nameOf(lhs)));
  const groups = new Map(patterned.map(({ lhs }): [string, number[]] => [String(lhs), []]));
  for (const [index, { lhs }] of written.entries()) {
    if (names.has(syntax.nameOf(lhs))) groups.get(String(lhs))?.push(index);
  }
  return [...groups.values()];
}

/** The plain rules in the order of the text, and a fault for each left side whose rules are too intricate. */
export function sourceRules<Category>(
  written: readonly WrittenRule<Category>[],
  syntax: HelperSyntax<Category>,
): { rules: SourceRule<Category>[]; faults: GrammarProblem[]; unfinished: Category[] } {
  const made = new Map<number, SourceRule<Category>[]>();
  const faults: GrammarProblem[] = [];
  const unfinished: Category[] = [];
  const groups = groupsWithPatterns(written, syntax);
  const taken = new Set(groups.length > 0 ? written.map(({ lhs }) => syntax.nameOf(lhs)) : []);
  let helpers = 0;
  for (const group of groups) {
    const { lhs, lhsPlace } = written[group[0]!]!;
    const symbol = syntax.nameOf(lhs);
    const patterns = group.map((index) => ({ kind: "sequence", parts: written[index]!.parts }) as const);
    const rules = plainRules(patterns, (before, after) => {
      while (taken.has(helperName(symbol, ++helpers)));
      return syntax.makeHelper(helperName(symbol, helpers), before, [...after, lhs]);
    });
    for (const index of group) made.set(index, []);
    for (const { helper, items, source } of rules ?? []) {
      const rule = written[group[source]!]!;
      made.get(group[source]!)!.push(sourceRule(rule, helper ?? rule.lhs, items));
    }
    if (rules !== undefined) continue;
    const message = `The rules for ${symbol} need more than ${MOST_STATES} states. Give some of their parts a symbol.`;
    faults.push({ kind: "syntax", severity: "error", message, symbol, ...lhsPlace });
    unfinished.push(lhs);
  }
  const rules: SourceRule<Category>[] = [];
  for (const [index, rule] of written.entries()) {
    // A rule that is in no group has nothing but items.
    if (!made.has(index)) rules.push(sourceRule(rule, rule.lhs, rule.parts as readonly Item<Category>[]));
    else for (const plain of made.get(index)!) rules.push(plain);
  }
  return { rules, faults, unfinished };
}
