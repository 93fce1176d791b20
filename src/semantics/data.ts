import { SyntagmaError } from "../core/errors.ts";
import { type FeatValue, isSequence, isStruct, isVariable } from "../grammar/features/value.ts";
import { literalValue } from "../logic/literal.ts";

/** A meaning as plain JSON. */
export type MeaningData = string | number | boolean | null | MeaningData[] | { [feature: string]: MeaningData };

/**
 * A feature value as plain JSON. A structure becomes an object, a list, tuple or set an array, and a formula its text,
 * unless it is one literal. Whatever is still a variable is left out, or if it is the whole, is `null`.
 */
export function toData(root: FeatValue): MeaningData {
  const open = new Set<FeatValue>();
  function convert(value: FeatValue): MeaningData {
    if (typeof value !== "object" || value === null) return value;
    if (isVariable(value)) return null;
    if (isSequence(value)) {
      // A concatenation that waits for an optional part is joined without it.
      const joins = (item: FeatValue) => value.isConcatenation && isSequence(item) && item.kind === value.kind;
      return value.items.flatMap((item) => (isVariable(item) ? [] : joins(item) ? convert(item) : [convert(item)]));
    }
    if (!isStruct(value)) return literalValue(String(value)) ?? String(value);
    if (open.size === open.add(value).size) {
      throw new SyntagmaError("UNWRITABLE", `The meaning ${root} holds itself, which JSON cannot.`, { value: root });
    }
    const entries = [...value]
      .filter(([, held]) => !isVariable(held))
      .map(([name, held]) => [name, convert(held)] as const);
    open.delete(value);
    return value.kind === "list" ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  }
  return convert(root);
}
