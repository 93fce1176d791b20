// Most rules of a command grammar only take values from their children and put them in place. When the children are
// known to fit and hold no variables, that needs no unification, and is several times quicker without.
import { type FeatStruct, makeStruct } from "../../grammar/features/feat-struct.ts";
import { categoriesOf, type FeatureRule } from "../../grammar/features/rule.ts";
import { substitute } from "../../grammar/features/substitute.ts";
import { type FeatValue, isStruct, isVariable, sharedStructs, variablesIn } from "../../grammar/features/value.ts";

type Bindings = Map<string, FeatValue>;

/** Binds the variables of a pattern to the values in their places. Fails where two structures would have to merge. */
function bind(pattern: FeatStruct, found: FeatStruct, bindings: Bindings): boolean {
  for (const [feature, wanted] of pattern.features) {
    const value = found.features.get(feature);
    if (typeof wanted !== "object" || value === undefined) continue;
    if (isVariable(wanted)) {
      if (isStruct(value) && bindings.has(wanted.name)) return false;
      bindings.set(wanted.name, value);
    } else if (!isStruct(wanted) || !isStruct(value) || !bind(wanted, value, bindings)) {
      return false;
    }
  }
  return true;
}

/** A rule that is applied by copying. Its labels lack the features that it leaves unbound, which means the same. */
export class PlainRule {
  readonly #rule: FeatureRule;
  /** The variables that could not be left out if they had no value: those that stand twice, or in a list or formula. */
  readonly #needed: readonly string[];

  private constructor(rule: FeatureRule) {
    const uses = variablesIn(rule.lhs);
    const droppable = (struct: FeatStruct): string[] =>
      struct
        .values()
        .flatMap((value) =>
          isStruct(value) ? droppable(value) : isVariable(value) && struct.kind !== "list" ? value.name : [],
        );
    const alone = new Set(droppable(rule.lhs));
    this.#rule = rule;
    this.#needed = uses.filter((name) => !alone.has(name) || uses.indexOf(name) !== uses.lastIndexOf(name));
  }

  /** `null` for a rule that shares a structure between two paths. */
  static of(rule: FeatureRule): PlainRule | null {
    return [rule.lhs, ...categoriesOf(rule)].some((category) => sharedStructs(category).size > 0)
      ? null
      : new PlainRule(rule);
  }

  /** The label over children that have no variables, or `undefined` if it takes unification or would have one itself. */
  label(children: readonly (FeatStruct | string)[]): FeatStruct | undefined {
    const { lhs, rhs } = this.#rule;
    const bindings: Bindings = new Map();
    for (let place = 0; place < rhs.length; place++) {
      const pattern = rhs[place]!;
      if (typeof pattern !== "string" && !bind(pattern, children[place] as FeatStruct, bindings)) return undefined;
    }
    const isCopied = (name: string) => bindings.has(name) && !isStruct(bindings.get(name));
    return this.#needed.every(isCopied) ? this.#fill(lhs, bindings) : undefined;
  }

  #fill(struct: FeatStruct, bindings: Bindings): FeatStruct {
    const features = new Map<string, FeatValue>();
    for (const [feature, value] of struct.features) {
      if (typeof value !== "object") features.set(feature, value);
      else if (isStruct(value)) features.set(feature, this.#fill(value, bindings));
      else if (!isVariable(value)) features.set(feature, substitute(value, bindings, this.#rule.literals));
      else if (bindings.has(value.name)) features.set(feature, bindings.get(value.name)!);
    }
    return makeStruct(features, struct.kind);
  }
}
