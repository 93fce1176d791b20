// The shapes of feature values. The algorithms of this folder depend on these alone, and make new structures through a
// `MakeStruct`, so that the class in feat-struct.ts can offer them as methods.
import { isExpression } from "../../logic/expression.ts";
import { isPlaceholder } from "../../logic/names.ts";
import type { Expression } from "../../logic/syntax.ts";
import { unboundNames } from "../../logic/walk.ts";
import { reachable } from "../graph.ts";
import type { FeatStruct } from "./feat-struct.ts";
import type { FeatureSequence, FeatureVariable } from "./sequence.ts";

/** What a feature can hold. Each kind of object has a `kind` of its own. */
export type FeatValue = string | number | boolean | null | FeatStruct | FeatureVariable | FeatureSequence | Expression;

/** Makes a structure around `features`, which its maker may go on filling until anyone else sees it. */
export type MakeStruct = (features: Map<string, FeatValue>, kind: FeatStruct["kind"]) => FeatStruct;

/** The feature that holds the name of a category: `NP` in `NP[NUM=sg]`. */
export const TYPE = "*type*";
/** The feature that holds what a category lacks: `NP` in `S/NP`. Where it is absent, it is false. */
export const SLASH = "*slash*";

const kindOf = (value: FeatValue | undefined) => (typeof value === "object" ? value?.kind : undefined);

export function isStruct(value: FeatValue | undefined): value is FeatStruct {
  return kindOf(value) === "structure" || kindOf(value) === "list";
}

export function isSequence(value: FeatValue | undefined): value is FeatureSequence {
  return kindOf(value) === "tuple" || kindOf(value) === "set";
}

export function isVariable(value: FeatValue | undefined): value is FeatureVariable {
  return kindOf(value) === "featureVariable";
}

/** `root` and the structures that its paths lead to, each once, nearest first. */
export function structsOf(root: FeatStruct): Set<FeatStruct> {
  return reachable([root], (struct) => struct.values().filter(isStruct));
}

/** The structures that more than one path leads to. */
export function sharedStructs(root: FeatStruct): Set<FeatStruct> {
  const seen = new Set([root]);
  const shared = new Set<FeatStruct>();
  for (const struct of seen) {
    for (const value of struct.features.values()) if (isStruct(value)) (seen.has(value) ? shared : seen).add(value);
  }
  return shared;
}

/** The names of the variables in a value, once for each place, and of the `?x` and `@x` in its formulas. */
export function variablesIn(root: FeatValue): string[] {
  if (typeof root !== "object") return [];
  const names: string[] = [];
  const seen = new Set<FeatStruct>();
  const pending: FeatValue[] = [root];
  for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
    if (isVariable(value)) {
      names.push(value.name);
    } else if (isExpression(value)) {
      for (const name of unboundNames(value, (e) => isPlaceholder(e.name))) names.push(name);
    } else if (isSequence(value) || (isStruct(value) && !seen.has(value))) {
      if (isStruct(value)) seen.add(value);
      const parts = isStruct(value) ? value.values() : value.items;
      for (let i = parts.length - 1; i >= 0; i--) if (typeof parts[i] === "object") pending.push(parts[i]!);
    }
  }
  return names;
}

/** `?x2`, or else `?x3`, and so on: the first name like `name` that is not taken, and from now on is. */
export function freshName(name: string, taken: Set<string>): string {
  const stem = name.replace(/(?<!\d)\d+$/, "");
  let number = 2;
  while (taken.has(stem + number)) number++;
  taken.add(stem + number);
  return stem + number;
}
