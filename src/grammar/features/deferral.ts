// Which features a parser can leave until a tree is asked for: those whose values no rule ever tests.
import { reachable } from "../graph.ts";
import type { FeatStruct } from "./feat-struct.ts";
import { categoriesOf, type FeatureRule } from "./rule.ts";
import { type FeatValue, isStruct, isVariable, SLASH, sharedStructs, TYPE, variablesIn } from "./value.ts";

/** A feature of the categories with one name. */
interface Slot {
  isTested: boolean;
  /** Whether some rule gives it a value. */
  isGiven: boolean;
  isRecord?: boolean;
  /** The slots whose values go into it. */
  readonly sources: Set<Slot>;
}

function tally(names: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

function isPlainStruct(value: FeatValue, category: FeatStruct): value is FeatStruct {
  return isStruct(value) && value.kind === "structure" && !value.has(SLASH) && !sharedStructs(category).has(value);
}

/**
 * Whether a feature of the categories with one name only ever holds a plain structure that nothing else can see, so
 * that taking it apart never fails.
 */
function isRecord(name: string, feature: string, rules: readonly FeatureRule[]): boolean {
  const names = new Set([name]);
  function givesRecord(rule: FeatureRule): boolean {
    const value = rule.lhs.get(feature);
    if (!isVariable(value)) return value === undefined || isPlainStruct(value, rule.lhs);
    return [rule.lhs, ...categoriesOf(rule)].every((category) =>
      [...category].every(([other, held]) => {
        if (!variablesIn(held).includes(value.name)) return true;
        // The value is handed up from another category, of which the same must hold.
        names.add(category.type!);
        return other === feature && isVariable(held);
      }),
    );
  }
  for (const type of names) if (!rules.every((rule) => rule.lhs.type !== type || givesRecord(rule))) return false;
  return true;
}

/** Traces where the value of each feature goes. */
class Flows {
  /** The slots, by the name of the category and that of the feature. */
  readonly slots = new Map<string, Map<string, Slot>>();
  readonly #rules: readonly FeatureRule[];

  constructor(start: FeatStruct, rules: readonly FeatureRule[]) {
    this.#rules = rules;
    this.#readRight([start]);
    for (const rule of rules) this.#readLeft(rule.lhs, this.#readRight(categoriesOf(rule)));
  }

  #slot({ type }: FeatStruct, feature: string): Slot {
    const slots = this.slots.get(type!) ?? this.slots.set(type!, new Map()).get(type!)!;
    return (
      slots.get(feature) ?? slots.set(feature, { isTested: false, isGiven: false, sources: new Set() }).get(feature)!
    );
  }

  /** Marks what a right side tests, and gives the slot of each variable that only carries a value off. */
  #readRight(categories: readonly FeatStruct[]): Map<string, Slot> {
    const uses = tally(categories.flatMap(variablesIn));
    const isLone = (value: FeatValue) => isVariable(value) && uses.get(value.name) === 1;
    const carried = new Map<string, Slot>();
    for (const category of categories) {
      category.features.forEach((value, feature) => {
        const slot = this.#slot(category, feature);
        const unpacks = isStruct(value) && value.values().every(isLone) && isPlainStruct(value, category);
        if (!isLone(value) && !(unpacks && this.#isRecord(category, feature))) slot.isTested = true;
        else for (const name of variablesIn(value)) carried.set(name, slot);
      });
    }
    return carried;
  }

  #readLeft(lhs: FeatStruct, carried: ReadonlyMap<string, Slot>): void {
    // A slash is tested even where it is not written, and a category that holds itself shows all that it has.
    const holdsItself = sharedStructs(lhs).has(lhs);
    lhs.features.forEach((value, feature) => {
      const slot = this.#slot(lhs, feature);
      slot.isGiven = true;
      slot.isTested ||= holdsItself || feature === TYPE || feature === SLASH;
      if (carried.size === 0) return;
      for (const name of variablesIn(value)) if (carried.has(name)) slot.sources.add(carried.get(name)!);
    });
  }

  #isRecord(category: FeatStruct, feature: string): boolean {
    const slot = this.#slot(category, feature);
    slot.isRecord ??= isRecord(category.type!, feature, this.#rules);
    return slot.isRecord;
  }
}

/**
 * For each name of a category that has any, the features that can be deferred. A feature is tested if a right side
 * gives it anything but variables that occur nowhere else on that side, or if its value goes into one that is tested.
 */
export function deferrableFeatures(start: FeatStruct, rules: readonly FeatureRule[]): Map<string, string[]> {
  const { slots } = new Flows(start, rules);
  const all = [...slots.values()].flatMap((byFeature) => [...byFeature.values()]);
  const tested = reachable(
    all.filter(({ isTested }) => isTested),
    ({ sources }) => sources,
  );
  const deferrable = new Map<string, string[]>();
  for (const [name, byFeature] of slots) {
    const features = [...byFeature].filter(([, slot]) => slot.isGiven && !tested.has(slot)).map(([feature]) => feature);
    if (features.length > 0) deferrable.set(name, features);
  }
  return deferrable;
}
