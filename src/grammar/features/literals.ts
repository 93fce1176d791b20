// Which variables hold what an open category matched. In a formula, a string that the grammar wrote is a constant, but
// one that a user typed is a literal: the song "x" is no variable, and "all" no quantifier.
import { type Directives, readsAsTyped, TEXT, VALUE } from "../directives.ts";
import type { FeatStruct } from "./feat-struct.ts";
import { categoriesOf, type FeatureRule } from "./rule.ts";
import { isStruct, isVariable } from "./value.ts";

/** How deep in a category a match is followed. Deeper down, a string that is spelt as a name is a constant. */
const MAX_DEPTH = 5;

/** The variables of a category, each with its path: the category's name, and then features, each before a line break. */
function* variablesOf(
  struct: FeatStruct,
  path = `${struct.type}\n`,
  depth = 1,
): Generator<[name: string, path: string]> {
  for (const [feature, value] of struct) {
    if (isVariable(value)) yield [value.name, `${path}${feature}\n`];
    else if (isStruct(value) && depth < MAX_DEPTH) yield* variablesOf(value, `${path}${feature}\n`, depth + 1);
  }
}

/** The rules, each with those of its variables that the value of a match, or the text of a category, can reach. */
export function withLiterals(rules: readonly FeatureRule[], directives: Directives): readonly FeatureRule[] {
  if (!readsAsTyped(directives)) return rules;
  const paths = new Set(Array.from(directives.open.keys(), (name) => `${name}\n${VALUE}\n`));
  for (const { lhs } of rules) paths.add(`${lhs.type}\n${TEXT}\n`);
  /** For each name of a category, the variables that right sides give it. */
  const uses = new Map<string | null, { rule: FeatureRule; name: string; path: string }[]>();
  for (const rule of rules) {
    for (const category of categoriesOf(rule)) {
      if (!uses.has(category.type)) uses.set(category.type, []);
      for (const [name, path] of variablesOf(category)) uses.get(category.type)!.push({ rule, name, path });
    }
  }
  const literals = new Map(rules.map((rule) => [rule, new Set<string>()]));
  for (const matched of paths) {
    for (const { rule, name, path } of uses.get(matched.slice(0, matched.indexOf("\n"))) ?? []) {
      if (path.startsWith(matched)) literals.get(rule)!.add(name);
      else if (!matched.startsWith(path)) continue;
      for (const [other, above] of variablesOf(rule.lhs)) {
        const next = above + matched.slice(path.length);
        if (other === name && next.split("\n").length <= MAX_DEPTH + 2) paths.add(next);
      }
    }
  }
  return rules.map((rule) => ({ ...rule, literals: literals.get(rule)! }));
}
