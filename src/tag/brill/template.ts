import { checkInteger, checkList, checkOptions, invalidArgument } from "../../core/arguments.ts";
import { SyntagmaError } from "../../core/errors.ts";
import { compareStrings } from "../../core/python.ts";
import { Feature } from "./feature.ts";

/** Options of `Template.expand`. */
export interface ExpandOptions {
  /** How many features a template has: a number, or the least and the most. Default: from 1 to the number of lists. */
  readonly combinations?: number | readonly [least: number, most: number];
  /** Whether to leave out templates in which two features share a position. Default true. */
  readonly skipIntersecting?: boolean;
  /** The limit on the number of templates, counted before any is left out. Default 1,000,000. */
  readonly maxTemplates?: number;
}

/** The shape of a rule: the features that it has a condition on, with their values left open. */
export class Template {
  readonly features: readonly Feature[];

  constructor(...features: Feature[]) {
    this.features = Object.freeze(features.map(checkFeature));
  }

  /**
   * Every template that takes one feature from each of some of the lists. Those that repeat another are left out, and
   * so are those in which one feature covers another.
   */
  static expand(featureLists: Iterable<Iterable<Feature>>, options: ExpandOptions = {}): Template[] {
    const {
      combinations,
      skipIntersecting = true,
      maxTemplates = 1e6,
    } = checkOptions(options, ["combinations", "skipIntersecting", "maxTemplates"]);
    const lists = checkList("featureLists", featureLists)
      .map((list) => checkList("Each list", list).map(checkFeature))
      .filter((list) => list.length > 0);
    const [least, most] = sizeRange(combinations ?? [1, lists.length]);
    const count = pickCounts(lists).reduce((sum, ways, size) => (size >= least && size <= most ? sum + ways : sum), 0);
    if (count > checkInteger("maxTemplates", maxTemplates)) {
      const reason = `These lists combine into more than ${maxTemplates} templates. Give fewer features, lower combinations, or raise maxTemplates.`;
      throw new SyntagmaError("LIMIT_EXCEEDED", reason, { value: maxTemplates });
    }
    const clash = (a: Feature, b: Feature) => (skipIntersecting ? a.intersects(b) : a.isSuperset(b) || b.isSuperset(a));

    const templates = new Map<string, Template>();
    for (let size = least; size <= Math.min(most, lists.length); size++) {
      for (const chosen of subsets(lists, size)) {
        for (const features of picks(chosen, clash)) {
          const template = new Template(...features.sort(compareFeatures));
          templates.set(String(template), template);
        }
      }
    }
    return [...templates.values()];
  }

  /** `Template(Pos([-1]),Word([0]))`. */
  toString(): string {
    return `Template(${this.features.join(",")})`;
  }
}

/** The id of the template at `index` in a trainer's list. */
export function templateId(index: number): string {
  return String(index).padStart(3, "0");
}

function checkFeature(feature: Feature): Feature {
  if (feature instanceof Feature) return feature;
  throw invalidArgument("Each feature", "a Feature such as new Pos([-1])", feature);
}

function sizeRange(combinations: number | readonly [number, number]): [least: number, most: number] {
  const [least, most] = Array.isArray(combinations) ? combinations : [combinations, combinations];
  return [checkInteger("combinations", least, 1), checkInteger("combinations", most)];
}

/** For each size from 0, the number of ways to take one item from each of that many lists. */
function pickCounts(lists: readonly (readonly unknown[])[]): number[] {
  let ways = [1];
  for (const { length } of lists) ways = [...ways, 0].map((without, size) => without + length * (ways[size - 1] ?? 0));
  return ways;
}

function subsets<T>(items: readonly T[], size: number): T[][] {
  if (size === 0) return [[]];
  if (size > items.length) return [];
  return items.flatMap((item, i) => subsets(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]));
}

/** Each way to take one feature from every list, of which no two clash. */
function picks(lists: readonly (readonly Feature[])[], clash: (a: Feature, b: Feature) => boolean): Feature[][] {
  let taken: Feature[][] = [[]];
  for (const list of lists) {
    taken = taken.flatMap((some) =>
      list.filter((next) => !some.some((one) => clash(one, next))).map((next) => [...some, next]),
    );
  }
  return taken;
}

function compareFeatures(a: Feature, b: Feature): number {
  const parting = a.positions.findIndex((position, i) => position !== b.positions[i]);
  const byPositions =
    parting < 0 ? a.positions.length - b.positions.length : a.positions[parting]! - (b.positions[parting] ?? -Infinity);
  return compareStrings(a.kind.propertyName, b.kind.propertyName) || byPositions;
}
