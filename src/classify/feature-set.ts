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

function checkValue(name: string, value: unknown): FeatureValue {
  if (isFeatureValue(value)) return value;
  throw invalidArgument(`The feature ${show(name)}`, "a string, a finite number, a boolean or null", value);
}

/** Calls `visit` with each feature of a set, checked. */
export function forEachFeature(features: FeatureSet, visit: (name: string, value: FeatureValue) => void): void {
  if (features instanceof Map) {
    features.forEach((value, name) => {
      if (typeof name !== "string") throw invalidArgument("The name of a feature", "a string", name);
      if (value !== undefined) visit(name, checkValue(name, value));
    });
    return;
  }
  if (typeof features !== "object" || features === null || Symbol.iterator in features) {
    throw invalidArgument("A feature set", "an object or a Map from names to values", features);
  }
  for (const name of Object.keys(features)) {
    const value = (features as Record<string, unknown>)[name];
    if (value !== undefined) visit(name, checkValue(name, value));
  }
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
