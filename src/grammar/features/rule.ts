import type { Production } from "../../tree/production.ts";
import type { Codec } from "./codec.ts";
import type { FeatStruct } from "./feat-struct.ts";

/** A production of a feature grammar, without the wrappers around its categories. */
export interface FeatureRule {
  readonly lhs: FeatStruct;
  readonly rhs: readonly (FeatStruct | string)[];
  /** The variables whose strings become literals in a formula. */
  readonly literals?: ReadonlySet<string>;
}

export function ruleOf(production: Production<FeatStruct>): FeatureRule {
  return {
    lhs: production.lhs().symbol(),
    rhs: production.rhs().map((item) => (typeof item === "string" ? item : item.symbol())),
  };
}

/** The categories on a rule's right side. */
export function categoriesOf({ rhs }: FeatureRule): FeatStruct[] {
  return rhs.filter((item) => typeof item !== "string");
}

/** Writes a rule to a store as a row: its left side, and then each item on its right, all with the same variables. */
export function encodeRule(codec: Codec, { lhs, rhs, literals }: FeatureRule): number {
  const scope = { nodes: new Map(), literals };
  return codec.store.row([lhs, ...rhs].map((item) => codec.encode(item, scope)));
}
