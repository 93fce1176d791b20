// Which features a parser can leave until a tree is asked for: those whose values no rule ever tests.
import { reachable } from "../graph.ts";
import type { FeatStruct } from "./feat-struct.ts";
import { categoriesOf, type FeatureRule } from "./rule.ts";
import { type FeatureValue, isStruct, isVariable, SLASH, sharedStructs, TYPE, variablesIn } from "./value.ts";

/** A feature of the categories with one name. No name holds a space. */
const slotOf = (category: FeatStruct, feature: string) => `${category.type} ${feature}`;

function tally(names: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

function isPlainStruct(value: FeatureValue, category: FeatStruct): value is FeatStruct {
  return isStruct(value) && value.kind === "structure" && !value.has(SLASH) && !sharedStructs(category).has(value);
}

/** Whether a feature only ever holds a plain structure that nothing else can see, so that taking it apart never fails. */
function isRecord(feature: string, rules: readonly FeatureRule[]): boolean {
  return rules.every((rule) => {
    const value = rule.lhs.get(feature);
    if (!isVariable(value)) return value === undefined || isPlainStruct(value, rule.lhs);
    return [rule.lhs, ...categoriesOf(rule)].every((category) =>
      [...category].every(([name, other]) =>
        name === feature && isVariable(other) ? true : !variablesIn(other).includes(value.name),
      ),
    );
  });
}

/**
 * For each name of a category, the features that can be deferred. A feature is tested if a right side gives it anything
 * but variables that occur nowhere else on that side, or if its value goes into a feature that is tested.
 */
export function deferrableFeatures(start: FeatStruct, rules: readonly FeatureRule[]): Map<string, Set<string>> {
  const records = new Map<string, boolean>();
  const tested: string[] = [];
  const sources = new Map<string, string[]>();

  function examine(right: readonly FeatStruct[], lhs: FeatStruct | undefined): void {
    const uses = tally(right.flatMap(variablesIn));
    const isLone = (value: FeatureValue) => isVariable(value) && uses.get(value.name) === 1;
    const slotOfVariable = new Map<string, string>();
    for (const category of right) {
      for (const [feature, value] of category) {
        const unpacks = isStruct(value) && value.values().every(isLone) && isPlainStruct(value, category);
        if (unpacks && !records.has(feature)) records.set(feature, isRecord(feature, rules));
        if (!isLone(value) && !(unpacks && records.get(feature))) tested.push(slotOf(category, feature));
        else for (const name of variablesIn(value)) slotOfVariable.set(name, slotOf(category, feature));
      }
    }
    for (const [feature, value] of slotOfVariable.size > 0 && lhs ? lhs : []) {
      const slot = slotOf(lhs!, feature);
      if (!sources.has(slot)) sources.set(slot, []);
      for (const name of variablesIn(value))
        if (slotOfVariable.has(name)) sources.get(slot)!.push(slotOfVariable.get(name)!);
    }
  }

  examine([start], undefined);
  const deferrable = new Map<string, Set<string>>();
  for (const rule of rules) {
    const { lhs } = rule;
    examine(categoriesOf(rule), lhs);
    const features = deferrable.get(lhs.type!) ?? new Set();
    for (const feature of lhs.features.keys()) features.add(feature);
    deferrable.set(lhs.type!, features);
    // A slash is tested even where it is not written, and a category that holds itself shows all that it has.
    const holdsItself = lhs.values().some(isStruct) && sharedStructs(lhs).has(lhs);
    for (const feature of holdsItself ? lhs.keys() : [TYPE, SLASH]) tested.push(slotOf(lhs, feature));
  }
  for (const slot of reachable(tested, (at) => sources.get(at) ?? [])) {
    const space = slot.indexOf(" ");
    deferrable.get(slot.slice(0, space))?.delete(slot.slice(space + 1));
  }
  for (const [name, features] of deferrable) if (features.size === 0) deferrable.delete(name);
  return deferrable;
}
