import fc from "fast-check";
import {
  accuracy,
  ConfusionMatrix,
  editDistance,
  editDistanceAlign,
  fMeasure,
  jaccardDistance,
  jaroSimilarity,
  jaroWinklerSimilarity,
  pk,
  precision,
  recall,
  windowdiff,
} from "syntagma/metrics";
import { expect, test } from "vitest";
import { nltk } from "../../scripts/python.ts";

const text = fc.string({ unit: fc.constantFrom(..."abcdé😀"), minLength: 1, maxLength: 9 });

test("distances and set scores are NLTK's", () => {
  const pairs = fc.sample(fc.tuple(text, text), 1000).filter(([a, b]) => a !== b);
  const expected = nltk(
    `from nltk.metrics import *
from nltk.metrics.distance import jaro_similarity, jaro_winkler_similarity
result = [[edit_distance(a, b), edit_distance(a, b, 2), edit_distance(a, b, transpositions=True),
    edit_distance(a, b, 3, True), edit_distance_align(a, b), jaro_similarity(a, b), jaro_winkler_similarity(a, b),
    jaro_winkler_similarity(a, b, 0.2, 2), jaccard_distance(set(a), set(b)), precision(set(a), set(b)),
    recall(set(a), set(b)), f_measure(set(a), set(b), 0.3)] for a, b in data]`,
    pairs,
  );
  const found = pairs.map(([a, b]) => [
    editDistance(a, b),
    editDistance(a, b, { substitutionCost: 2 }),
    editDistance(a, b, { transpositions: true }),
    editDistance(a, b, { substitutionCost: 3, transpositions: true }),
    editDistanceAlign(a, b),
    jaroSimilarity(a, b),
    jaroWinklerSimilarity(a, b),
    jaroWinklerSimilarity(a, b, { p: 0.2, maxL: 2 }),
    jaccardDistance(a, b),
    precision(a, b),
    recall(a, b),
    fMeasure(a, b, { alpha: 0.3 }),
  ]);
  expect(found).toEqual(expected);
});

test("segmentation scores are NLTK's", () => {
  const marks = fc.string({ unit: fc.constantFrom(..."0001"), minLength: 15, maxLength: 15 });
  const cases = fc
    .sample(fc.tuple(marks, marks, fc.integer({ min: 1, max: 16 })), 300)
    .map(([a, b, k]) => [`${a}1`, `${b}0`, k] as const);
  const expected = nltk(
    `from nltk.metrics import *
result = [[windowdiff(a, b, k), windowdiff(a, b, k, weighted=True), pk(a, b, k), pk(a, b), accuracy(a, b)] for a, b, k in data]`,
    cases,
  );
  const found = cases.map(([a, b, k]) => [
    windowdiff(a, b, k),
    windowdiff(a, b, k, { weighted: true }),
    pk(a, b, { k }),
    pk(a, b),
    accuracy(a, b),
  ]);
  expect(found).toEqual(expected);
});

test("a confusion matrix prints NLTK's characters with every option", () => {
  const label = fc.constantFrom(..."NN VB DET , -NONE- PRP$ é 😀 a b c d".split(" "));
  const pairs = fc.array(fc.tuple(label, label), { minLength: 1, maxLength: 1500, size: "max" });
  const few = fc.array(fc.tuple(label, label), { minLength: 1, maxLength: 6 });
  const truncate = fc.option(fc.integer({ min: 1, max: 14 }));
  const cases = fc.sample(
    fc.tuple(fc.oneof(pairs, few), fc.boolean(), fc.boolean(), fc.boolean(), truncate, fc.boolean()),
    300,
  );
  // NLTK's constructor leaves labels with equal counts in the order of a Python set, which is arbitrary.
  for (const setting of cases) {
    const counts = [...new Set(setting[0].flat())].map(
      (one) => setting[0].flat().filter((each) => each === one).length,
    );
    setting[1] &&= new Set(counts).size === counts.length;
  }
  const expected = nltk(
    `result = []
for pairs, ordered, percents, in_chart, truncate, by_count in data:
    matrix = nltk.ConfusionMatrix(*map(list, zip(*pairs)), sort_by_count=ordered)
    result.append([matrix.pretty_format(percents, in_chart, truncate, by_count), matrix.evaluate(0.25, truncate, by_count)])`,
    cases,
  );
  const found = cases.map(([items, ordered, showPercents, valuesInChart, truncate, sortByCount]) => {
    const matrix = new ConfusionMatrix(
      items.map(([r]) => r),
      items.map(([, t]) => t),
      { sortByCount: ordered },
    );
    const selection = { sortByCount, ...(truncate !== null && { truncate }) };
    return [
      matrix.prettyFormat({ showPercents, valuesInChart, ...selection }),
      matrix.evaluate({ alpha: 0.25, ...selection }),
    ];
  });
  expect(found).toEqual(expected);
});
