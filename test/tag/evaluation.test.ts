import type { TaggedToken } from "syntagma";
import {
  BrillTaggerTrainer,
  brill24,
  compareTaggers,
  crossValidate,
  DefaultTagger,
  evaluateTagger,
  evaluateTags,
  Tagger,
  UnigramTagger,
} from "syntagma/tag";
import { describe, expect, test, vi } from "vitest";
import { errorOf } from "../support/errors.ts";
import { TEST, TRAIN, tagged } from "./corpora.ts";

const GOLD = ["the/DT saw/NN cuts/VBZ", "we/PRP saw/VBD it/PRP", "the/DT owl/NN"].map(tagged);
const tagger = new UnigramTagger({ model: { the: "DT", saw: "VBD", we: "PRP", it: "PRP", cuts: "VBZ" } });

describe("on every tagger", () => {
  test("a subclass that writes only tag has every score", () => {
    class Nouns extends Tagger {
      tag(words: Iterable<string>): TaggedToken[] {
        return Array.from(words, (word) => [word, "NN"]);
      }
    }
    const nouns = new Nouns();
    expect([nouns.accuracy(GOLD), nouns.precision(GOLD).get("NN"), nouns.recall(GOLD).get("NN")]).toEqual([
      0.25, 0.25, 1,
    ]);
    expect(nouns.fMeasure(GOLD, { alpha: 0 }).get("NN")).toBe(1);
    expect(nouns.evaluatePerTag(GOLD)).toContain(" NN | 0.2500 | 1.0000 | 0.4000");
    expect(evaluateTagger(nouns, GOLD)).toMatchObject({ known: null, unknown: null });
  });

  test("untagged words have a column of their own", () => {
    expect(tagger.confusion(GOLD).get("NN", null)).toBe(1);
    expect(tagger.evaluatePerTag(GOLD)).toContain("None | 0.0000");
  });

  test("no gold data, and a tagger that loses words, are errors", () => {
    expect(errorOf(() => tagger.accuracy([[]])).code).toBe("NO_GOLD_DATA");
    expect(errorOf(() => evaluateTagger({ tag: () => [] }, GOLD)).code).toBe("LENGTH_MISMATCH");
  });
});

describe("an evaluation", () => {
  const evaluation = evaluateTagger(tagger, GOLD);

  test("tags each sentence once, and agrees with the tagger's own methods", () => {
    const tag = vi.fn((words: string[]) => tagger.tag(words));
    const once = evaluateTagger({ tag }, GOLD.values());
    expect([once.accuracy(), once.precision(), once.recall(), once.fMeasure(), once.evaluatePerTag()]).toEqual([
      tagger.accuracy(GOLD),
      tagger.precision(GOLD),
      tagger.recall(GOLD),
      tagger.fMeasure(GOLD),
      tagger.evaluatePerTag(GOLD),
    ]);
    expect(JSON.stringify(once) + String(once)).toContain("75.00%");
    expect(tag).toHaveBeenCalledTimes(3);
  });

  test("parts known words from unknown ones, and counts whole sentences", () => {
    expect([evaluation.knownAccuracy(), evaluation.unknownAccuracy(), evaluation.sentenceAccuracy()]).toEqual([
      6 / 7,
      0,
      1 / 3,
    ]);
    expect(evaluateTagger(tagger, GOLD, { vocabulary: ["the"] }).unknown).toEqual({
      correct: 4,
      total: 6,
      accuracy: 4 / 6,
    });
  });

  test("gives each confusion its examples, as many as asked", () => {
    expect(evaluation.mostConfused()).toEqual([
      { reference: "NN", test: "VBD", count: 1, examples: [{ sentence: 0, index: 1, words: ["the", "saw", "cuts"] }] },
      { reference: "NN", test: null, count: 1, examples: [{ sentence: 2, index: 1, words: ["the", "owl"] }] },
    ]);
    const [commonest] = evaluateTagger(new DefaultTagger("NN"), TRAIN, { examples: 2 }).mostConfused({ limit: 1 });
    expect([commonest.reference, commonest.examples.length]).toEqual(["DT", 2]);
    expect(String(evaluation)).toContain("NN tagged VBD: 1 word\n  the [saw] cuts");
  });

  test("has an interval as wide as sampling theory says, the same for one seed", () => {
    const coins = evaluateTagger(
      new DefaultTagger("A"),
      Array.from({ length: 400 }, (_, i) => tagged(i % 2 ? "x/A" : "x/B")),
    );
    const { low, high } = coins.confidenceInterval();
    expect(low).toBeCloseTo(0.5 - 1.96 * 0.025, 2);
    expect(high).toBeCloseTo(0.5 + 1.96 * 0.025, 2);
    expect(coins.confidenceInterval({ seed: 0 })).toMatchObject({ low, high });
    expect(coins.confidenceInterval({ confidence: 0.5 }).low).toBeGreaterThan(low);
  });

  test("is plain data in JSON, with a Brill tagger's errors after each rule", () => {
    const initial = UnigramTagger.train(TRAIN);
    const brill = new BrillTaggerTrainer(initial, brill24()).train(TRAIN);
    const json = evaluateTagger(brill, TEST).toJSON();
    expect(JSON.parse(JSON.stringify(json))).toEqual(json);
    const { rules, test, train } = json.errorCurve!;
    expect(test.errors).toHaveLength(rules.length + 1);
    expect([test.errors[0], test.errors.at(-1)]).toEqual([
      json.total - initial.confusion(TEST).correct,
      json.total - json.correct,
    ]);
    expect(train!.errors.at(-1)).toBe(brill.trainStats("finalErrors"));
  });
});

describe("tags made elsewhere", () => {
  test("come with their words or without", () => {
    expect(evaluateTags(GOLD, GOLD).accuracy()).toBe(1);
    expect(
      evaluateTags(
        [
          ["DT", "NN", null],
          ["PRP", "VBD", "PRP"],
          ["DT", "DT"],
        ],
        GOLD,
      ).accuracy(),
    ).toBe(0.75);
  });

  test.each([
    [
      [GOLD[0], tagged("we/PRP see/VBP it/PRP"), GOLD[2]],
      'token 2 of sentence 2, the predictions have "see" but the gold data has "saw"',
    ],
    [[GOLD[0].slice(0, 2), GOLD[1], GOLD[2]], "token 3 of sentence 1, the predictions have the end of the sentence"],
    [GOLD.slice(0, 2), "token 1 of sentence 3, the predictions have no more sentences"],
    [[...GOLD, ["NN"]], "the gold data has no more sentences"],
  ])("must line up with the gold data %#", (predicted, message) => {
    const error = errorOf(() => evaluateTags(predicted, GOLD));
    expect([error.code, error.message]).toEqual(["MISALIGNED", expect.stringContaining(message)]);
  });
});

describe("comparing two taggers", () => {
  test("finds no difference between a tagger and itself", () => {
    expect(compareTaggers(tagger, tagger, GOLD)).toMatchObject({
      difference: 0,
      pValue: 1,
      onlyFirst: 0,
      onlySecond: 0,
    });
  });

  test("is the exact sign test on a few sentences", () => {
    const gold = Array(5).fill(tagged("x/B"));
    const result = compareTaggers(new DefaultTagger("A"), gold, gold);
    expect(result).toMatchObject({ difference: 1, pValue: 2 / 32, exact: true, onlyFirst: 0, onlySecond: 5 });
  });

  test("samples when they are many", () => {
    const gold = Array.from({ length: 100 }, (_, i) => tagged(i < 60 ? "x/A" : "x/B"));
    const { difference, pValue, exact } = compareTaggers(new DefaultTagger("A"), new DefaultTagger("B"), gold, {
      resamples: 3000,
    });
    expect([difference, pValue, exact]).toEqual([expect.closeTo(-0.2), expect.closeTo(0.057, 1.5), false]);
  });
});

describe("cross-validation", () => {
  const corpus = Array.from({ length: 10 }, (_, i) => tagged(`the/DT w${i}/NN`));

  test("scores every sentence once, by a tagger that never saw it", () => {
    const { folds, mean, standardDeviation } = crossValidate((part) => UnigramTagger.train(part), corpus, { folds: 3 });
    expect(folds.map((fold) => fold.unknown!.total)).toEqual([3, 3, 4]);
    expect([mean, standardDeviation]).toEqual([0.5, 0]);
  });

  test("shuffles only with a seed, and never the caller's array", () => {
    const firstFold = (options: object) =>
      crossValidate(() => new DefaultTagger("DT"), corpus, { folds: 5, ...options })
        .folds[0].mostConfused()[0]
        .examples.map(({ words }) => words[1]);
    expect(firstFold({ seed: 1 })).toEqual(firstFold({ seed: 1 }));
    expect(firstFold({ seed: 1 })).not.toEqual(["w0", "w1"]);
    expect(firstFold({})).toEqual(["w0", "w1"]);
  });

  test.each([1, 11])("refuses %i folds of ten sentences", (folds) => {
    expect(errorOf(() => crossValidate(() => tagger, corpus, { folds })).code).toBe("INVALID_ARGUMENT");
  });
});
