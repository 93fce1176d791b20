import { Codec, type Scope } from "./codec.ts";
import type { FeatStruct } from "./feat-struct.ts";
import { formatBare } from "./print.ts";
import { FeatureVariable } from "./sequence.ts";
import type { Mismatch } from "./term-store.ts";
import { type FeatValue, variablesIn } from "./value.ts";

/** How `FeatStruct.unify` treats variables. */
export interface UnifyOptions {
  /** The values that variables already have, by name, such as `"?x"`. A successful unification adds to it. */
  readonly bindings?: Map<string, FeatValue> | undefined;
  /** Whether a name that both structures use stands for two variables, of which the second is renamed. Default true. */
  readonly renameVars?: boolean | undefined;
}

/** A place at which two structures do not unify. */
export interface FeatureClash {
  /** The features that lead to it. */
  readonly path: readonly string[];
  /** What the first structure has there, and what the second has. */
  readonly values: readonly [FeatValue, FeatValue];
  /** The same in words: "AGR.NUM is sg in one structure but pl in the other." */
  readonly message: string;
}

/** A mismatch of terms as one of values. It must be read before the store is undone. */
export function clashOf(codec: Codec, { path, left, right }: Mismatch): FeatureClash {
  const values = [codec.decode(left), codec.decode(right)] as const;
  const [one, other] = values.map((value) => formatBare(value));
  return {
    path,
    values,
    message: `${path.join(".") || "The whole"} is ${one} in one structure but ${other} in the other.`,
  };
}

/** Unifies two structures, and gives the result or else every clash. */
export function unify(
  first: FeatStruct,
  second: FeatStruct,
  { bindings, renameVars = true }: UnifyOptions,
): FeatStruct | FeatureClash[] {
  const codec = new Codec(first.rebuild, { canonical: false });
  const { store } = codec;
  const scope: Scope = { nodes: new Map() };
  const left = codec.encode(first, scope);
  const right = codec.encode(renameVars ? renamedApart(second, first) : second, scope);
  const mismatches: Mismatch[] = [];
  store.mismatches = mismatches;
  for (const [name, value] of bindings ?? []) {
    store.unify(codec.encode(value, scope), codec.encode(new FeatureVariable(name), scope));
  }
  store.unify(left, right);
  if (mismatches.length > 0) return mismatches.map((mismatch) => clashOf(codec, mismatch));
  const made = new Map<number, FeatValue>();
  const result = codec.decode(left, made) as FeatStruct;
  for (const [name, node] of bindings ? scope.nodes : []) {
    if (store.resolve(node) !== node) bindings!.set(name, codec.decode(node, made));
  }
  return result;
}

function renamedApart(struct: FeatStruct, other: FeatStruct): FeatStruct {
  const theirs = new Set(variablesIn(other));
  const vars = variablesIn(struct).filter((name) => theirs.has(name));
  return vars.length === 0 ? struct : struct.renameVariables({ vars, usedVars: theirs });
}
