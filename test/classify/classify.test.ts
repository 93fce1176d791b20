import { readFileSync } from "node:fs";
import {
  type Classifier,
  type ClassLabel,
  classifyAccuracy,
  type FeatureSet,
  type LabeledFeatureSet,
  LinearClassifier,
  NaiveBayesClassifier,
} from "syntagma/classify";
import { deserializeModel, serializeModel } from "syntagma/persist";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";

const ANIMALS: LabeledFeatureSet[] = [
  [{ legs: 2, flies: true, coat: "feathers" }, "bird"],
  [{ legs: 2, flies: false, coat: "feathers" }, "bird"],
  [{ legs: 2, flies: true }, "bird"],
  [{ legs: 4, flies: false, coat: "fur" }, "mammal"],
  [{ legs: 2, flies: true, coat: "fur" }, "mammal"],
];

type Train = <Label extends ClassLabel>(examples: Iterable<LabeledFeatureSet<Label>>) => Classifier<Label>;

describe.each<[string, Train]>([
  ["NaiveBayesClassifier", (examples) => NaiveBayesClassifier.train(examples)],
  ["LinearClassifier", (examples) => LinearClassifier.train(examples)],
])("%s", (kind, train) => {
  const classifier = train(ANIMALS);

  test("learns, and is scored with a confusion matrix", () => {
    const gold: LabeledFeatureSet[] = [
      [{ coat: "feathers" }, "bird"],
      [{ legs: 4, coat: "fur" }, "mammal"],
      [{ legs: 4, coat: "fur" }, "bird"],
    ];
    expect([
      classifier.labels(),
      classifier.confusion(gold).get("bird", "mammal"),
      classifyAccuracy(classifier, gold),
    ]).toEqual([["bird", "mammal"], 1, 2 / 3]);
  });

  test("gives probabilities that sum to 1, whatever the form of the features and whatever it never saw", () => {
    const sets: FeatureSet[] = [
      { coat: "fur" },
      new Map([["coat", "fur"]]),
      { toString: true, coat: "fur", legs: undefined },
    ];
    const [first, ...others] = classifier.probClassifyMany(sets).map((distribution) => distribution.toJSON());
    expect(others).toEqual([first, first]);
    expect(first![0]![1] + first![1]![1]).toBeCloseTo(1, 12);
  });

  test("takes any names, values and labels, and tells 1 from '1'", () => {
    const examples = [1, "1", true, "true"].map((value) => [new Map([["__proto__", value]]), value] as const);
    const loaded = deserializeModel<Classifier<ClassLabel>>(serializeModel(train(examples.values())));
    expect(loaded.classifyMany(examples.map(([features]) => features))).toEqual([1, "1", true, "true"]);
    expect(train([[{}, "only"]]).classify({})).toBe("only");
  });

  test("trains to the same bytes twice, and loads as it was, from a file of version 1 too", () => {
    const bytes = serializeModel(classifier);
    expect(serializeModel(train(ANIMALS))).toEqual(bytes);
    expect(deserializeModel<Classifier>(bytes).probClassify({ legs: 4 }).toJSON()).toEqual(
      classifier.probClassify({ legs: 4 }).toJSON(),
    );
    const saved = deserializeModel<Classifier>(
      readFileSync(new URL(`../fixtures/models/${kind}.v1.model`, import.meta.url)),
    );
    expect(saved.classifyMany([{ coat: "feathers" }, { legs: 4, coat: "fur" }])).toEqual(["bird", "mammal"]);
  });

  test("refuses what is no example", () => {
    expect(errorOf(() => train([])).code).toBe("NO_TRAINING_DATA");
    for (const example of [
      ["some text", "a"],
      [["a", "b"], "a"],
      [{ a: [1] }, "a"],
      [{ a: Number.NaN }, "a"],
      [{ a: 1 }],
      "ab",
    ]) {
      expect(errorOf(() => train([example] as never)).code).toBe("INVALID_ARGUMENT");
    }
  });
});

describe("Naive Bayes", () => {
  test("multiplies smoothed frequencies", () => {
    const [bird, mammal] = [(4 / 7) * (1 / 5), (3 / 7) * (2 / 4)];
    expect(NaiveBayesClassifier.train(ANIMALS, { gamma: 1 }).probClassify({ legs: 4 }).prob("bird")).toBeCloseTo(
      bird / (bird + mammal),
      12,
    );
  });

  test("gives a tie to the label that sorts last, and does not underflow", () => {
    expect(
      NaiveBayesClassifier.train(["p", "q", "b"].map((label) => [{ a: 1 }, label] as const)).classify({ a: 1 }),
    ).toBe("q");
    const many = (value: boolean) => new Map(Array.from({ length: 5000 }, (_, i) => [`f${i}`, value]));
    expect(
      NaiveBayesClassifier.train([
        [many(true), "yes"],
        [many(false), "no"],
      ])
        .probClassify(many(true))
        .prob("yes"),
    ).toBe(1);
  });

  test("shows its most informative features as NLTK does", () => {
    const classifier = NaiveBayesClassifier.train(ANIMALS);
    expect(classifier.mostInformativeFeatures(2)).toEqual([
      ["legs", 2],
      ["flies", false],
    ]);
    expect(classifier.formatMostInformativeFeatures(1)).toBe(
      "Most Informative Features\n                    legs = 2                bird : mammal =      1.8 : 1.0",
    );
  });

  test("stops at its limit", () => {
    expect(errorOf(() => NaiveBayesClassifier.train(ANIMALS, { maxCounts: 10 })).code).toBe("LIMIT_EXCEEDED");
  });
});

test("the linear classifier is not misled by one weak feature said many times, and learns true odds", () => {
  const echo = (value: string) => Object.fromEntries([..."abcdefgh"].map((name) => [name, value]));
  const examples = Array.from({ length: 400 }, (_, i): LabeledFeatureSet => {
    const [label, other] = i % 2 === 0 ? ["x", "y"] : ["y", "x"];
    return [{ sure: label, ...echo(i % 8 < 2 ? other! : label!) }, label!];
  });
  const passes: number[] = [];
  const linear = LinearClassifier.train(examples, { iterations: 3, onProgress: ({ done }) => passes.push(done) });
  expect([linear.accuracy(examples), NaiveBayesClassifier.train(examples).accuracy(examples), passes]).toEqual([
    1,
    0.75,
    [1, 2, 3],
  ]);
  const weak = LinearClassifier.train(examples.map(([features, label]) => [{ ...features, sure: null }, label]));
  expect(weak.probClassify(echo("x")).prob("x")).toBeCloseTo(0.75, 0.7);
});
