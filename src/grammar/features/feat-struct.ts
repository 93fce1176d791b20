import { checkList, checkOptions, checkString, invalidArgument } from "../../core/arguments.ts";
import { ReadError } from "../../core/literals.ts";
import { isExpression } from "../../logic/expression.ts";
import { formatMatrix } from "./matrix.ts";
import { formatRepr, formatValue, valueKey } from "./print.ts";
import { readStruct } from "./reader.ts";
import { FeatureSequence, FeatureVariable } from "./sequence.ts";
import { mapLeaves, substitute } from "./substitute.ts";
import { type FeatureClash, type UnifyOptions, unify } from "./unify.ts";
import { type FeatValue, freshName, isStruct, isVariable, type MakeStruct, TYPE, variablesIn } from "./value.ts";

/** Features as plain data. A nested object or `Map` is a structure, and an array is a list. */
export type FeatureData =
  | { readonly [name: string]: FeatValue | FeatureData }
  | ReadonlyMap<string, FeatValue | FeatureData>
  | readonly (FeatValue | FeatureData)[];

/** A feature's name, an index in a list, or several of them that lead into nested structures. */
export type FeaturePath = string | number | readonly (string | number)[];

const NO_FEATURES: FeatureData = {};

/** An immutable feature structure: names with values, which may be structures, shared between paths or even cyclic. */
export class FeatStruct implements Iterable<[name: string, value: FeatValue]> {
  /** A list, such as `[a, b]`, is a structure whose features are "0", "1", … and that unifies only with its like. */
  readonly kind: "structure" | "list" = "structure";
  /** The features and their values. */
  readonly features: ReadonlyMap<string, FeatValue> = new Map();

  /** `new FeatStruct({ NUM: "sg", AGR: { PER: 3 } })`. An object that is given twice is shared. */
  constructor(features: FeatureData = NO_FEATURES) {
    if (features !== NO_FEATURES) fill(this, features);
  }

  /** Reads NLTK's notation, such as `NP[AGR=(1)[NUM=?n], HEAD=[AGR->(1)], +WH]/PP`. A fault is a `ReadError`. */
  static fromString(text: string): FeatStruct {
    const [struct, end] = readStruct(text, checkString("text", text).length - text.trimStart().length, makeStruct);
    const rest = text.slice(end).trimStart();
    if (rest !== "") throw new ReadError("the end of the structure", text.length - rest.length, text);
    return struct;
  }

  /** @internal Makes a structure, for the files that cannot import this class. */
  get rebuild(): MakeStruct {
    return makeStruct;
  }

  /** The name of a category, `NP` in `NP[NUM=sg]`, or `null` if it has none. It is the feature `*type*`. */
  get type(): string | null {
    const type = this.features.get(TYPE);
    return typeof type === "string" ? type : null;
  }

  /** The number of features. */
  get size(): number {
    return this.features.size;
  }

  /** The value of a feature or at the end of a path, or `undefined` if there is none. */
  get(path: FeaturePath): FeatValue | undefined {
    let value: FeatValue | undefined = this;
    for (const name of typeof path === "object" ? checkList("path", path) : [path]) {
      value = isStruct(value) ? value.features.get(String(name)) : undefined;
    }
    return value;
  }

  /** Whether a feature or a path has a value. */
  has(path: FeaturePath): boolean {
    return this.get(path) !== undefined;
  }

  /** The names of the features. */
  keys(): string[] {
    return [...this.features.keys()];
  }

  /** The values of the features. */
  values(): FeatValue[] {
    return [...this.features.values()];
  }

  [Symbol.iterator](): Iterator<[name: string, value: FeatValue]> {
    return this.features.entries();
  }

  /** The least structure with all the information of both, or `null` if there is none: `clash` then says why. */
  unify(other: FeatStruct, options: UnifyOptions = {}): FeatStruct | null {
    const { bindings } = checkOptions(options, ["bindings", "renameVars"]);
    if (bindings !== undefined) checkBindings(bindings);
    const result = unify(this, checkStruct("other", other), options);
    return Array.isArray(result) ? null : result;
  }

  /** The first place at which the two do not unify, with their values there, or `null` if they unify. */
  clash(other: FeatStruct): FeatureClash | null {
    return this.#clashes(other)[0] ?? null;
  }

  /** Every path at which the two do not unify. */
  conflicts(other: FeatStruct): (readonly string[])[] {
    return this.#clashes(other).map(({ path }) => path);
  }

  /** Whether `other` has all the information that this has, and perhaps more. */
  subsumes(other: FeatStruct): boolean {
    const unified = checkStruct("other", other).unify(this);
    return unified !== null && (unified.equals(other) || unified.equals(other.unify(other)));
  }

  /** Whether `other` has the same values and shares the same structures. Formulas may differ in their bound names. */
  equals(other: unknown): boolean {
    return this === other || (other instanceof FeatStruct && valueKey(this) === valueKey(other));
  }

  /** Whether every path leads to the same value in both, whatever they share. */
  equalValues(other: FeatStruct): boolean {
    const compared = new Map<FeatStruct, Set<FeatStruct>>();
    const pairs: [FeatValue, FeatValue | undefined][] = [[this, checkStruct("other", other)]];
    for (const [a, b] of pairs) {
      if (!isStruct(a) || !isStruct(b)) {
        if (b === undefined || valueKey(a) !== valueKey(b)) return false;
      } else if (!compared.get(a)?.has(b)) {
        if (a.kind !== b.kind || a.size !== b.size) return false;
        compared.set(a, (compared.get(a) ?? new Set()).add(b));
        for (const [name, value] of a) pairs.push([value, b.features.get(name)]);
      }
    }
    return true;
  }

  /** The names of the variables, those in formulas included. */
  variables(): Set<string> {
    return new Set(variablesIn(this));
  }

  /** A structure with values in place of variables, and its formulas simplified. */
  substituteBindings(bindings: ReadonlyMap<string, FeatValue>): FeatStruct {
    return substitute(this, checkBindings(bindings)) as FeatStruct;
  }

  /** A structure with new names, such as `?x2`, for `vars` or for all its variables. No new name is in `usedVars`. */
  renameVariables(
    options: { readonly vars?: Iterable<string>; readonly usedVars?: Iterable<string> } = {},
  ): FeatStruct {
    const { vars = this.variables(), usedVars = [] } = checkOptions(options, ["vars", "usedVars"]);
    const taken = new Set([...this.variables(), ...checkList("usedVars", usedVars)]);
    const renamed = (name: string) =>
      name.startsWith("?") ? new FeatureVariable(freshName(name, taken)) : freshName(name, taken);
    return this.substituteBindings(new Map([...new Set(checkList("vars", vars))].map((name) => [name, renamed(name)])));
  }

  /** A structure without the features whose values are variables. */
  removeVariables(): FeatStruct {
    return mapLeaves(this, (value) => (isVariable(value) ? undefined : value));
  }

  /** One line, which `fromString` reads back: NLTK's `repr`, but with the quotes that the items of a tuple need. */
  toString(): string {
    return formatValue(this);
  }

  /** @internal How it prints in a tree or a production. */
  repr(): string {
    return formatRepr(this);
  }

  /** An attribute-value matrix over several lines: NLTK's `str`. */
  formatMatrix(): string {
    return formatMatrix(this);
  }

  /** The text of `toString`, since JSON itself can express neither sharing nor cycles. */
  toJSON(): string {
    return this.toString();
  }

  /** @internal What `console.log` shows in Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  #clashes(other: FeatStruct): FeatureClash[] {
    const result = unify(this, checkStruct("other", other), {});
    return Array.isArray(result) ? result : [];
  }
}

export const makeStruct: MakeStruct = (features, kind) => Object.assign(new FeatStruct(), { features, kind });

function checkStruct(name: string, value: unknown): FeatStruct {
  if (value instanceof FeatStruct) return value;
  throw invalidArgument(name, "a FeatStruct, such as FeatStruct.fromString(text) gives", value);
}

function isValue(value: unknown): value is FeatValue {
  if (typeof value !== "object")
    return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
  return (
    value === null ||
    isExpression(value) ||
    [FeatStruct, FeatureSequence, FeatureVariable].some((type) => value instanceof type)
  );
}

function checkBindings<Bindings extends ReadonlyMap<string, FeatValue>>(bindings: Bindings): Bindings {
  if (bindings instanceof Map && [...bindings.values()].every(isValue)) return bindings;
  throw invalidArgument("bindings", "a Map from the names of variables to feature values", bindings);
}

/** Gives a structure that is being constructed the features of `root`. */
function fill(struct: FeatStruct, root: FeatureData): void {
  const made = new Map<unknown, FeatStruct>([[root, struct]]);
  for (const [data, target] of made) {
    const isPlain = typeof data === "object" && data !== null && !isValue(data);
    if (!isPlain || (Symbol.iterator in data && !Array.isArray(data) && !(data instanceof Map))) {
      throw invalidArgument("Features", "an object, a Map or an array (FeatStruct.fromString reads text)", data);
    }
    const features = new Map<string, FeatValue>();
    for (const [name, value] of data instanceof Map ? data : Object.entries(data)) {
      if (!isValue(value) && typeof value !== "object")
        throw invalidArgument(`Feature ${name}`, "a feature value", value);
      if (!isValue(value) && !made.has(value)) made.set(value, new FeatStruct());
      features.set(checkString("A feature's name", name), isValue(value) ? value : made.get(value)!);
    }
    // The notation has no empty list: `[]` is the structure about which nothing is known.
    Object.assign(target, { features, kind: Array.isArray(data) && data.length > 0 ? "list" : "structure" });
  }
}
