import { AffixTagger, BracketScore, DefaultTagger, TreebankParser, UnigramTagger } from "syntagma";
import { expect, test } from "vitest";
import { pennTrees } from "../../scripts/grammar-data.ts";

// Training is deterministic, so the floor can lie just under the figure, 73.09. Without AdaGrad it is 72.6, without
// dropout 72.3, without averaging 71.7, and without the margin 70.0.
test("a parser trained on a part of the Penn sample keeps its bracket F1", () => {
  const trees = pennTrees().map((tree) => tree.stripEmptyElements());
  const [train, gold] = [trees.slice(0, 600), trees.slice(-400)];
  // A simple tagger, so that the figure depends on the parser alone.
  const tagged = trees.slice(600, -400).map((tree) => tree.pos());
  const backoff = AffixTagger.train(tagged, { backoff: new DefaultTagger("NNP") });
  const parser = TreebankParser.train(train, {
    tagger: UnigramTagger.train(tagged, { backoff }),
    iterations: 5,
    beamSize: 4,
  });
  const score = new BracketScore();
  for (const tree of gold) score.score(tree, parser.parse(tree.leaves()));
  expect(score.fMeasure()).toBeGreaterThan(0.73);
});
