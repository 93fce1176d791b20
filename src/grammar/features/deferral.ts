// Which features a parser can leave until a tree is asked for: those whose values no rule ever tests.
import { reachable } from "../graph.ts";
import { isHelper } from "../helpers.ts";
import type { FeatStruct } from "./feat-struct.ts";
import { categoriesOf, type FeatureRule } from "./rule.ts";
import { type FeatValue, isStruct, isVariable, SLASH, sharedStructs, TYPE, variablesIn } from "./value.ts";

/** The open categories, whose matches may hold anything. */
type Open = Pick<ReadonlySet<string>, "has">;

/** How the rules use the features of the categories with one name. */
export interface FeatureUse {
  /** The features that some right side mentions. */
  readonly asked: ReadonlySet<string>;
  /** Those that some left side does. */
  readonly given: ReadonlySet<string>;
  /** Those that can decide whether a rule applies. */
  readonly tested: ReadonlySet<string>;
}

/** A feature of the categories with one name. */
interface Slot {
  isTested: boolean;
  isAsked?: boolean;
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
function isRecord(name: string, feature: string, rules: readonly FeatureRule[], open: Open): boolean {
  const sources = new Map([[`${name} ${feature}`, [name, feature] as const]]);
  function givesRecord(rule: FeatureRule, own: string): boolean {
    const value = rule.lhs.get(own);
    if (!isVariable(value)) return value === undefined || isPlainStruct(value, rule.lhs);
    return [rule.lhs, ...categoriesOf(rule)].every((category) =>
      [...category].every(([other, held]) => {
        if (!variablesIn(held).includes(value.name)) return true;
        // The value is handed up from another category, of which the same must hold. A helper renames the feature.
        sources.set(`${category.type} ${other}`, [category.type!, other]);
        const mayDiffer = category !== rule.lhs && (isHelper(category.type!) || isHelper(rule.lhs.type!));
        return (other === own || mayDiffer) && isVariable(held);
      }),
    );
  }
  for (const [type, own] of sources.values()) {
    if (open.has(type) || !rules.every((rule) => rule.lhs.type !== type || givesRecord(rule, own))) return false;
  }
  return true;
}

/** Traces where the value of each feature goes. */
class Flows {
  /** The slots, by the name of the category and that of the feature. */
  readonly slots = new Map<string, Map<string, Slot>>();
  readonly #rules: readonly FeatureRule[];
  readonly #open: Open;

  constructor(start: FeatStruct, rules: readonly FeatureRule[], open: Open) {
    this.#open = open;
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
        slot.isAsked = true;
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
    slot.isRecord ??= isRecord(category.type!, feature, this.#rules, this.#open);
    return slot.isRecord;
  }
}

/**
 * The use of features, by the name of the category. A feature is tested if a right side gives it anything
 * but variables that occur nowhere else on that side, or if its value goes into one that is tested.
 */
export function featureUses(start: FeatStruct, rules: readonly FeatureRule[], open: Open): Map<string, FeatureUse> {
  const { slots } = new Flows(start, rules, open);
  const all = [...slots.values()].flatMap((byFeature) => [...byFeature.values()]);
  const tested = reachable(
    all.filter(({ isTested }) => isTested),
    ({ sources }) => sources,
  );
  const uses = new Map<string, FeatureUse>();
  for (const [name, byFeature] of slots) {
    const those = (test: (slot: Slot) => boolean | undefined) =>
      new Set([...byFeature].filter(([, slot]) => test(slot)).map(([feature]) => feature));
    uses.set(name, {
      asked: those(({ isAsked }) => isAsked),
      given: those(({ isGiven }) => isGiven),
      tested: those((slot) => tested.has(slot)),
    });
  }
  return uses;
}

/** For each name of a category that has any, the features that can be deferred. */
export function deferrableFeatures(uses: ReadonlyMap<string, FeatureUse>): Map<string, string[]> {
  const untested = Array.from(uses, ([name, { given, tested }]): [string, string[]] => [
    name,
    [...given].filter((feature) => !tested.has(feature)),
  ]);
  return new Map(untested.filter(([, features]) => features.length > 0));
}
