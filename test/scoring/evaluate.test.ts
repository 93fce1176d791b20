import { readFileSync } from "node:fs";
import { RegexpParser } from "syntagma/chunk";
import { parseCorpus, taggedTokensOf } from "syntagma/formats";
import { treebankPcfg } from "syntagma/parse";
import { compare, evaluate } from "syntagma/scoring";
import {
  evaluateTagger,
  evaluateTags,
  recognizeTagset,
  trainTagger,
  UnigramTagger,
  unknownWordTagger,
} from "syntagma/tag";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";

const example = (name: string) => parseCorpus(readFileSync(new URL(`../../examples/${name}`, import.meta.url), "utf8"));
const TRAIN = example("tagging/train.tagged").map(taggedTokensOf);
const TEST = example("tagging/test.tagged");

describe("the conventions of scoring tags", () => {
  const tagger = UnigramTagger.train(parseCorpus("owls/NNS (/( hunt/VBP )/)").map(taggedTokensOf));
  const gold = parseCorpus("(S (-NONE- *) (NNS owls) (-LRB- -LRB-) (VBP hunt) (-RRB- -RRB-))");
  const tokens = gold.map(taggedTokensOf);

  test("hold in evaluate, and elsewhere if they are asked for", () => {
    const { score, notes } = evaluate(gold, { model: tagger });
    expect([
      score,
      tagger.accuracy(tokens, { literal: false }),
      evaluateTagger(tagger, tokens, { literal: false }).accuracy(),
    ]).toEqual([1, 1, 1]);
    expect(notes).toEqual(["Left out 1 empty element (-NONE-).", expect.stringContaining("-LRB- and (")]);
    expect([evaluate(gold, { model: tagger }, { literal: true }).score, tagger.accuracy(tokens)]).toEqual([0.4, 0.4]);
  });

  test("hold for tags that were made elsewhere", () => {
    const predicted = [tagger.tag(["owls", "(", "hunt", ")"])];
    expect([
      evaluate(gold, { predicted }).score,
      evaluateTags(predicted, tokens, { literal: false }).accuracy(),
    ]).toEqual([1, 1]);
  });
});

describe("evaluate", () => {
  test("keeps few sentences, yet reports what an evaluation that keeps all does", () => {
    const tagger = trainTagger(TRAIN, { algorithm: "brill", maxRules: 5 });
    const gold = Array.from({ length: 8 }, () => TEST).flat();
    const whole = evaluateTagger(tagger, gold.map(taggedTokensOf), { resamples: 20 }).toJSON();
    expect(whole.errorCurve!.rules).not.toEqual([]);
    expect(evaluate(gold.values(), { model: tagger }, { resamples: 20 }).toJSON()).toMatchObject(whole);
  });

  test("scores each sentence before it reads far ahead", () => {
    let [read, scored, lead] = [0, 0, 0];
    function* gold() {
      for (; read < 3000; read++) yield { words: ["a"], tags: ["X"] };
    }
    const model = {
      tag(words: string[]) {
        lead = Math.max(lead, read - scored++);
        return words.map((word) => [word, "X"] as const);
      },
    };
    expect([evaluate(gold(), { model }, { resamples: 1 }).score, scored, lead]).toEqual([1, 3000, 0]);
  });

  test("tells the task from the model", () => {
    const chunked = parseCorpus("[ The/DT owl/NN ] hunts/VBZ [ mice/NNS ]");
    expect(evaluate(chunked, { model: new RegexpParser("NP: {<DT><NN>}") })).toMatchObject({
      task: "chunk",
      score: 2 / 3,
    });
    const trees = parseCorpus("(S (NP-SBJ (NNS owls)) (VP (VBP hunt) (NP (-NONE- *))))");
    expect(evaluate(trees, { model: treebankPcfg(trees.map(({ tree }) => tree!)) })).toMatchObject({
      task: "parse",
      score: 1,
    });
  });

  test("never takes one layer for the predictions of another", () => {
    const span = (label: string) => [{ label, start: 0, end: 1 }];
    const both = [{ words: ["Jean"], chunks: span("GN"), entities: span("PER") }];
    expect((["chunk", "entities"] as const).map((task) => evaluate(both, { predicted: both }, { task }).score)).toEqual(
      [1, 1],
    );
  });

  test.each([
    ["too few", TEST.slice(1), "sentence 1"],
    ["too many", [...TEST, ...TEST], "no more sentences"],
  ])("refuses %s predictions", (_, predicted, reason) => {
    expect(errorOf(() => evaluate(TEST, { predicted }))).toMatchObject({
      code: "MISALIGNED",
      reason: expect.stringContaining(reason),
    });
  });

  test("refuses a bare model, one of no task, and no gold data", () => {
    const model = unknownWordTagger(TRAIN);
    const calls = [
      () => evaluate(TEST, model as never),
      () => evaluate(TEST, { modle: model } as never),
      () => evaluate(TEST, { model: new Map() }),
      () => evaluate(TEST, { model }, { task: "parse" }),
      () => evaluate([], { model }),
    ];
    expect(calls.map((call) => errorOf(call).code)).toEqual([
      "INVALID_ARGUMENT",
      "INVALID_ARGUMENT",
      "MODEL_WRONG_KIND",
      "WRONG_TASK",
      "NO_GOLD_DATA",
    ]);
  });
});

test("compare reads the gold data once for both systems", () => {
  const [guesser, chain] = [unknownWordTagger(TRAIN), trainTagger(TRAIN, { algorithm: "ngram" })];
  const result = compare(TEST.values(), { model: guesser, name: "endings" }, { model: chain });
  expect(result.scores).toEqual([guesser, chain].map((tagger) => tagger.accuracy(TEST.map(taggedTokensOf))));
  expect(result.pValue).toBeLessThan(0.05);
  expect(result.toHtml()).toContain("A: endings");
});

test("the guesser learns shapes and endings from words that are seen once", () => {
  const corpus = parseCorpus("the/DT the/DT Ann/NNP Bo/NNP 12/CD 7.5/CD flying/VBG going/VBG owl/NN hen/NN cat/NN");
  const guesser = unknownWordTagger(corpus.map(taggedTokensOf));
  expect(guesser.tag(["Zed", "99", "zooming", "zzz"]).map(([, tag]) => tag)).toEqual(["NNP", "CD", "VBG", "NN"]);
});

test.each([
  [["DT", "NN", "VBZ", null], "penn"],
  [["AT", "NN-TL", "BEDZ"], "brown"],
  [["DET", "PROPN"], "upos"],
  [["DET", "PRT", "."], "universal"],
  [["ART", "VVFIN"], undefined],
  [[], undefined],
])("the tags %j are of %s", (tags, tagset) => expect(recognizeTagset(tags)).toBe(tagset));
