import { checkInteger, checkList, invalidArgument } from "../../core/arguments.ts";
import { compareStrings } from "../../core/python.ts";
import { Feature } from "./feature.ts";

/** Options of `Template.expand`. */
export interface ExpandOptions {
  /** How many features a template has: a number, or the least and the most. Default: from 1 to the number of lists. */
  readonly combinations?: number | readonly [least: number, most: number];
  /** Whether to leave out templates in which two features share a position. Default true. */
  readonly skipIntersecting?: boolean;
}

/** The shape of a rule: the features that it has a condition on, with their values left open. */
export class Template {
  readonly features: readonly Feature[];

  constructor(...features: Feature[]) {
    for (const feature of features) {
      if (!(feature instanceof Feature))
        throw invalidArgument("Each feature", "a Feature such as new Pos([-1])", feature);
    }
    this.features = Object.freeze(features);
  }

  /**
   * Every template that takes one feature from each of some of the lists. Those that repeat another are left out, and
   * so are those in which one feature covers another.
   */
  static expand(featureLists: Iterable<Iterable<Feature>>, options: ExpandOptions = {}): Template[] {
    const lists = checkList("featureLists", featureLists).map(
      (list) => new Template(...checkList("Each list", list)).features,
    );
    const { combinations = [1, lists.length], skipIntersecting = true } = options;
    const [least, most] = Array.isArray(combinations) ? combinations : [combinations, combinations];
    const clash = (a: Feature, b: Feature) => (skipIntersecting ? a.intersects(b) : a.isSuperset(b) || b.isSuperset(a));

    const templates = new Map<string, Template>();
    const largest = Math.min(checkInteger("combinations", most), lists.length);
    for (let size = checkInteger("combinations", least, 1); size <= largest; size++) {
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

function subsets<T>(items: readonly T[], size: number): T[][] {
  if (size === 0) return [[]];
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
