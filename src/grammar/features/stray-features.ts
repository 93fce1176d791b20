// Features whose names are probably misspelt. Unification lets such a feature fit anything, and so hides the slip.
import { nearSpellings } from "../../metrics/spelling.ts";
import { type Directives, readsAsTyped, TEXT, TRAITS, VALUE } from "../directives.ts";
import { isHelper } from "../helpers.ts";
import type { GrammarProblem, GrammarSpan } from "../problems.ts";
import type { GrammarSource } from "../reader.ts";
import type { FeatStruct } from "./feat-struct.ts";
import { SLASH, TYPE } from "./value.ts";

/** A category where it is written. */
interface Mention {
  readonly category: FeatStruct;
  readonly place: GrammarSpan;
  readonly isAsked: boolean;
}

/** Each category of the text once, though a rule with optional parts repeats it. */
function mentionsIn({ rules, start }: GrammarSource<FeatStruct>): Mention[] {
  const mentions = new Map<number, Mention>();
  const add = (category: FeatStruct | string, place: GrammarSpan, isAsked: boolean) => {
    if (typeof category !== "string" && !isHelper(category.type!))
      mentions.set(place.start, { category, place, isAsked });
  };
  if (start !== undefined) add(start.category, start.place, true);
  for (const { lhs, lhsPlace, rhs, rhsPlaces } of rules) {
    add(lhs, lhsPlace, false);
    for (const [index, item] of rhs.entries()) add(item, rhsPlaces[index]!, true);
  }
  return [...mentions.values()];
}

const featuresOf = ({ category }: Mention) => category.keys().filter((name) => name !== TYPE && name !== SLASH);

/** The features that the mentions give to each name. */
function byName(mentions: readonly Mention[]): Map<string, Set<string>> {
  const features = new Map(mentions.map(({ category }) => [category.type!, new Set<string>()]));
  for (const mention of mentions)
    for (const name of featuresOf(mention)) features.get(mention.category.type!)!.add(name);
  return features;
}

/** Whether something other than a rule gives a feature or reads it. A list's entries may have any. */
function isExternal(feature: string, name: string, directives: Directives): boolean {
  const kind = directives.open.get(name);
  if (feature === "SEM" || feature === "sem" || (feature === TEXT && readsAsTyped(directives))) return true;
  return kind !== undefined && (kind === "list" || feature === VALUE || TRAITS[kind].includes(feature));
}

function warning(symbol: string, finding: string, suggestions: string[], place: GrammarSpan): GrammarProblem {
  const message = finding + (suggestions.length > 0 ? ` Did you mean ${suggestions.join(" or ")}?` : "");
  return { kind: "feature", severity: "warning", message, symbol, suggestions, ...place };
}

/**
 * The features that are asked of a category whose rules give only one spelt much the same, and those that stand once in
 * the whole grammar, where one that their category has elsewhere is missing.
 */
export function* strayFeatures(source: GrammarSource<FeatStruct>): Generator<GrammarProblem> {
  const { directives } = source;
  const mentions = mentionsIn(source);
  const [givenTo, seenOn] = [byName(mentions.filter(({ isAsked }) => !isAsked)), byName(mentions)];
  for (const [name, kind] of directives.open)
    givenTo.set(name, new Set([...(givenTo.get(name) ?? []), VALUE, ...TRAITS[kind]]));
  const counts = new Map<string, number>();
  for (const feature of mentions.flatMap(featuresOf)) counts.set(feature, (counts.get(feature) ?? 0) + 1);
  const isLone = (feature: string, name: string) => counts.get(feature) === 1 && !isExternal(feature, name, directives);
  const reported = new Set<string>();
  for (const mention of mentions) {
    const { category, place, isAsked } = mention;
    const name = category.type!;
    const given = givenTo.get(name);
    const lacking = (features: Iterable<string> = []) => [...features].filter((feature) => !category.has(feature));
    for (const feature of featuresOf(mention)) {
      if (isAsked && given?.has(feature) === false && !reported.has(`${name} ${feature}`)) {
        reported.add(`${name} ${feature}`);
        // If what is given stands only once, and this more often, then that is the slip.
        const near = nearSpellings(feature, lacking(given)).filter(
          (other) => !isLone(other, name) || isLone(feature, name),
        );
        const isFixed = (directives.open.get(name) ?? "list") !== "list" && !isExternal(feature, name, directives);
        if (near.length > 0 || isFixed) {
          yield warning(feature, `No rule gives ${name} the feature ${feature}, so any value fits.`, near, place);
          continue;
        }
      }
      if (!isLone(feature, name)) continue;
      const missing = lacking(seenOn.get(name)).filter((other) => !isLone(other, name));
      const near = nearSpellings(
        feature,
        lacking([...counts.keys(), "SEM"]).filter((other) => !isLone(other, name)),
      );
      if (missing.length === 0 && near.length === 0) continue;
      yield warning(feature, `The feature ${feature} is used only once, and so has no effect.`, near, place);
    }
  }
}
