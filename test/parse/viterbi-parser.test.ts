import { readFileSync } from "node:fs";
import fc from "fast-check";
import { CFG, checkGrammar, inducePcfg, PCFG } from "syntagma/grammar";
import { ChartParser, formatDiagnosis, ProbabilisticTree, ViterbiParser } from "syntagma/parse";
import { Tree } from "syntagma/tree";
import { describe, expect, it } from "vitest";
import { bruteForce, grammars, sentencesUpTo } from "../grammar/random-grammars.ts";
import { errorOf } from "../support/errors.ts";

const owls = new ViterbiParser(PCFG.fromString(readFileSync("examples/grammars/owls.pcfg", "utf8")));
const parserOf = (grammar: string) => new ViterbiParser(PCFG.fromString(grammar));
const line = (tree: Tree | null) => tree?.pformat({ margin: Infinity });

describe("ViterbiParser", () => {
  it("ranks the trees of brute force under random grammars, and sums them where there is no cycle", () => {
    fc.assert(
      fc.property(grammars, (grammar) => {
        const [parser, counter] = [new ViterbiParser(grammar), new ChartParser(grammar)];
        const isCyclic = checkGrammar(String(grammar)).some(({ kind }) => kind === "cycle");
        for (const sentence of sentencesUpTo(3)) {
          if (counter.parse(sentence).count() > 100n) return;
          const expected = bruteForce(grammar, sentence).sort((a, b) => b.prob - a.prob);
          const parses = parser.parse(sentence);
          const trees = [...parses.ranked()];
          expect(trees.map(line).sort()).toEqual(expected.map(({ text }) => text).sort());
          expect(trees.filter((tree, rank) => Math.abs(tree.prob() / expected[rank].prob - 1) > 1e-9)).toEqual([]);
          const sum = expected.reduce((total, { prob }) => total + prob, 0);
          if (isCyclic) expect(parses.totalProb()).toBeGreaterThanOrEqual(sum - 1e-12);
          else expect(parses.totalProb()).toBeCloseTo(sum, 12);
        }
      }),
      { numRuns: 25 },
    );
  });

  it("iterates over the best tree alone, which prints with its probability", () => {
    const parses = owls.parse("I saw the owl with a telescope".split(" "));
    expect([...parses]).toHaveLength(1);
    expect(parses.kBest(5).map((tree) => tree.prob())).toEqual([
      expect.closeTo(9.072e-5, 12),
      expect.closeTo(6.048e-5, 12),
    ]);
    expect(String(owls.parseOne(["I", "slept"]))).toBe("(S (NP I) (VP (V slept))) (p=0.012)");
    expect(parses.diagnosis()).toBeNull();
  });

  it.each([
    ["the fewest unit rules", "S -> A [0.5] | 'a' 'a' [0.5]\nA -> 'a' 'a' [1]", "(S a a)"],
    ["the earliest rule", "S -> 'a' A [0.5] | A 'a' [0.5]\nA -> 'a' [1]", "(S a (A a))"],
    ["the shortest first child", "S -> A A A [1]\nA -> 'a' [0.5] | 'a' 'a' [0.5]", "(S (A a) (A a) (A a a))"],
  ])("takes the tree with %s among equally likely ones, and ranks it once", (_, grammar, expected) => {
    const parses = parserOf(grammar).parse(Tree.fromString(expected).leaves());
    const ranked = [...parses.ranked()].map(line);
    expect([line(parses.first()), ranked[0]]).toEqual([expected, expected]);
    expect(ranked.slice(1).includes(expected)).toBe(false);
  });

  it("gives a tree under a cycle that costs nothing", () => {
    expect(line(parserOf("S -> S [1] | 'a' [0.005]").parseOne(["a"]))).toBe("(S a)");
  });

  it("multiplies probabilities without a detour through logarithms", () => {
    expect(parserOf("S -> A [0.1] | [0.9]\nA -> 'a' [0.3] | [0.7]").parseOne(["a"])?.prob()).toBe(0.1 * 0.3);
  });

  it("blames a tag that the grammar lacks, not its word", () => {
    expect(formatDiagnosis(owls.parse([["the", "Dt"]]).diagnosis()!)).toContain(
      'Word 1, "the", has the tag "Dt", which is not in the grammar. Did you mean "Det"?',
    );
  });

  it("sums the endless derivations of cycles and of empty rules", () => {
    expect(parserOf("S -> S [0.5] | 'a' [0.3] | 'b' [0.2]").parse(["a"]).totalProb()).toBeCloseTo(0.6, 12);
    // The least solution of e = 0.25 e² + 0.5.
    expect(parserOf("S -> S S [0.25] | [0.5] | 'a' [0.25]").parse([]).totalProb()).toBeCloseTo(2 - Math.SQRT2, 12);
  });

  it("finds the best tree of a sentence whose probability underflows", () => {
    const parses = parserOf("S -> A S [0.001] | B S [0.002] | 'z' [0.997]\nA -> 'a' [1]\nB -> 'a' [1]").parse([
      ...Array(200).fill("a"),
      "z",
    ]);
    const tree = parses.first()!;
    expect(tree.prob()).toBe(0);
    expect(tree.logprob()).toBeCloseTo(200 * Math.log2(0.002) + Math.log2(0.997), 6);
    expect(new Set(tree.pos().map(([, tag]) => tag))).toEqual(new Set(["B", "S"]));
    expect(parses.totalLogprob()).toBeCloseTo(200 * Math.log2(0.003) + Math.log2(0.997), 6);
    expect(String(tree).endsWith("(p=1.60212e-540)")).toBe(true);
  });

  it("uses a rule of probability 0 when no other will do", () => {
    const parses = parserOf("S -> 'a' [1] | 'b' [0]").parse(["b"]);
    expect([String(parses.first()), parses.totalProb()]).toEqual(["(S b) (p=0)", 0]);
  });

  it("parses over given tags, whether they are categories or the grammar's words", () => {
    const tree = owls.parseOne([
      ["the", null],
      ["saw", "N"],
      ["rusted", "V"],
    ]);
    expect(line(tree)).toBe("(S (NP (Det the) (N saw)) (VP (V rusted)))");
    expect(tree?.prob()).toBeCloseTo(0.6 * 0.6 * 0.2, 12);
    expect(line(parserOf("S -> 'NN' [1]").parseOne([["owl", "NN"]]))).toBe("(S owl)");
    expect(owls.parse([["owl", "N"]]).diagnosis()?.expected.words).toEqual(["I", "the", "a"]);
  });

  it("parses new words with an induced grammar that has classes for them", () => {
    const treebank = ["(S (N owls) (V hunt))", "(S (N mice) (V hide))"].flatMap((text) =>
      Tree.fromString(text).productions(),
    );
    const plain = new ViterbiParser(inducePcfg("S", treebank)).parse(["stoats", "hunt"]);
    expect([plain.first(), plain.totalProb(), plain.diagnosis()?.unknownWords[0].word]).toEqual([null, 0, "stoats"]);
    const open = PCFG.fromString(String(inducePcfg("S", treebank, { unknownWords: true })));
    expect(line(new ViterbiParser(open).parseOne(["stoats", "hunt"]))).toBe("(S (N stoats) (V hunt))");
  });

  it("finds brackets and quotes under the Treebank's spellings", () => {
    const treebank = Tree.fromString("(S (L -LRB-) (O ``) (N owls) (C '') (R -RRB-))").productions();
    const parses = new ViterbiParser(inducePcfg("S", treebank, { unknownWords: true })).parse([...'("x")']);
    const known = new ViterbiParser(inducePcfg("S", treebank, { unknownWords: true })).parse([
      "-LRB-",
      "``",
      "x",
      "''",
      "-RRB-",
    ]);
    expect(parses.first()?.leaves()).toEqual([...'("x")']);
    expect(parses.totalLogprob()).toBe(known.totalLogprob());
  });

  it("refuses a sentence that is too long before it starts, and a grammar without probabilities", () => {
    expect(errorOf(() => owls.parse(Array(100_000).fill("I"))).code).toBe("LIMIT_EXCEEDED");
    expect(errorOf(() => new ViterbiParser(CFG.fromString("S -> 'a'") as PCFG)).message).toContain("ChartParser");
    expect(errorOf(() => owls.parse("I slept" as never)).message).toContain("wordTokenize");
  });
});

describe("ProbabilisticTree", () => {
  it("is a tree that also has a probability", () => {
    const tree = new ProbabilisticTree("N", ["owl"], { prob: 0.25 });
    expect(tree.equals(new Tree("N", ["owl"]))).toBe(true);
    expect(tree.toJSON()).toEqual({ label: "N", children: ["owl"], prob: 0.25, logprob: -2 });
    expect(errorOf(() => new ProbabilisticTree("N", [], { logprob: 1 })).code).toBe("INVALID_ARGUMENT");
  });
});
