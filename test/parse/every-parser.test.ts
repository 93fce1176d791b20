import { CFG, FeatureGrammar, PCFG } from "syntagma/grammar";
import {
  ChartParser,
  FeatureChartParser,
  RecursiveDescentParser,
  type SentenceParser,
  ShiftReduceParser,
  TreebankParser,
  ViterbiParser,
} from "syntagma/parse";
import { Tree } from "syntagma/tree";
import { expect, test } from "vitest";

const RULES = "S -> N V\nN -> 'owls'\nV -> 'hunt'";
const TREE = "(S (N owls) (V hunt))";

const PARSERS: [name: string, parser: SentenceParser, ranks: boolean][] = [
  ["chart", new ChartParser(CFG.fromString(RULES)), false],
  ["feature chart", new FeatureChartParser(FeatureGrammar.fromString(RULES)), false],
  ["recursive descent", new RecursiveDescentParser(CFG.fromString(RULES)), false],
  ["shift-reduce", new ShiftReduceParser(CFG.fromString(RULES)), false],
  ["Viterbi", new ViterbiParser(PCFG.fromString(RULES.replace(/$/gm, " [1.0]"))), true],
  ["treebank", TreebankParser.train(Array(20).fill(Tree.fromString(TREE)), { iterations: 2 }), true],
];

test.each(PARSERS)("the %s parser has the face that all have", (_, parser, ranks) => {
  const words = ["owls", "hunt"];
  const parses = parser.parses(words);
  expect(parser.ranks).toBe(ranks);
  expect([...parses].map((tree) => tree.leaves())).toEqual([words]);
  expect([...parses].map(String)).toEqual(parser.parseAll(words).map(String));
  expect(String(parser.parseOne(words))).toBe(String([...parses][0]));
  expect([parses.count(), parses.diagnosis(), parses.ambiguities()]).toEqual([1n, null, []]);
});

test("a ranking parser's parses are all its trees, likeliest first", () => {
  const parser = new ViterbiParser(PCFG.fromString("S -> A [0.3] | B [0.7]\nA -> 'x' [1.0]\nB -> 'x' [1.0]"));
  const parses = parser.parses(["x"]);
  expect([...parses].map((tree) => tree.prob())).toEqual([expect.closeTo(0.7), expect.closeTo(0.3)]);
  expect([parses.count(), parses.ambiguities().length]).toEqual([2n, 1]);
  expect(parser.parses(["y"]).diagnosis()).not.toBeNull();
});
