import { checkList, invalidArgument } from "../core/arguments.ts";
import { show } from "../core/errors.ts";
import { SymbolTable } from "../core/symbols.ts";
import { noTrainingData } from "../core/training.ts";

/** The value of a feature. A number is a category like any other: 3 is no nearer to 4 than to 40. */
export type FeatureValue = string | number | boolean | null;

/** What a classifier is told of one input: values by the names of their features. `undefined` means absent. */
export type FeatureSet =
  ReadonlyMap<string, FeatureValue | undefined> | Readonly<Record<string, FeatureValue | undefined>>;

/** What a classifier answers. */
export type ClassLabel = string | number | boolean;

/** An input with its right answer. */
export type LabeledFeatureSet<Label extends ClassLabel = string> = readonly [features: FeatureSet, label: Label];

export function isClassLabel(value: unknown): value is ClassLabel {
  return typeof value === "boolean" || typeof value === "string" || Number.isFinite(value);
}

export function isFeatureValue(value: unknown): value is FeatureValue {
  return isClassLabel(value) || value === null;
}

/** The features of a set that are present, checked. Two arrays, as a call for each feature would cost more than its use. */
export function listFeatures(features: FeatureSet): { names: string[]; values: FeatureValue[] } {
  const isMap = features instanceof Map;
  if (!isMap && (typeof features !== "object" || features === null || Symbol.iterator in features)) {
    throw invalidArgument("A feature set", "an object or a Map from names to values", features);
  }
  const names: string[] = isMap ? [...features.keys()] : Object.keys(features);
  const values: FeatureValue[] = isMap ? [...features.values()] : valuesOf(features, names);
  let present = 0;
  for (let i = 0; i < names.length; i++) {
    const name = names[i];
    const value = values[i];
    if (typeof name !== "string") throw invalidArgument("The name of a feature", "a string", name);
    if (value === undefined) continue;
    if (!isFeatureValue(value)) {
      throw invalidArgument(`The feature ${show(name)}`, "a string, a finite number, a boolean or null", value);
    }
    if (present < i) [names[present], values[present]] = [name, value];
    present++;
  }
  names.length = present;
  values.length = present;
  return { names, values };
}

/** `Object.values` would put the keys in order once more, which for a large object takes longer than looking them up. */
function valuesOf(features: object, names: readonly string[]): FeatureValue[] {
  const values = new Array<FeatureValue>(names.length);
  for (let i = 0; i < names.length; i++) values[i] = (features as Record<string, FeatureValue>)[names[i]!]!;
  return values;
}

/** The examples as an array, checked but for their features. */
export function checkExamples<Label extends ClassLabel>(
  examples: Iterable<LabeledFeatureSet<Label>>,
): readonly LabeledFeatureSet<Label>[] {
  const list = checkList("The examples", examples);
  for (const example of list) {
    if (!Array.isArray(example) || !isClassLabel(example[1]))
      throw invalidArgument("Each example", "a [features, label] pair", example);
  }
  return list;
}

/** Training examples, with their labels numbered in order of first sight. */
export function trainingSet<Label extends ClassLabel>(
  examples: Iterable<LabeledFeatureSet<Label>>,
): { labels: readonly Label[]; featureSets: FeatureSet[]; answers: number[] } {
  const list = checkExamples(examples);
  if (list.length === 0) throw noTrainingData("examples");
  const labels = new SymbolTable<Label>();
  const answers = list.map(([, label]) => labels.intern(label));
  return { labels: labels.symbols, featureSets: list.map(([features]) => features), answers };
}
