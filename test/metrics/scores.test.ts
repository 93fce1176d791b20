import fc from "fast-check";
import {
  accuracy,
  approxrand,
  editDistance,
  editDistanceAlign,
  fMeasure,
  jaccardDistance,
  jaroSimilarity,
  jaroWinklerSimilarity,
  logLikelihood,
  pk,
  precision,
  recall,
  windowdiff,
} from "syntagma/metrics";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";

describe("scores of lists and sets", () => {
  test("accuracy compares items, and tagged tokens by their content", () => {
    expect(accuracy(["a", "b", "c", "d"], ["a", "b", "x", "d"])).toBe(0.75);
    expect(
      accuracy(
        [
          ["owl", "NN"],
          ["saw", "VBD"],
        ],
        [
          ["owl", "NN"],
          ["saw", "NN"],
        ],
      ),
    ).toBe(0.5);
  });

  test("precision is over what was found and recall over what was expected", () => {
    const [reference, found] = [new Set("abcd"), new Set("ax")];
    expect([precision(reference, found), recall(reference, found)]).toEqual([0.5, 0.25]);
    expect(fMeasure(reference, found)).toBeCloseTo(1 / 3);
    expect([fMeasure(reference, found, { alpha: 1 }), fMeasure(reference, found, { alpha: 0 })]).toEqual([0.5, 0.25]);
    expect(fMeasure(["a"], ["b"])).toBe(0);
  });

  test("the score of an empty set is null", () => {
    expect([precision(["a"], []), recall([], ["a"]), fMeasure([], ["a"]), fMeasure(["a"], [])]).toEqual([
      null,
      null,
      null,
      null,
    ]);
  });

  test("log likelihood is the mean log probability of the reference", () => {
    const distribution = { logprob: (sample: string) => (sample === "a" ? -1 : -3) };
    expect(logLikelihood(["a", "b"], [distribution, distribution])).toBe(-2);
  });

  test("Jaccard distance", () => {
    expect([jaccardDistance("abc", "bcd"), jaccardDistance("ab", "ab"), jaccardDistance([], [])]).toEqual([0.5, 0, 0]);
  });
});

test.each([
  ["LENGTH_MISMATCH", () => accuracy([1, 2], [1])],
  ["LENGTH_MISMATCH", () => logLikelihood([1], [])],
  ["LENGTH_MISMATCH", () => windowdiff("0100", "010", 2)],
  ["LENGTH_MISMATCH", () => pk("0100", "010")],
  ["INVALID_ARGUMENT", () => accuracy([], [])],
  ["INVALID_ARGUMENT", () => windowdiff("0100", "0100", 0)],
  ["INVALID_ARGUMENT", () => windowdiff("0100", "0100", 5)],
  ["INVALID_ARGUMENT", () => windowdiff("a|b|", "a||b", 2)],
  ["INVALID_ARGUMENT", () => pk("0100", "0100", { k: 0 })],
  ["INVALID_ARGUMENT", () => fMeasure(["a"], ["a"], { alpha: 1.5 })],
  ["INVALID_ARGUMENT", () => approxrand([], [1])],
  ["INVALID_ARGUMENT", () => editDistance("a", "b", { substitutionCost: -1 })],
  ["LIMIT_EXCEEDED", () => editDistanceAlign("abcd", "abcd", { maxCells: 10 })],
])("%s from %s", (code, action) => {
  expect(errorOf(action).code).toBe(code);
});

describe("approxrand", () => {
  test("tries every split when they are few", () => {
    expect(approxrand([1, 2], [8, 9])).toEqual([1 / 3, 2, 6]);
  });

  test("samples the splits when they are many, the same for one seed", () => {
    const low = Array.from({ length: 20 }, (_, i) => i);
    expect(
      approxrand(
        low,
        low.map((x) => x + 100),
        { shuffles: 99 },
      ),
    ).toEqual([0.01, 0, 99]);
    const run = (seed: number) =>
      approxrand(
        low,
        low.map((x) => x + 2),
        { seed },
      );
    expect(run(1)).toEqual(run(1));
    expect(run(1)).not.toEqual(run(2));
    expect(run(1)[0]).toBeCloseTo(0.3, 1);
  });
});

describe("segmentations", () => {
  test("numbers, booleans and digits in a string are alike", () => {
    const [a, b] = [
      [0, 1, 0, 0, 0, 0],
      [0, 0, 0, 0, 1, 0],
    ];
    expect([windowdiff(a, b, 2), windowdiff(a.join(""), b.join(""), 2), windowdiff(a.map(Boolean), b, 2)]).toEqual([
      0.8, 0.8, 0.8,
    ]);
    expect(windowdiff(".|....", "....|.", 2, { boundary: "|" })).toBe(0.8);
  });

  test("pk only asks whether a window has a boundary, and windowdiff how many", () => {
    expect(pk("0110", "0100", { k: 4 })).toBe(0);
    expect(windowdiff("1110", "0100", 4)).toBe(1);
    expect(windowdiff("1110", "0100", 4, { weighted: true })).toBe(2);
  });
});

describe("edit distance", () => {
  test("counts code points, or the items of any sequence", () => {
    expect([editDistance("rain", "shine"), editDistance("a😀b", "ab"), editDistance("", "abc")]).toEqual([3, 1, 3]);
    expect(editDistance(["the", "barn", "owl"], ["the", "owl"])).toBe(1);
  });

  test("transpositions may have other edits between them", () => {
    expect([editDistance("ab", "ba"), editDistance("ab", "ba", { transpositions: true })]).toEqual([2, 1]);
    expect(editDistance("ca", "abc", { transpositions: true })).toBe(2);
  });

  test("an alignment costs what the distance is", () => {
    const text = fc.string({ unit: fc.constantFrom(..."abc"), maxLength: 8 });
    const property = fc.property(text, text, fc.constantFrom(0, 0.5, 1, 2, 5), (a, b, substitutionCost) => {
      const path = editDistanceAlign(a, b, { substitutionCost });
      const costs = path.slice(1).map(([i, j], step) => {
        const isDiagonal = i > path[step][0] && j > path[step][1];
        return isDiagonal ? Number(a[i - 1] !== b[j - 1]) * substitutionCost : 1;
      });
      expect([path[0], path.at(-1)]).toEqual([
        [0, 0],
        [a.length, b.length],
      ]);
      expect(costs.reduce((sum, cost) => sum + cost, 0)).toBe(editDistance(a, b, { substitutionCost }));
    });
    fc.assert(property, { examples: [["cat", "cut", 5]] });
  });
});

test("Jaro and Jaro-Winkler give the published values", () => {
  expect(jaroSimilarity("MARTHA", "MARHTA")).toBeCloseTo(0.944, 3);
  expect(jaroWinklerSimilarity("MARTHA", "MARHTA")).toBeCloseTo(0.961, 3);
  expect(jaroWinklerSimilarity("DIXON", "DICKSONX")).toBeCloseTo(0.813, 3);
  expect([jaroSimilarity("a", "a"), jaroSimilarity("", ""), jaroSimilarity("a", "")]).toEqual([1, 1, 0]);
});

test.each<[string, (bare: never) => unknown]>([
  ["pk", (k) => pk("0100", "0010", k)],
  ["windowdiff", (boundary) => windowdiff("0100", "0010", 2, boundary)],
  ["fMeasure", (alpha) => fMeasure(["a"], ["a"], alpha)],
  ["editDistance", (cost) => editDistance("cat", "cut", cost)],
  ["approxrand", (shuffles) => approxrand([1], [2], shuffles)],
  ["jaroWinklerSimilarity", (p) => jaroWinklerSimilarity("cat", "cut", p)],
])("%s refuses a bare value in place of its options", (_, call) => {
  expect(errorOf(() => call(1 as never)).message).toContain("options must be an object such as {");
});
