import { parseSentence } from "syntagma/english";
import { BracketScore } from "syntagma/parse";
import { expect, test } from "vitest";
import { mascTrees } from "../../training/masc.ts";

test("the bundled parser keeps its bracket F1 on MASC's development trees", () => {
  const score = new BracketScore();
  for (const gold of mascTrees("dev")) score.score(gold, parseSentence(gold.leaves()));
  expect(score.fMeasure()).toBeGreaterThan(0.847);
});
