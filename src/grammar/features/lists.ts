// The lists that an application gives to a grammar's open categories.
import { checkList, checkString, invalidArgument } from "../../core/arguments.ts";
import { SyntagmaError, show } from "../../core/errors.ts";
import { isExpression } from "../../logic/expression.ts";
import { didYouMean } from "../../metrics/spelling.ts";
import { type Directives, VALUE } from "../directives.ts";
import { FeatStruct, makeStruct } from "./feat-struct.ts";
import { FeatureSequence } from "./sequence.ts";
import { type FeatValue, TYPE } from "./value.ts";

/** A name that a list category matches: its text, or that with a value and features. */
export type ListEntry =
  | string
  | {
      /** One word or several. */
      readonly text: string;
      /** What the match has as its `VALUE`: any JSON, or a formula. The default is the text. */
      readonly value?: unknown;
      /** The match's other features, which rules can test. */
      readonly features?: Readonly<Record<string, unknown>> | undefined;
    };

/** The entries of each `% list` category, by its name. */
export type Lists = Readonly<Record<string, Iterable<ListEntry>>>;

/** An entry that has been checked. */
export interface Entry {
  readonly text: string;
  readonly value: FeatValue;
  readonly features: ReadonlyMap<string, FeatValue>;
}

/** What checking lists needs of a grammar. */
interface ListUser {
  readonly directives: Directives;
  featuresOf(name: string): { readonly asked: ReadonlySet<string> };
}

const MAX_DEPTH = 100;
const ENTRY_KEYS = ["text", "value", "features"];
const NO_FEATURES: Entry["features"] = new Map();

function isPlainObject(data: unknown): data is Record<string, unknown> {
  return typeof data === "object" && data !== null && Object.prototype.toString.call(data) === "[object Object]";
}

function featuresOf(data: object, name: string, depth: number): Map<string, FeatValue> {
  const given = Object.entries(data).filter(([, value]) => value !== undefined);
  return new Map(given.map(([feature, value]) => [feature, featureValue(value, name, depth + 1)]));
}

function featureValue(data: unknown, name: string, depth = 0): FeatValue {
  if (data === null || typeof data === "string" || typeof data === "boolean") return data;
  if (Number.isFinite(data) || isExpression(data) || data instanceof FeatStruct || data instanceof FeatureSequence) {
    return data as FeatValue;
  }
  if (depth > MAX_DEPTH) throw invalidArgument(name, `nested at most ${MAX_DEPTH} deep`, data);
  if (isPlainObject(data)) return makeStruct(featuresOf(data, name, depth), "structure");
  if (!Array.isArray(data)) throw invalidArgument(name, "made of JSON and formulas", data);
  const items = Array.from(data, (item) => featureValue(item ?? null, name, depth + 1));
  // The notation has no empty list.
  return items.length > 0 ? new FeatStruct(items) : new FeatureSequence("tuple", []);
}

/** A feature that an entry lacks fits any value, so one in the wrong case or place would let a lamp be unlocked. */
function checkSpelling(entry: object, features: object, asked: ReadonlySet<string>, name: string): void {
  for (const wanted of asked) {
    if (wanted === VALUE || wanted === TYPE || wanted in features) continue;
    const misspelt = Object.keys(features).some((key) => key.toLowerCase() === wanted.toLowerCase());
    const misplaced = "feature" in entry || (Object.hasOwn(entry, wanted) && !ENTRY_KEYS.includes(wanted));
    if (!misspelt && !misplaced) continue;
    const reason = `${name} gives ${wanted} where the grammar does not look. Write features: { ${wanted}: … }.`;
    throw new SyntagmaError("INVALID_ARGUMENT", reason, { value: entry });
  }
}

function checkEntry(entry: ListEntry, asked: ReadonlySet<string>, name: string): Entry {
  if (typeof entry === "string") return { text: entry, value: entry, features: NO_FEATURES };
  if (!isPlainObject(entry)) throw invalidArgument(name, "a string, or an object { text, value, features }", entry);
  const { text, value = text, features = {} } = entry;
  checkString(`${name}: text`, text);
  if (!isPlainObject(features) || VALUE in features || TYPE in features) {
    throw invalidArgument(`${name}: features`, `an object such as { DOMAIN: "light" }, without ${VALUE}`, features);
  }
  checkSpelling(entry, features, asked, name);
  return { text, value: featureValue(value, `${name}: value`), features: featuresOf(features, `${name}: features`, 0) };
}

/** The entries of each list, checked. A list that the grammar does not declare is an error. */
export function checkLists(lists: Lists, grammar: ListUser): Map<string, Entry[]> {
  const { open } = grammar.directives;
  if (!isPlainObject(lists)) throw invalidArgument("lists", 'an object such as { Device: ["Desk Lamp"] }', lists);
  const declared = [...open.keys()].filter((name) => open.get(name) === "list");
  return new Map(
    Object.entries(lists).map(([name, entries]) => {
      if (!declared.includes(name)) {
        const remedy = didYouMean(name, declared) || ` Declare it with the line: % list ${name}`;
        throw new SyntagmaError("INVALID_ARGUMENT", `The grammar has no list ${show(name)}.${remedy}`, { value: name });
      }
      const checked = checkList(`The list ${name}`, entries);
      const { asked } = grammar.featuresOf(name);
      return [name, checked.map((entry, index) => checkEntry(entry, asked, `Entry ${index + 1} of the list ${name}`))];
    }),
  );
}

/** The category that an open one is for one match. */
export function matchCategory(name: string, features: Iterable<readonly [string, FeatValue]>): FeatStruct {
  return makeStruct(new Map([[TYPE, name], ...features]), "structure");
}
