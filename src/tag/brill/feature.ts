import { checkInteger, checkList, checkOptions, invalidArgument } from "../../core/arguments.ts";
import { SyntagmaError } from "../../core/errors.ts";
import type { TaggedToken } from "../../core/tokens.ts";

/** What a feature finds at a token. */
export type PropertyValue = string | number | boolean | null;

/** A subclass of `Feature`. */
export interface FeatureClass<Instance extends Feature = Feature> {
  new (positions: Iterable<number>): Instance;
  readonly name: string;
  readonly propertyName: string;
  extractProperty(tokens: readonly TaggedToken[], index: number): PropertyValue;
}

/** No sentence is this long, and a window is stored position by position. */
const FARTHEST = 10_000;

/**
 * A property of the tokens at some positions relative to the one being tagged. For one of your own, write a subclass
 * with a static `extractProperty`.
 */
export abstract class Feature {
  /** The offsets to look at, in order. A condition holds if any of them has its value. */
  readonly positions: readonly number[];

  /** Takes a list of offsets, or the two ends of a window, both included. */
  constructor(positions: Iterable<number>);
  constructor(start: number, end: number);
  constructor(positions: Iterable<number> | number, end?: number) {
    const offsets = typeof positions === "number" ? window(positions, end) : checkList("positions", positions);
    if (offsets.length === 0) throw invalidArgument("positions", "a list of at least one offset", positions);
    this.positions = Object.freeze([...new Set(offsets.map(checkOffset))].sort((a, b) => a - b));
  }

  /** The name in printed rules and in model files. It is the class's, unless the class says otherwise. */
  static get propertyName(): string {
    // biome-ignore lint/complexity/noThisInStatic: it is the subclass that is meant.
    return this.name;
  }

  /** The property of `tokens[index]`, which may depend on any word or tag of the sentence, and on nothing else. */
  static extractProperty(_tokens: readonly TaggedToken[], _index: number): PropertyValue {
    // biome-ignore lint/complexity/noThisInStatic: it is the subclass that is meant.
    const reason = `The feature ${this.name} must define static extractProperty(tokens, index).`;
    throw new SyntagmaError("INVALID_ARGUMENT", reason);
  }

  /** A feature for each window length and start, of the windows that lie within `starts`. */
  static expand<Instance extends Feature>(
    this: FeatureClass<Instance>,
    starts: Iterable<number>,
    windowLengths: Iterable<number>,
    options: { readonly excludeZero?: boolean } = {},
  ): Instance[] {
    const { excludeZero = false } = checkOptions(options, ["excludeZero"]);
    const offsets = checkList("starts", starts);
    return checkList("windowLengths", windowLengths)
      .map((length) => checkInteger("Each window length", length, 1))
      .flatMap((length) => offsets.slice(length - 1).map((_, i) => offsets.slice(i, i + length)))
      .filter((positions) => !(excludeZero && positions.includes(0)))
      .map((positions) => new this(positions));
  }

  /** @internal The property that the feature looks at. */
  get kind(): FeatureClass {
    return this.constructor as FeatureClass;
  }

  /** Whether this feature looks at the same property as `other`, in all its positions and perhaps more. */
  isSuperset(other: Feature): boolean {
    return this.kind === other.kind && other.positions.every((position) => this.positions.includes(position));
  }

  /** Whether the two look at the same property in some position. */
  intersects(other: Feature): boolean {
    return this.kind === other.kind && other.positions.some((position) => this.positions.includes(position));
  }

  equals(other: Feature): boolean {
    return this.isSuperset(other) && this.positions.length === other.positions.length;
  }

  /** `Pos([-2, -1])`. */
  toString(): string {
    return `${this.kind.propertyName}([${this.positions.join(", ")}])`;
  }
}

/** The text of nearby tokens. */
export class Word extends Feature {
  static override readonly propertyName: string = "Word";

  static override extractProperty(tokens: readonly TaggedToken[], index: number): string {
    return tokens[index]![0];
  }
}

/** The tags of nearby tokens. */
export class Pos extends Feature {
  static override readonly propertyName: string = "Pos";

  static override extractProperty(tokens: readonly TaggedToken[], index: number): string | null {
    return tokens[index]![1];
  }
}

function checkOffset(offset: number | undefined): number {
  // Adding 0 turns -0 into 0.
  if (Number.isInteger(offset) && Math.abs(offset!) <= FARTHEST) return offset! + 0;
  throw invalidArgument("Each position", `a whole number from -${FARTHEST} to ${FARTHEST}`, offset);
}

function window(start: number, end: number | undefined): number[] {
  const length = checkOffset(end) - checkOffset(start) + 1;
  if (length < 1) throw invalidArgument("start", `at most the end of its window, ${end}`, start);
  return Array.from({ length }, (_, i) => start + i);
}

/** Whether the property is one of our two, which are read straight from a token. */
export function isBuiltIn(kind: FeatureClass): boolean {
  return kind === Word || kind === Pos;
}

export function isFeatureClass(value: unknown): value is FeatureClass {
  return typeof value === "function" && value.prototype instanceof Feature;
}

export function isPropertyValue(value: unknown): value is PropertyValue {
  return value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

/** Returns `value` if a rule can hold it. */
export function checkPropertyValue(kind: FeatureClass, value: unknown): PropertyValue {
  if (isPropertyValue(value)) return value;
  throw invalidArgument(`A value of ${kind.propertyName}`, "a string, a finite number, a boolean or null", value);
}
