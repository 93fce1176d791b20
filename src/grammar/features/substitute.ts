import { SyntagmaError } from "../../core/errors.ts";
import { build, isExpression } from "../../logic/expression.ts";
import { isValidName } from "../../logic/lexer.ts";
import { literalName } from "../../logic/literal.ts";
import type { Expression } from "../../logic/syntax.ts";
import type { FeatStruct } from "./feat-struct.ts";
import { formatValue } from "./print.ts";
import { FeatureSequence } from "./sequence.ts";
import { type FeatValue, isSequence, isStruct, isVariable, structsOf, variablesIn } from "./value.ts";

/** The values of variables, by name: `?x`, and in formulas also `@x` and `z1`. */
export type Bindings = ReadonlyMap<string, FeatValue>;

/** A copy of a structure, shared as it is, with each value that is no structure changed, or dropped for `undefined`. */
export function mapLeaves(root: FeatStruct, change: (value: FeatValue) => FeatValue | undefined): FeatStruct {
  const copies = new Map(
    Array.from(structsOf(root), (struct) => {
      const features = new Map<string, FeatValue>();
      return [struct, { features, copy: root.rebuild(features, struct.kind) }];
    }),
  );
  for (const [struct, { features }] of copies) {
    for (const [name, value] of struct) {
      const changed = isStruct(value) ? copies.get(value)!.copy : change(value);
      if (changed !== undefined) features.set(struct.kind === "list" ? String(features.size) : name, changed);
    }
  }
  return copies.get(root)!.copy;
}

/** A structure without the formulas, tuples and sets that wait for the values of variables. */
export function withoutComputed(struct: FeatStruct): FeatStruct {
  return mapLeaves(struct, (value) => (isVariable(value) || variablesIn(value).length === 0 ? value : undefined));
}

/**
 * `value` with all its variables replaced at once, its concatenations joined and its formulas simplified. A string that
 * one of the variables `literals` holds is a literal in a formula, even if it could be a name.
 */
export function substitute(value: FeatValue, bindings: Bindings, literals?: ReadonlySet<string>): FeatValue {
  if (isVariable(value)) return bindings.has(value.name) ? bindings.get(value.name)! : value;
  if (isStruct(value)) return mapLeaves(value, (leaf) => substitute(leaf, bindings, literals));
  if (isSequence(value)) {
    const items = value.items.map((item) => substitute(item, bindings, literals));
    return new FeatureSequence(value.kind, items, { concatenate: value.isConcatenation });
  }
  if (!isExpression(value)) return value;
  const replacements = new Map<string, Expression>();
  for (const name of value.variables()) {
    const bound = bindings.get(name);
    if (bound === undefined) continue;
    const isLiteral = typeof bound === "string" && (literals?.has(name) || !isValidName(bound));
    replacements.set(name, isLiteral ? build.name(literalName(bound)) : asExpression(bound, name, value));
  }
  return value.substituteBindings(replacements);
}

/** A value as part of a formula, in which a word or a number is a constant. */
function asExpression(value: FeatValue, name: string, formula: Expression): Expression {
  if (isExpression(value)) return value;
  const isName = isVariable(value) || typeof value === "string" || typeof value === "number";
  if (isName && isValidName(String(value))) return build.name(String(value));
  throw new SyntagmaError(
    "NOT_A_FORMULA",
    `${name} in <${formula}> is ${formatValue(value)}, which cannot be part of a formula. Write it in angle brackets.`,
    { value },
  );
}
