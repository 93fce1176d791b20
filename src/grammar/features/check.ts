// What can be told of a feature grammar beyond the names of its categories.
import { isExpression } from "../../logic/expression.ts";
import { nearSpellings } from "../../metrics/spelling.ts";
import { checkBackbone } from "../backbone-check.ts";
import type { Directives } from "../directives.ts";
import { components } from "../graph.ts";
import { isHelper, ownerOf } from "../helpers.ts";
import type { GrammarProblem } from "../problems.ts";
import type { GrammarSource } from "../reader.ts";
import type { SourceRule } from "../source-rules.ts";
import { Codec } from "./codec.ts";
import { type FeatStruct, makeStruct } from "./feat-struct.ts";
import { categoriesOf } from "./rule.ts";
import { strayFeatures } from "./stray-features.ts";
import { withoutComputed } from "./substitute.ts";
import { isSequence, structsOf, variablesIn } from "./value.ts";

type Rule = SourceRule<FeatStruct>;

/** All that is wrong with the text of a feature grammar. */
export function checkFeatures(source: GrammarSource<FeatStruct>): GrammarProblem[] {
  const check = new FeatureCheck(source.rules);
  const cyclic = check.cyclicNames();
  // Names alone make a cycle of N[BAR=1] -> N[BAR=0], which the features rule out.
  const backbone = checkBackbone(source, (category) => category.type!).filter(
    ({ kind, symbol }) => kind !== "cycle" || cyclic.has(symbol!),
  );
  // A rule that could not be read may be the very one that gives a feature.
  const unmet =
    source.faults.length === 0 ? [...check.unmetCategories(source.directives), ...strayFeatures(source)] : [];
  return [...source.faults, ...backbone, ...unmet, ...check.ambiguousRules(), ...unfilledVariables(source.rules)];
}

/** The variables that a formula or a concatenation on the left side needs, and that the right side does not give. */
function unfilledVariables(rules: readonly Rule[]): GrammarProblem[] {
  const byPlace = new Map<number, Rule[]>();
  for (const rule of rules) if (!byPlace.get(rule.lhsPlace.start)?.push(rule)) byPlace.set(rule.lhsPlace.start, [rule]);
  return rules.flatMap((rule) => unfilledIn(rule, byPlace.get(rule.lhsPlace.start)!));
}

/** A concatenation is joined without an optional part, so for that it is enough if one of `siblings` gives a value. */
function unfilledIn(rule: Rule, siblings: readonly Rule[]): GrammarProblem[] {
  const values = [...structsOf(rule.lhs)].flatMap((struct) => struct.values());
  const needed = values.filter((value) => isExpression(value) || isSequence(value)).flatMap(variablesIn);
  if (needed.length === 0) return [];
  const given = new Set(categoriesOf(rule).flatMap(variablesIn));
  const uses = variablesIn(rule.lhs);
  // One that another feature of the left side holds can be given from above.
  const isPassedDown = (name: string) =>
    uses.filter((use) => use === name).length > needed.filter((use) => use === name).length;
  const isOptional = (name: string) =>
    !values.filter(isExpression).flatMap(variablesIn).includes(name) &&
    siblings.some(
      (other) => other.place.start === rule.place.start && categoriesOf(other).flatMap(variablesIn).includes(name),
    );
  return [...new Set(needed)]
    .filter((name) => name.startsWith("?") && !given.has(name) && !isPassedDown(name) && !isOptional(name))
    .map((symbol) => {
      const suggestions = nearSpellings(symbol, given);
      const advice = suggestions.length > 0 ? ` Did you mean ${suggestions.join(" or ")}?` : "";
      const message = `${symbol} gets no value from the right side, so it will stay in the result.${advice}`;
      return { kind: "feature", severity: "warning", message, symbol, suggestions, ...rule.lhsPlace };
    });
}

class FeatureCheck {
  readonly #rules: readonly Rule[];
  /** The numbers of the rules for each name. */
  readonly #byName = new Map<string | null, number[]>();
  readonly #codec = new Codec(makeStruct, { canonical: true });
  readonly #terms = new Map<FeatStruct, number>();

  constructor(rules: readonly Rule[]) {
    this.#rules = rules;
    for (const [index, { lhs }] of rules.entries()) {
      if (!this.#byName.get(lhs.type)?.push(index)) this.#byName.set(lhs.type, [index]);
    }
  }

  /** The categories on right sides that have rules, but none whose features fit. */
  *unmetCategories({ open }: Directives): Generator<GrammarProblem> {
    for (const { category, place } of this.#wanted()) {
      const rules = this.#rulesNamed(category);
      if (rules.length === 0 || open.has(category.type!) || rules.some((rule) => this.#makes(rule, category))) continue;
      const { lhs, place: at } = this.#rules[rules[0]!]!;
      const path = category.clash(lhs)?.path.join(".") ?? "its features";
      const message =
        `No rule makes ${category}, so this rule never applies. ` + `The one on line ${at.line} differs in ${path}.`;
      yield { kind: "feature", severity: "warning", message, symbol: category.type!, ...place };
    }
  }

  /** The rules that can take their own result at either end, and so bracket a chain in every way. */
  *ambiguousRules(): Generator<GrammarProblem> {
    for (const [index, { lhs, rhs, place }] of this.#rules.entries()) {
      const isOwn = (item: FeatStruct | string | undefined) => typeof item === "object" && this.#makes(index, item);
      if (rhs.length < 2 || isHelper(lhs.type!) || !isOwn(rhs[0]) || !isOwn(rhs.at(-1))) continue;
      const symbol = lhs.type!;
      const rule = [symbol, "->", ...rhs.map((item) => (typeof item === "string" ? `'${item}'` : item.type))].join(" ");
      const message =
        `${rule} is ambiguous: in a chain, its ${symbol} can be the first part of another or the last. ` +
        "To keep one grouping, give the left side a feature that one of the two ends refuses.";
      yield { kind: "ambiguous", severity: "warning", message, symbol, ...place };
    }
  }

  /** The names of the categories that can derive themselves without a word, as far as each pair of rules shows. */
  cyclicNames(): Set<string> {
    const rules = this.#rules;
    const empty: number[] = [];
    const canBeEmpty = (item: FeatStruct | string) =>
      typeof item !== "string" && empty.some((rule) => this.#makes(rule, item));
    for (let count = -1; count < empty.length; ) {
      count = empty.length;
      for (const [index, { rhs }] of rules.entries())
        if (rhs.every(canBeEmpty) && !empty.includes(index)) empty.push(index);
    }
    const below = rules.map(({ rhs }) => {
      const solid = rhs.filter((item) => !canBeEmpty(item));
      const units = (solid.length === 0 ? rhs : solid.length === 1 ? solid : []).filter(
        (item) => typeof item !== "string",
      );
      return units.flatMap((item) => this.#rulesNamed(item).filter((rule) => this.#makes(rule, item)));
    });
    const cycles = components(rules.length, rules.keys(), (rule) => below[rule]!).filter(
      (members) => members.length > 1 || below[members[0]!]!.includes(members[0]!),
    );
    return new Set(cycles.flat().map((rule) => ownerOf(rules[rule]!.lhs.type!)));
  }

  *#wanted(): Generator<{ category: FeatStruct; place: Rule["place"] }> {
    for (const { rhs, rhsPlaces } of this.#rules) {
      for (const [index, category] of rhs.entries())
        if (typeof category !== "string") yield { category, place: rhsPlaces[index]! };
    }
  }

  #rulesNamed({ type }: FeatStruct): readonly number[] {
    return this.#byName.get(type) ?? [];
  }

  /** Whether the left side of a rule may unify with a category, whatever the rest of either rule binds. */
  #makes(rule: number, category: FeatStruct): boolean {
    const { lhs } = this.#rules[rule]!;
    if (lhs.type !== category.type) return false;
    const { store } = this.#codec;
    const [wanted, made] = [this.#termOf(category), this.#termOf(lhs)];
    const { top } = store;
    const matches = store.match(wanted, made);
    store.undo(top);
    return matches;
  }

  #termOf(category: FeatStruct): number {
    if (!this.#terms.has(category))
      this.#terms.set(category, this.#codec.encode(withoutComputed(category), { nodes: new Map() }));
    return this.#terms.get(category)!;
  }
}
