import fc from "fast-check";
import {
  ChunkScore,
  type ChunkScoreOptions,
  chunkAccuracy,
  conllEval,
  RegexpParser,
  tagStrToTree,
} from "syntagma/chunk";
import { describe, expect, it } from "vitest";
import { errorOf } from "../support/errors.ts";
import { GOLD, outline, tagged } from "./sentences.ts";

function scored(gold: string, guess: string, options?: ChunkScoreOptions): ChunkScore {
  const score = new ChunkScore(options);
  score.score(tagStrToTree(gold), tagStrToTree(guess));
  return score;
}

const GOLD_TEXT = "[ a/DT b/NN ] c/VB [ d/NN ] [ e/NN ] [ f/NN ]";
const GUESS_TEXT = "[ a/DT b/NN ] [ c/VB d/NN ] e/NN f/NN";

describe("ChunkScore", () => {
  it("counts chunks and tags, and lists chunks in input order", () => {
    const score = scored(GOLD_TEXT, GUESS_TEXT);
    expect([score.precision(), score.recall(), score.accuracy(), score.length]).toEqual([1 / 2, 1 / 4, 2 / 6, 4]);
    expect(score.fMeasure()).toBeCloseTo(1 / 3);
    expect([score.fMeasure({ alpha: 1 }), score.fMeasure({ alpha: 0 })]).toEqual([1 / 2, 1 / 4]);
    const lists = [score.correct(), score.guessed(), score.missed(), score.incorrect()];
    expect(lists.map((trees) => trees.map(outline).join("|"))).toEqual(["a b|d|e|f", "a b|c d", "d|e|f", "c d"]);
    expect(score.mistakes()[0]).toMatchObject({ kind: "incorrect", sentence: 0, label: "NP", start: 2, end: 4 });
  });

  it("keeps the first examples up to each limit, and the scores whatever the limits", () => {
    const score = scored(GOLD_TEXT, GUESS_TEXT, { maxFnExamples: 1, maxFpExamples: 0, maxTpExamples: 0 });
    expect([score.missed().map(outline), score.correct().map(outline), score.guessed()]).toEqual([["d"], ["d"], []]);
    expect(score.toJSON()).toEqual(scored(GOLD_TEXT, GUESS_TEXT).toJSON());
  });

  it("matches by span and label, not by tags", () => {
    expect(String(scored("[ the/DT saw/NN ]", "[ the/DT saw/VBD ]"))).toBe(
      "ChunkParse score:\n    IOB Accuracy: 100.0%\n    Precision:    100.0%\n    Recall:       100.0%\n    F-Measure:    100.0%",
    );
  });

  it("refuses sentences of unequal length, and an alpha out of range", () => {
    expect(errorOf(() => scored("[ a/DT b/NN ]", "[ a/DT ]")).code).toBe("LENGTH_MISMATCH");
    expect(errorOf(() => new ChunkScore().fMeasure({ alpha: 2 })).code).toBe("INVALID_ARGUMENT");
  });

  it("scores each label, or those that chunkLabel matches", () => {
    const [all, verbs] = [new ChunkScore(), new ChunkScore({ chunkLabel: "V" })];
    for (const score of [all, verbs]) score.scoreTags(["B-NP", "B-VP", "B-NP"], ["B-NP", "B-VP", "I-VP"]);
    expect(all.perLabel().get("NP")).toMatchObject({ gold: 2, guessed: 1, hits: 1, precision: 1, recall: 0.5 });
    expect([...verbs.perLabel().keys()]).toEqual(["VP"]);
    expect(all.formatConllEval()).toBe(
      [
        "processed 3 tokens with 3 phrases; found: 2 phrases; correct: 1.",
        "accuracy:  66.67%; precision:  50.00%; recall:  33.33%; FB1:  40.00",
        "               NP: precision: 100.00%; recall:  50.00%; FB1:  66.67  1",
        "               VP: precision:   0.00%; recall:   0.00%; FB1:   0.00  1",
      ].join("\n"),
    );
  });

  it("merges into what scoring the sentences in one go gives", () => {
    const chunker = new RegexpParser("NP: {<DT>?<NN>}");
    const options = { maxFnExamples: 3 };
    const whole = chunker.accuracy(GOLD, options);
    fc.assert(
      fc.property(fc.nat(GOLD.length), (cut) => {
        const merged = chunker.accuracy(GOLD.slice(0, cut), options).merge(chunker.accuracy(GOLD.slice(cut), options));
        expect([merged.toJSON(), merged.mistakes()]).toEqual([whole.toJSON(), whole.mistakes()]);
      }),
      { numRuns: 10 },
    );
  });

  it("takes only the outermost of nested chunks", () => {
    const tree = new RegexpParser("NP: {<NN>}\nPP: {<IN><NP>}").parse(tagged("at/IN night/NN"));
    const score = new ChunkScore();
    score.score(tree, tree);
    expect([...score.perLabel().keys()]).toEqual(["PP"]);
  });
});

it("conllEval compares tags as they are written, and places a bad row", () => {
  const score = conllEval("\uFEFFowls NNS B-NP I-NP\r\n\r\nhunt VBP B-VP B-VP");
  expect(score.toJSON()).toMatchObject({ sentences: 2, fMeasure: 1, accuracy: 0.5 });
  expect(errorOf(() => conllEval("owls B-NP B-NP\nhunt B-VP")).line).toBe(2);
  expect(errorOf(() => conllEval("\nowls NNS B-NP")).line).toBe(2);
});

it("chunkAccuracy is the share of right IOB tags, for any object that parses", () => {
  const gold = [tagStrToTree(GOLD_TEXT)];
  expect(chunkAccuracy({ parse: () => tagStrToTree(GUESS_TEXT) }, gold)).toBe(2 / 6);
});
