import { Codec } from "../../grammar/features/codec.ts";
import { type FeatStruct, makeStruct } from "../../grammar/features/feat-struct.ts";
import { categoriesOf, encodeRule, type FeatureRule } from "../../grammar/features/rule.ts";
import { substitute } from "../../grammar/features/substitute.ts";
import type { Mismatch } from "../../grammar/features/term-store.ts";
import { clashOf, type FeatureClash } from "../../grammar/features/unify.ts";
import {
  type FeatValue,
  freshName,
  isSequence,
  isStruct,
  sharedStructs,
  variablesIn,
} from "../../grammar/features/value.ts";
import { reachable } from "../../grammar/graph.ts";
import { build, isExpression } from "../../logic/expression.ts";
import { FreshVariables } from "../../logic/names.ts";
import { renameApart } from "../../logic/rename.ts";
import { PlainRule } from "./plain-labels.ts";

/** A rule that is being applied to whole categories, one child at a time. */
export class Application {
  readonly #codec = new Codec(makeStruct, { canonical: false });
  readonly #row: number;
  readonly #taken: Set<string>;

  constructor(rule: FeatureRule) {
    this.#row = encodeRule(this.#codec, rule);
    this.#taken = new Set([rule.lhs, ...categoriesOf(rule)].flatMap(variablesIn));
  }

  /** Unifies the category at a place on the right side with a child's, as far as can be done, and gives the clashes. */
  take(place: number, child: FeatStruct): FeatureClash[] {
    const codec = this.#codec;
    const { store } = codec;
    const own = variablesIn(child);
    const taken = new Set([...this.#taken, ...own]);
    const renamed = new Map([...new Set(own)].map((name) => [name, freshName(name, taken)]));
    for (const name of renamed.values()) this.#taken.add(name);
    const term = codec.encode(child, { nodes: new Map(), rename: (name) => renamed.get(name)! });
    const mismatches: Mismatch[] = [];
    store.mismatches = mismatches;
    store.match(store.child(this.#row, place + 1), term);
    return mismatches.map((mismatch) => clashOf(codec, mismatch));
  }

  /** The left side, with the values that its variables have been given. */
  result(): FeatStruct {
    return this.#codec.decode(this.#codec.store.child(this.#row, 0)) as FeatStruct;
  }
}

/** A meaning as it is shown. Reduction may leave `exists x` inside `exists x`, which is right but hard to read. */
export function withDistinctNames(meaning: FeatValue): FeatValue {
  return isExpression(meaning) ? renameApart(build, meaning) : meaning;
}

/** The free variables of every formula in the rules. */
function freeVariables(rules: readonly FeatureRule[]): Set<string> {
  const parts = (value: FeatValue) => (isStruct(value) ? value.values() : isSequence(value) ? value.items : []);
  const values = reachable<FeatValue>(
    rules.flatMap((rule) => [rule.lhs, ...categoriesOf(rule)]),
    parts,
  );
  return new Set([...values].filter(isExpression).flatMap((formula) => [...formula.free()]));
}

/**
 * Works out the labels of trees, with every feature. Each `@x` becomes a new variable. Those of a label are numbered
 * from the left within its own subtree, so a subtree has the same label in whichever trees share it.
 */
export class Labeller {
  readonly #rules: readonly FeatureRule[];
  /** The number of new variables in each label that has any. */
  readonly #freshCounts = new WeakMap<FeatStruct, number>();
  readonly #freshNames: string[] = [];
  #fresh: FreshVariables | undefined;
  /** The rules that have been needed, if labels may lack their unbound features. */
  readonly #plain: (PlainRule | null)[] | undefined;
  /** The labels that a plain rule cannot take. */
  readonly #withVariables = new WeakSet<FeatStruct>();

  constructor(rules: readonly FeatureRule[], { keepsUnbound }: { readonly keepsUnbound: boolean }) {
    this.#rules = rules;
    this.#plain = keepsUnbound ? undefined : [];
  }

  /** What a rule makes of children that it is known to fit. */
  label(rule: number, children: readonly (FeatStruct | string)[]): FeatStruct {
    if (this.#plain === undefined) return this.#unified(rule, children);
    if (this.#plain[rule] === undefined) this.#plain[rule] = PlainRule.of(this.#rules[rule]!);
    const areSettled = children.every((child) => typeof child === "string" || !this.#withVariables.has(child));
    const plain = areSettled ? this.#plain[rule]?.label(children) : undefined;
    if (plain !== undefined) return plain;
    const label = this.#unified(rule, children);
    if (variablesIn(label).length > 0 || this.#freshCounts.has(label) || sharedStructs(label).size > 0)
      this.#withVariables.add(label);
    return label;
  }

  #unified(rule: number, children: readonly (FeatStruct | string)[]): FeatStruct {
    const { lhs } = this.#rules[rule]!;
    const application = new Application(this.#rules[rule]!);
    let count = 0;
    for (const [place, child] of children.entries()) {
      if (typeof child === "string") continue;
      const own = this.#freshCounts.get(child) ?? 0;
      const names = Array.from({ length: count > 0 ? own : 0 }, (_, index) => this.#freshName(index));
      application.take(place, this.#numberFrom(count, names, child));
      count += own;
    }
    const marked = [...new Set(variablesIn(lhs))].filter((name) => name.startsWith("@"));
    const label = this.#numberFrom(count, marked, application.result());
    if (count + marked.length > 0) this.#freshCounts.set(label, count + marked.length);
    return label;
  }

  /** A label with one more feature. */
  extend(label: FeatStruct, feature: string, value: FeatValue): FeatStruct {
    const extended = makeStruct(new Map([...label, [feature, value]]), "structure");
    if (this.#freshCounts.has(label)) this.#freshCounts.set(extended, this.#freshCounts.get(label)!);
    if (this.#withVariables.has(label)) this.#withVariables.add(extended);
    return extended;
  }

  /** `label` with new variables, from the one at `first` on, in place of `names`. */
  #numberFrom(first: number, names: readonly string[], label: FeatStruct): FeatStruct {
    if (names.length === 0) return label;
    const bindings = new Map(names.map((name, index) => [name, build.name(this.#freshName(first + index))]));
    return substitute(label, bindings) as FeatStruct;
  }

  #freshName(index: number): string {
    this.#fresh ??= new FreshVariables(freeVariables(this.#rules));
    while (this.#freshNames.length <= index) this.#freshNames.push(this.#fresh.next("z"));
    return this.#freshNames[index]!;
  }
}
