// The feature values that are neither structures, formulas nor JavaScript's own.
import { checkChoice, checkList, checkOptions, invalidArgument } from "../../core/arguments.ts";
import { SyntagmaError } from "../../core/errors.ts";
import { compareStrings } from "../../core/python.ts";
import { formatPlain, valueKey } from "./print.ts";
import { isFeatureVariableName } from "./spelling.ts";
import { type FeatValue, isSequence, isStruct, isVariable, structsOf } from "./value.ts";

/** Tuples and sets are walked by recursion, which this keeps far from the end of the stack. */
const MAX_NESTING = 200;

/** A value that is not yet known, such as `?n`. Within one structure or rule, one name stands for one value. */
export class FeatureVariable {
  readonly kind = "featureVariable";
  /** The name, with its question mark. */
  readonly name: string;

  constructor(name: string) {
    if (typeof name !== "string" || !isFeatureVariableName(name)) {
      throw invalidArgument("name", 'a question mark and a word, such as "?n"', name);
    }
    this.name = name;
  }

  /** The name. */
  toString(): string {
    return this.name;
  }
}

function nestingOf(value: FeatValue): number {
  if (isSequence(value)) return value.nesting;
  if (!isStruct(value)) return 0;
  const sequences = [...structsOf(value)].flatMap((struct) => struct.values().filter(isSequence));
  return sequences.reduce((most, { nesting }) => Math.max(most, nesting), 0);
}

function distinctSorted(items: readonly FeatValue[]): FeatValue[] {
  const distinct = new Map(items.map((item) => [valueKey(item), item]));
  return Array.from(distinct.values(), (item) => ({ item, text: formatPlain(item) }))
    .sort((a, b) => compareStrings(a.text, b.text))
    .map(({ item }) => item);
}

/** A tuple, `(a, b)`, or a set, `{a, b}`. It unifies as a whole, with a variable or with its equal. */
export class FeatureSequence implements Iterable<FeatValue> {
  readonly kind: "tuple" | "set";
  /** The items. Those of a set are distinct and sorted. */
  readonly items: readonly FeatValue[];
  /** Whether it is `(?a + ?b)` or `{?a + ?b}`, whose items will be joined once none of them is a variable. */
  readonly isConcatenation: boolean;
  /** @internal How many tuples and sets deep it is. */
  readonly nesting: number;

  /** With `concatenate`, each item that is itself of this kind is replaced by its items. */
  constructor(
    kind: "tuple" | "set",
    items: Iterable<FeatValue> & object,
    options: { readonly concatenate?: boolean } = {},
  ) {
    const { concatenate = false } = checkOptions(options, ["concatenate"]);
    const splice = (parts: readonly FeatValue[], open: boolean) =>
      parts.flatMap((part) =>
        isSequence(part) && part.kind === kind && part.isConcatenation === open ? part.items : [part],
      );
    let parts = concatenate ? splice(checkList("items", items), true) : checkList("items", items);
    this.kind = checkChoice("kind", kind, ["tuple", "set"]);
    this.isConcatenation = concatenate && parts.some(isVariable);
    if (concatenate && !this.isConcatenation) parts = splice(parts, false);
    this.nesting = 1 + parts.reduce((most: number, part) => Math.max(most, nestingOf(part)), 0);
    if (this.nesting > MAX_NESTING) {
      const reason = `Tuples and sets are nested more than ${MAX_NESTING} deep. Join them with +, or use lists in [].`;
      throw new SyntagmaError("LIMIT_EXCEEDED", reason, { value: MAX_NESTING });
    }
    this.items = Object.freeze(kind === "set" ? distinctSorted(parts) : [...parts]);
  }

  /** The number of items. */
  get length(): number {
    return this.items.length;
  }

  [Symbol.iterator](): Iterator<FeatValue> {
    return this.items.values();
  }

  /** Whether `other` is of the same kind, with equal items. */
  equals(other: unknown): boolean {
    return other instanceof FeatureSequence && valueKey(this) === valueKey(other);
  }

  /** The items in brackets, without quotes, as NLTK prints them. */
  toString(): string {
    return formatPlain(this);
  }

  /** The items. */
  toJSON(): readonly FeatValue[] {
    return this.items;
  }
}
