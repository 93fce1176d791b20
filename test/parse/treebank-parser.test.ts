import { readFileSync } from "node:fs";
import fc from "fast-check";
import { BracketScore, TreebankParser } from "syntagma/parse";
import { deserializeModel, serializeModel } from "syntagma/persist";
import { DefaultTagger, Tagger } from "syntagma/tag";
import { Tree } from "syntagma/tree";
import { describe, expect, test } from "vitest";
import { Random } from "../../src/core/random.ts";
import { Oracle } from "../../src/parse/treebank/oracle.ts";
import { errorOf } from "../support/errors.ts";

const read = (...texts: string[]) => texts.map((text) => Tree.fromString(text));
const line = (tree: Tree) => tree.pformat({ margin: Infinity });

/** A verb-final language with its own labels, in which `ga` attaches to a noun and `de` to the verb. */
function inventedTreebank(count: number, seed: number): Tree[] {
  const random = new Random(seed);
  const pick = (words: string) => words.split(" ")[random.below(words.split(" ").length)];
  const noun = (depth: number): string => {
    const owner = depth > 0 && random.next() < 0.3 ? `(ZG ${noun(depth - 1)} (post ga)) ` : "";
    return `(NG ${owner}${random.next() < 0.4 ? `(eig ${pick("aki oli")}) ` : ""}(nom ${pick("neko inu tori kuma")}))`;
  };
  const place = () => (random.next() < 0.5 ? `(ZG ${noun(0)} (post de)) ` : "");
  const sentence = () => `(SATZ ${noun(0)} (TG ${place()}${noun(1)} (tat ${pick("miru kamu")})) (zei 。))`;
  return Array.from({ length: count }, () => Tree.fromString(sentence()));
}

const TOY = read(
  "(S (NP-SBJ (DT the) (NN owl)) (VP (VBZ hunts) (NP (NNS mice))) (. .))",
  "(S (NP-SBJ (-NONE- *)) (VP (VB hunt) (NP (DT the) (NNS mice))) (. !))",
  "(S (NP-SBJ (NNS mice)) (VP (VBP know) (SBAR (S (NP-SBJ (DT the) (NN owl)) (VP (VBZ hunts))))) (. .))",
  "(NP (DT the) (JJ old) (JJ grey) (NN owl))",
);
const toy = TreebankParser.train(TOY);

describe("training", () => {
  test("learns a treebank of any language and labels, and parses new sentences of it from their words", () => {
    const parser = TreebankParser.train(inventedTreebank(80, 1), { iterations: 4, beamSize: 4 });
    const score = new BracketScore();
    for (const tree of inventedTreebank(40, 2)) score.score(tree, parser.parse(tree.leaves()));
    expect(score.tagAccuracy()).toBe(1);
    expect(score.fMeasure()).toBeGreaterThan(0.95);
  });

  test("gives back a small treebank, without function tags and empty elements", () => {
    const clean = TOY.map((tree) => tree.stripFunctionTags().stripEmptyElements());
    expect(toy.parseSents(clean.map((tree) => tree.leaves())).map(line)).toEqual(clean.map(line));
  });

  test("keeps function tags on request", () => {
    expect(line(TreebankParser.train(TOY, { keepFunctionTags: true }).parse(TOY[0].leaves()))).toBe(line(TOY[0]));
  });

  test("puts a root that the treebank has above every tree above every parse, and nowhere else", () => {
    const trees = [...TOY.map((tree) => new Tree("TOP", [tree])), ...read("(TOP (NP (NNS mice)) (. !))")];
    const parser = TreebankParser.train(trees);
    expect(line(parser.parse(["the", "old", "grey", "owl"]))).toBe(`(TOP ${line(TOY[3])})`);
    for (const text of ["", "owl", "mice ! mice ! mice ! the owl"]) {
      const tree = parser.parse(text.match(/\S+/g) ?? []);
      expect(tree.subtrees(({ label }) => label === "TOP")).toEqual([tree]);
    }
  });

  test("learns from trees in which words have no tags of their own", () => {
    const trees = read("(S (NP barn owls) (VP hunt))", "(S (NP cats) (VP chase (NP barn owls)))");
    const parser = TreebankParser.train(trees);
    expect(trees.map((tree) => line(parser.parse(tree.leaves())))).toEqual(trees.map(line));
  });

  test("gives the same bytes for the same seed, and others for another", () => {
    const bytes = (seed: number) => Buffer.from(serializeModel(TreebankParser.train(TOY, { seed, iterations: 2 })));
    expect(bytes(1).equals(bytes(1))).toBe(true);
    expect(bytes(1).equals(bytes(2))).toBe(false);
  });

  test("reports its progress and each pass, which changes nothing", () => {
    const events: string[] = [];
    const parser = TreebankParser.train(TOY, {
      iterations: 2,
      onProgress: ({ done, total }) => events.push(`${done}/${total}`),
      onPass: (soFar, pass) => events.push(`${pass} ${soFar.parse(["the", "owl"]).leaves()}`),
    });
    expect(events).toEqual(["1 the,owl", "8/8", "2 the,owl"]);
    const unwatched = TreebankParser.train(TOY, { iterations: 2 });
    expect(Buffer.from(serializeModel(parser)).equals(serializeModel(unwatched))).toBe(true);
  });

  test("uses the tagger that it is given", () => {
    const parser = TreebankParser.train(TOY, { tagger: new DefaultTagger("W") });
    expect(line(parser.parse(TOY[0].leaves()))).toBe("(S (NP (W the) (W owl)) (VP (W hunts) (NP (W mice))) (W .))");
  });

  test("copes with a tree thousands of levels deep", () => {
    const deep = Tree.fromString(`${"(A (x a) ".repeat(3000)}(x a)${")".repeat(3000)}`);
    const parser = TreebankParser.train([deep], { iterations: 1, beamSize: 1, tagger: new DefaultTagger("x") });
    expect(parser.parse(deep.leaves()).leaves()).toHaveLength(3001);
  });

  test.each([
    ["no trees", () => TreebankParser.train([]), "NO_TRAINING_DATA"],
    ["only empty trees", () => TreebankParser.train(read("(S)", "(S (-NONE- *))")), "NO_TRAINING_DATA"],
    ["strings for trees", () => TreebankParser.train(["(S a)"] as never), "INVALID_ARGUMENT"],
    ["chunk trees", () => TreebankParser.train([new Tree("S", [["a", "DT"]])] as never), "INVALID_ARGUMENT"],
    ["no passes", () => TreebankParser.train(TOY, { iterations: 0 }), "INVALID_ARGUMENT"],
    ["endless passes", () => TreebankParser.train(TOY, { iterations: Infinity }), "INVALID_ARGUMENT"],
    ["a huge beam", () => TreebankParser.train(TOY, { beamSize: 1e6 }), "INVALID_ARGUMENT"],
    ["a false tagger", () => TreebankParser.train(TOY, { tagger: {} as never }), "INVALID_ARGUMENT"],
  ])("refuses %s", (_, train, code) => {
    expect(errorOf(train).code).toBe(code);
  });
});

describe("parsing", () => {
  const word = fc.oneof(fc.constantFrom("the", "owl", "hunts", "mice", ".", "", "__proto__"), fc.string());

  test("gives any words a tree whose leaves they are", () => {
    fc.assert(
      fc.property(fc.array(word, { maxLength: 25 }), (words) => {
        expect(toy.parse(words).leaves()).toEqual(words);
      }),
    );
  });

  test("keeps the tags that it is given, known or not, and leaves an untagged word bare", () => {
    const tag = fc.constantFrom("DT", "NN", "VBZ", ".", "S", "new", null);
    fc.assert(
      fc.property(fc.array(fc.tuple(word, tag), { maxLength: 25 }), (tokens) => {
        const tags = toy.parse(tokens).pos();
        expect(tags.map(([leaf, label], i) => [leaf, tokens[i][1] && label])).toEqual(tokens);
      }),
    );
  });

  test("gives no tokens an empty root, and one token a phrase", () => {
    expect(line(toy.parse([]))).toBe("(S )");
    expect(toy.parseOne(["."]).height()).toBeGreaterThan(2);
  });

  test("takes any iterable, and thousands of tokens", () => {
    const words = Array.from({ length: 2050 }, (_, i) => TOY[0].leaves()[i % 5]);
    expect(toy.parse(words.values()).leaves()).toEqual(words);
  });

  test("refuses a string, and a mixture of words and pairs", () => {
    expect(errorOf(() => toy.parse("the owl" as never)).message).toContain("wordTokenize");
    expect(errorOf(() => toy.parse(["the", ["owl", "NN"]] as never)).code).toBe("INVALID_ARGUMENT");
    expect(errorOf(() => toy.parse([["the", "DT"], "owl"] as never)).code).toBe("INVALID_ARGUMENT");
  });
});

test("the actions that are read off any tree build that tree", () => {
  const label = fc.constantFrom("S", "NP", "VP", "X");
  const { phrase } = fc.letrec<{ phrase: Tree; child: Tree }>((tie) => ({
    child: fc.oneof({ maxDepth: 4 }, fc.constantFrom(...read("(NN owl)", "(VBZ hunts)", "(DT a)")), tie("phrase")),
    phrase: fc.tuple(label, fc.array(tie("child"), { minLength: 1, maxLength: 4 })).map((parts) => new Tree(...parts)),
  }));
  fc.assert(
    fc.property(fc.array(phrase, { minLength: 1, maxLength: 2 }), (trees) => {
      const oracle = new Oracle(trees);
      const steps = trees.map((tree) => oracle.stepsOf(tree));
      expect(trees.map((tree, i) => line(oracle.actions().buildTree(steps[i], tree.pos())))).toEqual(trees.map(line));
    }),
  );
});

describe("model files", () => {
  const words = ["the", "mice", "know", "the", "old", "owl", "hunts", "."];

  test("hold the parser with its tagger", () => {
    const loaded = deserializeModel(serializeModel(toy), { as: TreebankParser });
    expect(line(loaded.parse(words))).toBe(line(toy.parse(words)));
  });

  test("name a user's own tagger, which the loader is handed", () => {
    class Shouter extends Tagger {
      tag = (tokens: Iterable<string>) => Array.from(tokens, (word) => [word, word.toUpperCase()] as const);
    }
    const bytes = serializeModel(toy.withTagger(new Shouter()));
    expect(errorOf(() => deserializeModel(bytes)).code).toBe("MODEL_NEEDS_CODE");
    const loaded = deserializeModel(bytes, { as: TreebankParser, code: { Shouter: new Shouter() } });
    expect(loaded.parse(["owl"]).pos()).toEqual([["owl", "OWL"]]);
  });

  test("of version 1 still load", () => {
    const bytes = readFileSync(new URL("../fixtures/models/TreebankParser.v1.model", import.meta.url));
    const parser = deserializeModel(bytes, { as: TreebankParser });
    expect(line(parser.parse(TOY[0].leaves()))).toBe(line(TOY[0].stripFunctionTags()));
  });
});
