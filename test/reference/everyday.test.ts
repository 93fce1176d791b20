// The bundled models on text of other kinds than their treebanks'.
import { annotate } from "syntagma/english";
import { expect, test } from "vitest";
import { expectedCalibrationError } from "../../bench/calibration.ts";
import { scoreEverydayNames, scoreEverydayTags } from "../../bench/everyday.ts";
import { dataPath } from "../../scripts/data.ts";
import { readUdSentences } from "../../training/dependencies.ts";
import { isRightTag } from "../../training/word-accuracy.ts";

test("commands, headlines and rare words are tagged rightly", () => {
  expect(scoreEverydayTags(annotate).shares.all).toBeGreaterThan(94);
});

test("well-known names are found", () => {
  const { ORG, PER, LOC } = scoreEverydayNames(annotate).shares;
  expect(Math.min(ORG, PER, LOC)).toBeGreaterThan(97);
});

test("tags of unseen genres are right, and as often as their confidence says", () => {
  const verdicts = readUdSentences(dataPath("english/unseen-genres/test.conllu")).flatMap((gold) => {
    const [{ tokens }] = annotate(gold.map(({ word }) => word).join(" "), {
      input: "tokens",
      stages: ["tag"],
      confidence: true,
    });
    return tokens
      .map(({ tag, confidence }, i) => [confidence, isRightTag(gold[i], tag)])
      .filter(([, isRight]) => isRight !== undefined);
  });
  expect(verdicts.filter(([, isRight]) => isRight).length / verdicts.length).toBeGreaterThan(0.966);
  expect(expectedCalibrationError(verdicts)).toBeLessThan(0.015);
});
